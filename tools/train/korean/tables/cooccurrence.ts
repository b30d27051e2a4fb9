import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import {
  bucketOf,
  fingerprint,
  isContentTag,
  isPredicate,
  LEVEL_BITS,
  LEVEL_STEP,
  pairHash,
  WINDOW,
  wordKey,
} from "../../../../host/language/korean/tables/cooccurrence.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import type { WeightedText } from "../corpus/sources.js";
import { type MorphemeKey, parseKey } from "../morphology/keys.js";

/** Distinct partners for each occurrence of a word. Above this, its collocations are too general to mean anything. */
const MAX_GENERALISATION = 6;
const MIN_COOCCURRENCES = 2;
/** Taken off each count, since the counts of the pairs that were seen at all are overestimates. */
const DISCOUNT = 1;
const PAIRS_PER_BUCKET = 8;
/** Words are numbered below this, so that a pair is one exact number. */
const WORD_LIMIT = 2 ** 20;

export interface Association {
  words: [number, number];
  /** Mutual information in nats. */
  information: number;
  count: number;
}

/** Every co-occurrence of two words within the window, as sorted pairs of word numbers. */
function listCooccurrences(sentences: readonly number[][], keys: readonly number[]): Float64Array {
  const cooccurrences = new Float64Array(sentences.reduce((sum, words) => sum + words.length * WINDOW, 0));
  let size = 0;
  for (const words of sentences) {
    words.forEach((word, i) => {
      for (let j = Math.max(i - WINDOW, 0); j < i; j++) {
        if (isPredicate(keys[word]) && isPredicate(keys[words[j]])) continue;
        cooccurrences[size++] = Math.min(word, words[j]) * WORD_LIMIT + Math.max(word, words[j]);
      }
    });
  }
  return cooccurrences.subarray(0, size).sort();
}

function forEachPair(cooccurrences: Float64Array, visit: (a: number, b: number, count: number) => void): void {
  for (let start = 0, end = 0; start < cooccurrences.length; start = end) {
    while (cooccurrences[end] === cooccurrences[start]) end++;
    visit(Math.floor(cooccurrences[start] / WORD_LIMIT), cooccurrences[start] % WORD_LIMIT, end - start);
  }
}

/** The predicate-nominal and nominal-nominal pairs of sentences of word keys, by their mutual information. */
export function findAssociations(
  sentences: readonly number[][],
  maxGeneralisation = MAX_GENERALISATION,
): Association[] {
  const numbers = new Map<number, number>();
  const number = (key: number): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const numbered = sentences.map((words) => words.map(number));
  const keys = [...numbers.keys()];
  const cooccurrences = listCooccurrences(numbered, keys);

  const [frequency, partners, slots] = [0, 1, 2].map(() => new Float64Array(keys.length));
  for (const words of numbered) for (const word of words) frequency[word]++;
  forEachPair(cooccurrences, (a, b, count) => {
    for (const word of [a, b]) {
      partners[word]++;
      slots[word] += count;
    }
  });
  const isSpecific = (word: number): boolean => partners[word] / frequency[word] <= maxGeneralisation;
  const associations: Association[] = [];
  forEachPair(cooccurrences, (a, b, count) => {
    if (count < MIN_COOCCURRENCES || !isSpecific(a) || !isSpecific(b)) return;
    const information = Math.log((2 * cooccurrences.length * (count - DISCOUNT)) / (slots[a] * slots[b]));
    if (information >= LEVEL_STEP / 2) associations.push({ words: [keys[a], keys[b]], information, count });
  });
  return associations;
}

/** The nominals and predicates of each line, as word keys. */
export function contentWords(text: readonly WeightedText[], analyses: Map<string, MorphemeKey[]>): number[][] {
  const known = new Map<string, number[]>();
  const wordsOf = (eojeol: string): number[] => {
    let words = known.get(eojeol);
    if (!words) {
      const content = (analyses.get(eojeol) ?? []).map(parseKey).filter(({ tag }) => isContentTag(tag));
      words = content.map(({ text, tag }) => wordKey(text, tag));
      known.set(eojeol, words);
    }
    return words;
  };
  return text.flatMap(({ lines }) => lines.map((line) => line.split(" ").flatMap(wordsOf)));
}

/** Keeps the `limit` pairs that are expected to give most information. */
export function cooccurrenceSections(associations: Association[], limit: number): Section[] {
  const worth = ({ count, information }: Association): number => (count - DISCOUNT) * information;
  const kept = associations.sort((a, b) => worth(b) - worth(a)).slice(0, limit);
  // A power of two, so that every bucket gets an equal share of the hashes.
  const bucketCount = 2 ** Math.ceil(Math.log2(kept.length / PAIRS_PER_BUCKET + 1));
  const buckets = Array.from({ length: bucketCount }, (): number[] => []);
  for (const { words, information } of kept) {
    const hash = pairHash(...words);
    const level = Math.min(Math.round(information / LEVEL_STEP), 1 << LEVEL_BITS) - 1;
    buckets[bucketOf(hash, bucketCount)].push((fingerprint(hash) << LEVEL_BITS) | level);
  }
  return [
    section(
      SECTION.pairBuckets,
      Uint8Array.from(buckets, (pairs) => pairs.length),
    ),
    section(SECTION.pairs, Uint16Array.from(buckets.flat())),
  ];
}
