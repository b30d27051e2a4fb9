import { CODAS, codaIndex } from "../../shared/hangul.js";

/**
 * The phonological side of connectivity. A spelling of a morpheme *gives* some of these to its right and *needs* one of some
 * from its left. Stems carry the linking vowels 으 and 어, so an ending has one spelling whatever precedes it.
 */
export const FORM = {
  /** Before 고: 먹, 살, 듣. */
  plain: 1 << 0,
  /** Before 는, where ㄹ drops: 먹, 사, 듣. */
  plainShort: 1 << 1,
  /** Before 면: 먹으, 살, 들으. */
  linked: 1 << 2,
  /** Before ㄴ and 시, where ㄹ drops: 먹으, 사, 들으. */
  linkedShort: 1 << 3,
  /** With 어 joined on: 먹어, 살아, 들어, 해. */
  infinitive: 1 << 4,
  /** Before ㅂ니다: 가, 사. */
  openStem: 1 << 5,
  /** Before 습니다: 먹, 듣. */
  closedStem: 1 << 6,
  /** Before the ㄻ of 삶: 사. */
  lostRieul: 1 << 7,
  /** How anything but a stem ends. */
  vowel: 1 << 8,
  rieul: 1 << 9,
  consonant: 1 << 10,
  /** The start of an eojeol. */
  start: 1 << 11,
  unfinished: 1 << 12,
  /** 게, the contraction of 거 + 이. */
  fusedSubject: 1 << 13,
  /** 내, the contraction of 나 + 의. */
  fusedGenitive: 1 << 14,
  /** The 하 that is elided, leaving aspiration, in 케, 치 and 토록. */
  elided: 1 << 15,
} as const;

export const ANY_SOUND = FORM.vowel | FORM.rieul | FORM.consonant;
/** What a morpheme needs if it can follow a word or begin one. */
export const FREE = ANY_SOUND | FORM.start;
export const ANY_FORM = 0xffff;

export function finalSound(syllableCode: number): number {
  const coda = codaIndex(syllableCode);
  if (coda === 0) return FORM.vowel;
  return CODAS.charCodeAt(coda) === "ㄹ".charCodeAt(0) ? FORM.rieul : FORM.consonant;
}
