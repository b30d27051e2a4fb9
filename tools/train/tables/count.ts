import { addCount, sum } from "../../common/counts.js";
import { LINE_START, type PairCount, UNLISTED } from "../../data/shapes/frequencies.js";
import type { Text } from "../words/training/corpus.js";

const UNITS = 0x10000;
const keyOf = (first: number, second: number): number => first * UNITS + second;

const toPairs = (counts: Map<number, number>): PairCount[] =>
  Array.from(counts, ([key, count]) => [Math.floor(key / UNITS), key % UNITS, count]);

export function countPairs(texts: readonly Text[]): PairCount[] {
  const counts = new Map<number, number>();
  for (const { lines, weight } of texts) {
    for (const line of lines) {
      for (let i = 0; i < line.length; i++)
        addCount(counts, keyOf(i > 0 ? line.charCodeAt(i - 1) : LINE_START, line.charCodeAt(i)), weight);
    }
  }
  return toPairs(counts);
}

/** Keeps the `most` pairs that chance explains worst, in whole counts. The rest are summed by each of their units. */
export function prunePairs(pairs: readonly PairCount[], most: number): PairCount[] {
  const [firsts, seconds] = [new Float64Array(UNITS), new Float64Array(UNITS)];
  for (const [first, second, count] of pairs) {
    firsts[first] += count;
    seconds[second] += count;
  }
  const total = sum(firsts);
  const gains = pairs.map(([first, second, count]) => {
    // Once a character's usual followers are listed, chance expects less of the others: about half.
    const expected = (0.5 * firsts[first] * seconds[second]) / total;
    return count > expected ? (count - 1) * Math.log(count / expected) - count + expected : -Infinity;
  });
  const kept = new Set([...pairs.keys()].sort((a, b) => gains[b] - gains[a]).slice(0, most));
  const counts = new Map<number, number>();
  pairs.forEach(([first, second, count], i) => {
    const keys = kept.has(i) ? [keyOf(first, second)] : [keyOf(first, UNLISTED), keyOf(UNLISTED, second)];
    for (const key of keys) addCount(counts, key, count);
  });
  return toPairs(counts)
    .map(([first, second, count]): PairCount => [first, second, Math.round(count)])
    .filter(([, , count]) => count > 0)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
