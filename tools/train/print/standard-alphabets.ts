// Priors for print. A glyph is seldom in doubt, so they follow the national standards more than the corpora.

import { SMALL_KANA } from "../../../host/core/kana.js";
import type { Language } from "../../../host/core/tags.js";
import * as sets from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import type { Alphabet } from "../pen/alphabets.js";

type Tier = [characters: Iterable<string>, base: number];

/** How much of a prior comes from the corpus. The rest is the character's tier in the national standards. */
const CORPUS_SHARE = 0.25;
const COMMON = 0.75;
const MARK = 0.3;

function tiersOf(language: Exclude<Language, "han">): Tier[] {
  switch (language) {
    case "zh-Hans":
      return [
        ["〇", MARK],
        [sets.gb2312Level1(), COMMON],
        [sets.generalStandard().slice(0, 3500), 0.6],
        [sets.gb2312Level2(), 0.15],
        [sets.generalStandard(), 0],
      ];
    case "zh-Hant":
      return [
        ["〇", MARK],
        [sets.big5Level1(), 0.5],
        [sets.big5Level2(), 0],
      ];
    case "ja":
      return [
        ["〇", MARK],
        [`${SMALL_KANA}ゐゑヰヱヷヸヹヺゝゞヽヾ・ー`, 0.45],
        [[...sets.allKana(), ...sets.joyo(), "々"], COMMON],
        [sets.jisLevel1(), 0.5],
        [[...sets.jisLevel2(), "〆"], 0.05],
      ];
    case "ko":
      return [
        [sets.commonSyllables(), 0.5],
        [sets.loneJamo(), 0.65],
        [sets.allSyllables(), 0],
      ];
  }
}

/** The characters of a language's standards, each with a prior from 0 to 1. */
export function standardAlphabet(language: Exclude<Language, "han">): Alphabet {
  const counts = characterCounts(language);
  const alphabet: Alphabet = new Map();
  const most = Math.log1p(Math.max(0, ...counts.values()));
  for (const [characters, base] of tiersOf(language)) {
    for (const character of characters) {
      // Broad tiers, such as Big5 level 1, leave more of the ranking to the corpus.
      const share = base === 0.5 || base < 0.2 ? 2 * CORPUS_SHARE : CORPUS_SHARE;
      const frequency = Math.log1p(counts.get(character) ?? 0) / most;
      if (!alphabet.has(character)) alphabet.set(character, base + share * frequency);
    }
  }
  return alphabet;
}
