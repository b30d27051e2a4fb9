/**
 * Chinese and Japanese models see text as symbols: a UTF-16 unit stands for itself, except that digits, capitals and
 * small letters are one symbol each, so that the recogniser alone chooses within them.
 */
export const SENTENCE_START = 0x0a;
export const DIGIT = 0x30;
export const CAPITAL = 0x41;
export const SMALL_LETTER = 0x61;
/** Every character beyond U+FFFF. */
export const OTHER = 0xfffd;

const FULL_WIDTH_OFFSET = 0xfee0;

export function symbolOf(unit: number): number {
  if (unit > 0x7f && unit < 0xd800) return unit;
  if (unit >= 0xd800 && unit < 0xe000) return OTHER;
  const ascii = unit > 0xff00 ? unit - FULL_WIDTH_OFFSET : unit;
  if (ascii >= 0x30 && ascii <= 0x39) return DIGIT;
  if (ascii >= 0x41 && ascii <= 0x5a) return CAPITAL;
  if (ascii >= 0x61 && ascii <= 0x7a) return SMALL_LETTER;
  return unit === 0x0d ? SENTENCE_START : unit;
}

/** In nats: what it takes to say which character a symbol stands for. */
export function memberCost(symbol: number): number {
  if (symbol === DIGIT) return 2;
  return symbol === CAPITAL || symbol === SMALL_LETTER ? 2.8 : 0;
}

export const isHan = (unit: number): boolean => unit >= 0x3400 && unit < 0xa000;

/** Han, kana and their repeat and length marks: what words are made of. */
export const isWordSymbol = (unit: number): boolean =>
  isHan(unit) || (unit >= 0x3041 && unit <= 0x30fe && unit !== 0x30fb) || unit === 0x3005 || unit === 0x3007;
