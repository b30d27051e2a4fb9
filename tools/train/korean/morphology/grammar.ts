import type { Section } from "../../../../host/core/pack/layout.js";
import type { Alphabet } from "../../../../host/language/korean/tables/alphabet.js";
import type { WordLists } from "../corpus/word-lists.js";
import { connectivitySections } from "../tables/connectivity.js";
import { dictionarySections } from "../tables/dictionary.js";
import { chooseCategories } from "./categories.js";
import { type MorphemeKey, parseKey } from "./keys.js";
import { countMorphemes, type Observation } from "./observations.js";

export interface Grammar {
  /** The dictionary and the connectivity table. */
  sections: Section[];
  morphemeCount: number;
}

/** What a listed word counts as before it has been seen. */
const UNSEEN = { basic: 0.4, extra: 0.03 };

function assemble(
  observations: Observation[],
  vocabulary: Map<MorphemeKey, number>,
  isKnown: (key: MorphemeKey) => boolean,
  alphabet: Alphabet,
): Grammar {
  const categories = chooseCategories(observations, vocabulary);
  const { sections, morphemeCount } = dictionarySections(vocabulary, categories, alphabet);
  return {
    sections: [...sections, ...connectivitySections(observations, isKnown, categories, alphabet)],
    morphemeCount,
  };
}

const isWord = (key: MorphemeKey): boolean => !parseKey(key).tag.startsWith("S");

/** From the treebanks and every listed word: too large to ship, and used to analyse the raw text. */
export function firstGrammar(tagged: Observation[], lists: WordLists, alphabet: Alphabet): Grammar {
  const seen = countMorphemes(tagged);
  const vocabulary = new Map<MorphemeKey, number>();
  for (const key of lists.extra) vocabulary.set(key, UNSEEN.extra);
  for (const key of lists.basic) vocabulary.set(key, UNSEEN.basic);
  for (const [key, count] of seen) if (isWord(key)) vocabulary.set(key, count);
  // A word that is seen once and listed nowhere stands for the words that are not seen at all.
  const isKnown = (key: MorphemeKey): boolean => lists.basic.has(key) || lists.extra.has(key) || seen.get(key) !== 1;
  return assemble(tagged, vocabulary, isKnown, alphabet);
}

/** How many times the analysed text must use a word for it to be shipped. */
const LEAST_USES = { listed: 2, unlisted: 4 };
/** An annotator's analysis counts for this many of the analyser's own. */
const TREEBANK_WEIGHT = 3;

/** From the treebanks and the analysed raw text, with the words that they use and the basic dictionary. */
export function finalGrammar(
  tagged: Observation[],
  analysed: Observation[],
  lists: WordLists,
  alphabet: Alphabet,
): Grammar {
  const observations = [...tagged.map(({ keys, count }) => ({ keys, count: count * TREEBANK_WEIGHT })), ...analysed];
  const vocabulary = new Map<MorphemeKey, number>();
  for (const key of lists.basic) vocabulary.set(key, UNSEEN.basic);
  for (const [key, count] of countMorphemes(observations)) {
    const { text, tag } = parseKey(key);
    const mayBeName = tag === "NNP" || tag === "NNG";
    const listed = lists.extra.has(key) || !mayBeName;
    const earnsPlace = count >= (listed ? LEAST_USES.listed : LEAST_USES.unlisted) && text.length <= 8;
    if (isWord(key) && (earnsPlace || lists.basic.has(key))) vocabulary.set(key, count);
  }
  return assemble(observations, vocabulary, (key) => vocabulary.has(key), alphabet);
}
