import type { Morpheme } from "../../../../host/language/korean/morphology/tags.js";
import { addCount } from "../../../common/counts.js";
import type { TaggedEojeol } from "../corpus/treebank.js";
import { keyOf, type MorphemeKey } from "./keys.js";

/** An eojeol's analysis, and how often it occurs. */
export interface Observation {
  keys: MorphemeKey[];
  count: number;
}

export const keysOf = (morphemes: readonly Morpheme[]): MorphemeKey[] =>
  morphemes.map(({ text, tag }) => keyOf(text, tag));

/** For each eojeol of a treebank, its analyses. */
export function observeTreebank(treebank: readonly TaggedEojeol[][]): Map<string, Observation[]> {
  const counts = new Map<TaggedEojeol, number>();
  for (const sentence of treebank) for (const eojeol of sentence) addCount(counts, eojeol, 1);
  const observed = new Map<string, Observation[]>();
  for (const [{ text, morphemes }, count] of counts) {
    if (morphemes) observed.set(text, [...(observed.get(text) ?? []), { keys: keysOf(morphemes), count }]);
  }
  return observed;
}

export function countMorphemes(observations: readonly Observation[]): Map<MorphemeKey, number> {
  const counts = new Map<MorphemeKey, number>();
  for (const { keys, count } of observations) for (const key of keys) addCount(counts, key, count);
  return counts;
}
