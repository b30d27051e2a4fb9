import type { Level } from "./counts.js";

/** What absolute discounting takes from an n-gram, in its own average weight. */
export function discount({ counts, occurrences }: Level, ngram: number): number {
  const seen = occurrences[ngram];
  return (counts[ngram] / seen) * (seen === 1 ? 0.8 : seen === 2 ? 1.15 : 1.4);
}

/** By symbol: how many times more an n-gram that holds it matters than its count says. */
export type Emphasis = Float32Array;

/** For each n-gram, the log likelihood lost by predicting it from the shorter history, or that of a longer one. */
function measureGains(levels: readonly Level[], emphasis?: Emphasis): Float32Array[] {
  const total = levels[0].counts.reduce((sum, count) => sum + count, 0);
  const gains = [Float32Array.from(levels[0].counts, (count) => (count > 0 ? Infinity : -1))];
  let lower = levels[0].counts.map((count) => count / total);
  let stress = emphasis;
  for (let n = 1; n < levels.length; n++) {
    const level = levels[n];
    const { prefixes, suffixes, counts } = level;
    const histories = levels[n - 1].counts;
    const reserved = histories.slice();
    for (let i = 0; i < counts.length; i++) reserved[prefixes[i]] -= counts[i] - discount(level, i);
    const [probabilities, gain, stressed] = [0, 1, 2].map(() => new Float32Array(counts.length));
    for (let i = 0; i < counts.length; i++) {
      const count = counts[i] - discount(level, i) + Math.max(reserved[prefixes[i]], 0) * lower[suffixes[i]];
      const expected = histories[prefixes[i]] * lower[suffixes[i]];
      probabilities[i] = count / histories[prefixes[i]];
      stressed[i] = stress ? Math.max(stress[prefixes[i]], stress[suffixes[i]]) : 1;
      const surplus = count * Math.log(count / expected) - (count - expected);
      // An n-gram that is rarer than expected can be made so only by the back-off weight of its history.
      gain[i] = count > expected ? stressed[i] * surplus : 0;
    }
    gains.push(gain);
    lower = probabilities;
    stress &&= stressed;
  }
  for (let n = levels.length - 1; n > 1; n--) {
    const { prefixes } = levels[n];
    for (let i = 0; i < prefixes.length; i++)
      gains[n - 1][prefixes[i]] = Math.max(gains[n - 1][prefixes[i]], gains[n][i]);
  }
  return gains;
}

export interface Pruning {
  maxBytes: number;
  /** The bytes that a model of so many n-grams and histories takes. */
  sizeOf(nodes: number, branches: number): number;
  emphasis?: Emphasis;
}

/** Entropy pruning: marks the n-grams that gain most, as many as fit. The prefixes of a kept one are kept. */
export function chooseNgrams(levels: readonly Level[], { maxBytes, sizeOf, emphasis }: Pruning): Uint8Array[] {
  const gains = measureGains(levels, emphasis);
  // A node is a branch while its best child is kept.
  const bestChildren = levels.slice(1).map(({ prefixes }, n) => {
    const best = new Float32Array(gains[n].length).fill(-1);
    for (let i = 0; i < prefixes.length; i++) best[prefixes[i]] = Math.max(best[prefixes[i]], gains[n + 1][i]);
    return best;
  });
  const countFrom = (arrays: readonly Float32Array[], threshold: number): number => {
    let count = 1;
    for (const array of arrays) for (let i = 0; i < array.length; i++) if (array[i] >= threshold) count++;
    return count;
  };
  const fits = (threshold: number): boolean =>
    sizeOf(countFrom(gains, threshold), countFrom(bestChildren, threshold)) <= maxBytes;
  let [low, high] = [0.01, 1e4];
  if (fits(0)) high = 0;
  while (high > low * 1.002) {
    const middle = Math.sqrt(low * high);
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return gains.map((gain) => new Uint8Array(gain.length).map((_, i) => (gain[i] >= high ? 1 : 0)));
}
