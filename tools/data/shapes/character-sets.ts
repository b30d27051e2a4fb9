// The standard character sets, from the platform's decoders and from Unihan.

import { execFileSync } from "node:child_process";
import { installDebianPackages } from "../debian.js";
import { range } from "./shape.js";

export const isHan = (character: string): boolean => /\p{Unified_Ideograph}/u.test(character);
export const isSyllable = (character: string): boolean => /[가-힣]/.test(character);
/** A syllable or a lone jamo. */
export const isHangul = (character: string): boolean => /[가-힣ㄱ-ㅣ]/.test(character);

export const span = (first: number, last: number): string[] =>
  range(last - first + 1, first).map((code) => String.fromCodePoint(code));

/** The Han characters or syllables of a run of two-byte codes. */
function decodeSpan(encoding: string, first: number, last: number): string[] {
  const decoder = new TextDecoder(encoding);
  const codes = range(last - first + 1, first).filter((code) => encoding === "big5" || (code & 255) > 0xa0);
  const characters = codes.map((code) => decoder.decode(Uint8Array.of(code >> 8, code & 255)).normalize("NFC"));
  return [...new Set(characters.filter((text) => text.length === 1 && (isHan(text) || isSyllable(text))))];
}

export const gb2312Level1 = (): string[] => decodeSpan("gbk", 0xb0a1, 0xd7f9);
export const gb2312Level2 = (): string[] => decodeSpan("gbk", 0xd8a1, 0xf7fe);
export const big5Level1 = (): string[] => decodeSpan("big5", 0xa440, 0xc67e);
export const big5Level2 = (): string[] => decodeSpan("big5", 0xc940, 0xf9d5);
export const jisLevel1 = (): string[] => decodeSpan("euc-jp", 0xb0a1, 0xcfd3);
export const jisLevel2 = (): string[] => decodeSpan("euc-jp", 0xd0a1, 0xf4a6);
/** The 2,350 syllables of KS X 1001, which cover nearly all Korean text. */
export const commonSyllables = (): string[] => decodeSpan("euc-kr", 0xb0a1, 0xc8fe);

export const allHan = (): string[] => span(0x4e00, 0x9fff);
export const allSyllables = (): string[] => span(0xac00, 0xd7a3);
export const loneJamo = (): string[] => span(0x3131, 0x3163);
export const allKana = (): string[] => [...span(0x3041, 0x3096), ...span(0x30a1, 0x30fa), ..."ゝゞヽヾ"];
export { SMALL_KANA } from "../../../host/core/kana.js";
export const alphanumerics = (): string[] => [...span(0x30, 0x39), ...span(0x41, 0x5a), ...span(0x61, 0x7a)];
/** Every ASCII sign, and the punctuation and symbols that all four languages use. */
export const signs = (): string[] => [
  ...span(0x21, 0x7e).filter((sign) => !/[\da-z]/i.test(sign)),
  ..."、。「」『』《》〈〉【】〔〕“”‘’…·〜—※×÷±√≠≈≤≥∞∴∵π°℃→←↑↓☆★♡♥○△□◎◇✓♪¥€£¢₩",
];

export const UNIHAN_PACKAGES: readonly string[] = ["unicode-data", "bzip2"];
const unihanFiles = new Map<string, string>();

/** One field of a Unihan file, by character. */
export function unihanField(file: string, field: string): Map<string, string> {
  let text = unihanFiles.get(file);
  if (text === undefined) {
    installDebianPackages(UNIHAN_PACKAGES);
    text = execFileSync("bzcat", [`/usr/share/unicode/Unihan_${file}.txt.bz2`], {
      encoding: "utf8",
      maxBuffer: 2 ** 27,
    });
    unihanFiles.set(file, text);
  }
  const rows = [...text.matchAll(new RegExp(`^U\\+(\\w+)\\t${field}\\t(.*)$`, "gm"))];
  return new Map(rows.map(([, code, value]) => [String.fromCodePoint(Number.parseInt(code, 16)), value]));
}

/** The 2,136 jōyō kanji, and the four everyday forms that the list tolerates (叱 for 𠮟). */
export const joyo = (): string[] => [...unihanField("OtherMappings", "kJoyoKanji").keys()];

/** The kanji allowed in personal names besides the jōyō kanji. */
export const jinmeiyo = (): string[] =>
  [...unihanField("OtherMappings", "kJinmeiyoKanji").keys()].map((kanji) => kanji.normalize("NFC"));

/** The characters of Unicode's International Ideographs Core that are in everyday use in Hong Kong, Macao or Taiwan. */
export const traditionalCore = (): string[] =>
  [...unihanField("IRGSources", "kIICore")]
    .filter(([, uses]) => /[HMT]/.test(uses))
    .map(([character]) => character.normalize("NFC"));

/** The 214 radicals of dictionaries. */
export const radicals = (): string[] => span(0x2f00, 0x2fd5).map((radical) => radical.normalize("NFKC"));
/** The forms that some radicals take within a character. */
export const RADICAL_FORMS = "亻刂忄扌氵灬犭礻衤艹辶阝罒耂爫牜飠⺌⺍⺮";

/** The signs, Greek and Cyrillic letters and box drawings of JIS X 0208. Full-width ASCII is read as ASCII. */
export function jisSigns(): string[] {
  const decoder = new TextDecoder("euc-jp");
  const codes = [0xa1, 0xa2, 0xa6, 0xa7, 0xa8].flatMap((row) =>
    range(94, 0xa1).map((cell) => Uint8Array.of(row, cell)),
  );
  const decoded = codes.map((code) => decoder.decode(code).normalize("NFC")).filter((sign) => /[^\s\ufffd]/.test(sign));
  return decoded.map((sign) => (sign >= "！" && sign !== "￣" ? sign.normalize("NFKC") : sign));
}

/** The Table of General Standard Chinese Characters, in its own order: 3,500 common, 3,000 less so, 1,605 rare. */
export function generalStandard(): string[] {
  const rank = (entry: [string, string]): number => Number(entry[1].split(":")[1]);
  return [...unihanField("OtherMappings", "kTGH")].sort((a, b) => rank(a) - rank(b)).map(([character]) => character);
}
