import { isSyllable } from "../../shared/hangul.js";

/** The one tag set: Sejong's names, at the grain that the KAIST treebank shares with it. Packs store the indexes. */
// biome-ignore format: a row for each family
export const TAGS = [
  "NNG", "NNP", "NNB", "NP", "NR",
  "VV", "VA", "VX", "VCP",
  "MM", "MAG", "MAJ", "IC",
  "JKS", "JKO", "JKG", "JKB", "JKQ", "JX", "JC",
  "EP", "EF", "EC", "ETN", "ETM",
  "XPN", "XSN", "XSV", "XSA",
  "SN", "SL", "SH", "SF", "SP", "SS", "SW",
] as const;

export type KoreanTag = (typeof TAGS)[number];

export interface Morpheme {
  /** The base form: 듣 for the 들 of 들어, 었 for the ㅆ of 갔다. */
  text: string;
  tag: KoreanTag;
}

/**
 * Categories are the rows and columns of the connectivity table. The first are the tags themselves, then come these,
 * then the pack's own: classes of nouns, and single frequent morphemes.
 */
export const CATEGORY = {
  boundary: TAGS.length,
  /** One syllable of a word that the dictionary lacks. */
  unknownProper: TAGS.length + 1,
  unknownCommon: TAGS.length + 2,
  /** One syllable of a morpheme that the end of the lattice cuts short. */
  unfinished: TAGS.length + 3,
} as const;

export const FIXED_CATEGORIES = TAGS.length + Object.keys(CATEGORY).length;

const CHARACTER_TAGS: readonly [RegExp, KoreanTag][] = [
  [/\p{Nd}/u, "SN"],
  [/\p{sc=Han}/u, "SH"],
  [/(?!\p{sc=Hangul})[\p{L}\p{M}]/u, "SL"],
  [/[.?!。．？！…]/, "SF"],
  [/[,:;/·ㆍ、，]/, "SP"],
  [/["'`<>\p{Ps}\p{Pe}\p{Pi}\p{Pf}]/u, "SS"],
];

/** The tag of a character that stands for itself; undefined for a syllable. */
export function characterTag(character: string): KoreanTag | undefined {
  if (isSyllable(character.charCodeAt(0))) return undefined;
  return CHARACTER_TAGS.find(([pattern]) => pattern.test(character))?.[1] ?? "SW";
}

const RUN_TAGS: readonly KoreanTag[] = ["SN", "SL", "SH"];

/** Joins single characters into numbers (3.14, 1,000), Latin words and hanja words. */
export function joinRuns(morphemes: readonly Morpheme[]): Morpheme[] {
  const joined: Morpheme[] = [];
  morphemes.forEach(({ text, tag }, i) => {
    const last = joined.at(-1);
    const inNumber = last?.tag === "SN" && (text === "." || text === ",") && morphemes[i + 1]?.tag === "SN";
    if (last && (inNumber || (last.tag === tag && RUN_TAGS.includes(tag)))) last.text += text;
    else joined.push({ text, tag });
  });
  return joined;
}
