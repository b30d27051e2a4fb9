import { ROOT } from "../../shared/trie.js";
import { BOUNDARY } from "../morphology/chart.js";
import { SYMBOL } from "../tables/alphabet.js";
import type { Paradigm } from "../tables/dictionary.js";
import type { Tables } from "../tables/tables.js";
import { EMPTY_SEQUENCE, START_TAG } from "../tables/tag-model.js";

export const FULL_STOP = 0x2e;

/** Nominals and predicates, latest first. */
export interface Words {
  word: number;
  earlier: Words | undefined;
}

/** The paths that reach one place in the chart in one state of the models. */
export interface Hypothesis {
  /** Its node in the trellis. */
  node: number;
  /** Of the best of those paths. */
  score: number;
  /** `score` plus the chart's best score for the rest of the lattice. */
  estimate: number;
  /** A hash of the state, which is the fields below. */
  key: number;
  paradigm: Paradigm;
  syllableState: number;
  /** The morpheme tags of the eojeol so far, and the tags of the two eojeols before it. */
  sequence: number;
  previousTag: number;
  olderTag: number;
  words: Words | undefined;
}

/** Where a text begins: as if after a full stop. */
export const startOfText = ({ alphabet, syllables }: Tables): Hypothesis => ({
  node: 0,
  score: 0,
  estimate: 0,
  key: 0,
  paradigm: BOUNDARY,
  syllableState: syllables.advance(syllables.advance(ROOT, alphabet.symbol(FULL_STOP)), SYMBOL.space),
  sequence: EMPTY_SEQUENCE,
  previousTag: START_TAG,
  olderTag: START_TAG,
  words: undefined,
});
