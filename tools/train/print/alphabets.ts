// Which characters each print pack holds.

import { NO_CHARACTER } from "../../../host/print/characters.js";
import * as sets from "../../data/shapes/character-sets.js";
import { readTable } from "../convert/opencc-tables.js";
import { type Alphabet, byCodePoint } from "../pen/alphabets.js";
import { standardAlphabet } from "./standard-alphabets.js";

export const PRINT_LANGUAGES = ["zh-Hans", "zh-Hant", "ja", "ko"] as const;
export type PrintLanguage = (typeof PRINT_LANGUAGES)[number];

// A mark with a full-width twin is held once, in ASCII: the reader chooses the width.
export const COMMON_MARKS = ",.、。:;!?()“”‘’「」『』《》-—…·%/~";
export const RARE_MARKS = `"'[]{}〈〉【】〔〕<>+=*#&@$¥_|\\×÷±°℃→←※○●◎□■△▲▽▼◇◆☆★①②③④⑤⑥⑦⑧⑨⑩ⅡⅢⅣαβγμπ≤≥`;
export const KOREAN_MARKS = "㉠㉡㉢㉣㉤ⓐⓑⓒⓓⓔ";
export const CURRENCIES = "¥$₩€£";
export const SIGNS = "℉㎡㎏㎎㎞㎝㎜㎖‰≈≠∞√ΩΔθλ↑↓↔⇒▶◀♥♡♪〒☞☎✓§®©™^〝〟ⅥⅦⅧⅨ⑪⑫";
/** Each plain letter's accented forms, for pinyin and for Western names. */
export const ACCENTED: Record<string, string> = {
  a: "āáǎàâä",
  e: "ēéěèêë",
  i: "īíǐìîï",
  o: "ōóǒòôö",
  u: "ūúǔùüǖǘǚǜ",
  c: "ç",
  n: "ñ",
  E: "É",
};
/** Forms of older print that Big5 and JIS X 0208 lack, or have only one of. */
const OLD_FORMS =
  "爲裏着綫衆啓峯羣眞靑淸敎旣卽硏槪鷄麪衞册却脚温况决凉减鈎叙恒携粮糉踪吿產彥絕稅脫銳閱說悅戶內步每歲黃黑綠緣錄虛";

const MARK_PRIOR = 0.8;
const RARE_MARK_PRIOR = 0.6;
/** Low, as the network has not learned the rarer signs and the accents, and would take blots for them. */
const [CURRENCY_PRIOR, SIGN_PRIOR] = [0.6, 0.05];
const LETTER_PRIOR = 0.8;
const OLD_FORM_HANDICAP = 0.25;

/** The Han characters of KS X 1001. */
function hanja(): string[] {
  const decoder = new TextDecoder("euc-kr");
  const codes = Array.from({ length: 52 * 94 }, (_, i) => [0xca + Math.floor(i / 94), 0xa1 + (i % 94)]);
  return codes.map((code) => decoder.decode(Uint8Array.from(code)).normalize("NFC")).filter(sets.isHan);
}

/** What turns up in a language's pages without being part of its standard. */
const GUESTS: Record<PrintLanguage, () => string[]> = {
  "zh-Hans": () => [...sets.big5Level1()],
  "zh-Hant": () => [...OLD_FORMS],
  ja: () => [...sets.big5Level1(), ...OLD_FORMS],
  ko: hanja,
};

/** Each old form that a language's pages may have, with the form that is written for it today. */
export function oldFormsOf(language: PrintLanguage): Map<string, string> {
  if (language === "zh-Hant") {
    const variants = Array.from(readTable("TWVariants"), ([old, [modern]]) => [old, modern] as const);
    return new Map(variants.filter(([old]) => OLD_FORMS.includes(old)));
  }
  if (language !== "ja") return new Map();
  const current = new Set(sets.joyo());
  const pairs = [...readTable("JPShinjitaiCharacters")].flatMap(([modern, all]) =>
    all.map((old) => [old, modern] as const),
  );
  return new Map([...pairs, ["爲", "為"] as const].filter(([old, modern]) => old !== modern && !current.has(old)));
}

/** Characters in code point order, each with a prior from 0 to 1. */
export function printAlphabet(language: PrintLanguage): Alphabet {
  const written = standardAlphabet(language);
  const withPrior = (characters: Iterable<string>, prior: number) => Array.from(characters, (c) => [c, prior] as const);
  const alphabet = new Map([
    ...withPrior(GUESTS[language](), 0),
    ...[...written].filter(([character]) => character !== "・"),
    ...withPrior(RARE_MARKS + (language === "ko" ? KOREAN_MARKS : ""), RARE_MARK_PRIOR),
    ...withPrior(CURRENCIES, CURRENCY_PRIOR),
    ...withPrior(SIGNS + Object.values(ACCENTED).join(""), SIGN_PRIOR),
    ...withPrior(COMMON_MARKS + NO_CHARACTER, MARK_PRIOR),
    ...withPrior(sets.alphanumerics(), LETTER_PRIOR),
  ]);
  for (const [old, modern] of oldFormsOf(language)) {
    // The forms that the standard leaves out differ too little from today's to be told from them.
    if (written.has(old))
      alphabet.set(old, Math.max(written.get(old) ?? 0, (written.get(modern) ?? 0) - OLD_FORM_HANDICAP));
  }
  return new Map([...alphabet].sort(([a], [b]) => byCodePoint(a, b)));
}
