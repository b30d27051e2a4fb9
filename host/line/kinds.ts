// Shape alone cannot tell つ from っ, c from C, or 0 from 。. Size and place can, so characters fall into kinds by those.

import { kanaPairs, SMALL_KANA } from "../core/kana.js";

/** A word or a number keeps to one script, and the language model chooses only within one. */
export const SCRIPT = { native: 0, small: 1, capital: 2, digit: 3, mark: 4 } as const;
export const SCRIPT_COUNT = 5;

/** The first whose pattern matches applies. */
const PATTERNS: readonly [RegExp, script: number][] = [
  [new RegExp(`[${SMALL_KANA}]`), SCRIPT.native],
  [/[一ー]/, SCRIPT.native],
  [/[ぁ-ヺ]/, SCRIPT.native],
  [/[ㄱ-ㅣ丨丶丿亅乀亠亻冂冖冫凵刂勹匚卩厶宀彳忄扌氵灬犭礻纟艹衤讠辶钅阝饣]/, SCRIPT.native],
  [/[acemnorsuvwxz]/, SCRIPT.small],
  [/[gjpqy]/, SCRIPT.small],
  [/[a-z]/, SCRIPT.small],
  [/[A-Z]/, SCRIPT.capital],
  [/[0-9]/, SCRIPT.digit],
  [/\./, SCRIPT.mark],
  [/[,、]/, SCRIPT.mark],
  [/。/, SCRIPT.mark],
  [/[:;]/, SCRIPT.mark],
  [/[“”‘’"'`^°]/, SCRIPT.mark],
  [/[-·・~…=+*×÷<>_]/, SCRIPT.mark],
  [/[!-~\u00a1-\u2bff\u3008-\u301f]/, SCRIPT.mark],
  [/^/, SCRIPT.native],
];

export const [SMALL_KANA_KIND, KANA_KIND] = [0, 2];
export const KIND_COUNT: number = PATTERNS.length;
/** Han characters and Hangul syllables. */
export const FULL_KIND: number = KIND_COUNT - 1;
export const scriptOfKind = (kind: number): number => PATTERNS[kind][1];

/** By UTF-16 unit: its kind and 1, or 0 until it is met. */
let kinds: Uint8Array | undefined;

export function kindOf(text: string): number {
  // A symbol that was taught stands in a row as a whole character does.
  if (text.length > 1) return FULL_KIND;
  const unit = text.charCodeAt(0);
  kinds ??= new Uint8Array(0x10000);
  kinds[unit] ||= 1 + PATTERNS.findIndex(([pattern]) => pattern.test(text));
  return kinds[unit] - 1;
}

/** Characters that are drawn alike. Whichever the recogniser names, size, place and neighbours choose among them. */
const HOMOGLYPHS: readonly string[] = [
  ...kanaPairs(),
  ..."cC kK mM pP sS uU vV wW xX× yY zZ 。o0O〇ㅇ○ ·・ 、丶 ,' 1lI|ㅣ丨 9q ㄴL ㄱ7 一-ーㅡ 十+t".split(" "),
];
/** Down a vertical row the long-vowel mark is an upright line. */
const UPRIGHT_HOMOGLYPHS = "ー丨1lI";

export function homoglyphsOf(text: string, vertical: boolean): string {
  if (text.length > 1 || (text.charCodeAt(0) > 0x3400 && !"丶丨一十".includes(text))) return "";
  if (vertical && UPRIGHT_HOMOGLYPHS.includes(text)) return UPRIGHT_HOMOGLYPHS;
  return HOMOGLYPHS.find((group) => group.includes(text)) ?? "";
}

/** The recogniser scales ink up, so a dot's shape is noise. These are always candidates, by the number of strokes. */
export const DOTTED_MARKS: readonly string[] = ["", ".,、·", ":"];
