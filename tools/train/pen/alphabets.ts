// Which characters each pack holds, and how much each is favoured for being common.

import type { Language } from "../../../host/core/tags.js";
import * as sets from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";

/** Characters in code point order, each with a prior from 0 to 1. */
export type Alphabet = Map<string, number>;

type Tier = [characters: Iterable<string>, base: number];

/** How much of a prior comes from the corpus. The rest is the character's tier in the national standards. */
const CORPUS_SHARE = 0.25;
const COMMON = 0.75;
/** Above the rare characters of the language, but below the common ones that they resemble (0 and 口, l and 丨). */
const FOREIGN = 0.48;
/** Punctuation is mostly told by its size and place, which one character alone does not show (- and 一, + and 十). */
const MARK = 0.3;
const FULL_WIDTH = "，！？：；（）";

function tiersOf(language: Language, library: ShapeLibrary): Tier[] {
  const shared: Tier[] = [
    ["0123456789", COMMON],
    [sets.alphanumerics(), FOREIGN],
    [sets.PUNCTUATION, MARK],
  ];
  const chinese: Tier[] = [...shared, [`${FULL_WIDTH}〇`, MARK]];
  switch (language) {
    case "zh-Hans":
      return [
        ...chinese,
        [sets.gb2312Level1(), COMMON],
        [sets.generalStandard().slice(0, 3500), 0.6],
        [sets.gb2312Level2(), 0.15],
        [sets.generalStandard(), 0],
      ];
    case "zh-Hant":
      return [...chinese, [sets.big5Level1(), 0.5], [sets.big5Level2().filter((c) => library.has(c)), 0]];
    case "ja":
      return [
        ...chinese,
        [`${sets.SMALL_KANA}ゐゑヰヱヷヸヹヺゝゞヽヾ・ー`, 0.45],
        [[...sets.allKana(), ...sets.joyo(), "々"], COMMON],
        [sets.jisLevel1(), 0.5],
        [[...sets.jisLevel2(), "〆"], 0.05],
      ];
    case "ko":
      return [...shared, [sets.commonSyllables(), 0.5], [sets.loneJamo(), 0.65], [sets.allSyllables(), 0]];
    case "han":
      return [...chinese, [sets.allHan(), 0]];
  }
}

function withPriors(tiers: readonly Tier[], counts: Map<string, number>): Alphabet {
  const alphabet: Alphabet = new Map();
  const most = Math.log1p(Math.max(0, ...counts.values()));
  for (const [characters, base] of tiers) {
    for (const character of characters) {
      // Broad tiers, such as Big5 level 1, leave more of the ranking to the corpus.
      const share = base === 0.5 || base < 0.2 ? 2 * CORPUS_SHARE : CORPUS_SHARE;
      const frequency = counts.size > 0 ? Math.log1p(counts.get(character) ?? 0) / most : 0;
      if (!alphabet.has(character)) alphabet.set(character, base + share * frequency);
    }
  }
  return new Map([...alphabet].sort(([a], [b]) => byCodePoint(a, b)));
}

export function alphabetOf(language: Language, library: ShapeLibrary): Alphabet {
  if (language !== "han") return withPriors(tiersOf(language, library), characterCounts(language));
  // A character is as common as it is in the language that uses it most.
  const national = (["zh-Hans", "zh-Hant", "ja"] as const).map((each) => alphabetOf(each, library));
  const characters = [...withPriors(tiersOf(language, library), new Map()).keys()];
  return new Map(characters.map((c) => [c, Math.max(...national.map((alphabet) => alphabet.get(c) ?? 0))]));
}

/** The alphabet with further characters, which count as common. */
export function withLabels(alphabet: Alphabet, labels: readonly string[]): Alphabet {
  const added = labels.filter((label) => !alphabet.has(label)).map((label) => [label, COMMON] as const);
  return new Map([...alphabet, ...added].sort(([a], [b]) => byCodePoint(a, b)));
}

export const byCodePoint = (a: string, b: string): number =>
  (a.codePointAt(0) as number) - (b.codePointAt(0) as number);
