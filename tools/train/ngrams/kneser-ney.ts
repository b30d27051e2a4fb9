import type { Level } from "./counts.js";
import { chooseNgrams, discount, type Pruning } from "./pruning.js";
import { type BuiltTrie, buildTrie } from "./trie.js";

export interface Ngram {
  text: string;
  probability: number;
  /** The weight of the shorter history, where this n-gram is a history. */
  backoff: number;
}

/**
 * Kneser-Ney counts for a pruned model: an n-gram keeps the occurrences that no kept longer n-gram accounts for, so
 * short histories are right for just the cases that reach them.
 */
function remainingCounts(levels: readonly Level[], kept: readonly Uint8Array[]): Float32Array[] {
  const remaining = levels.map(({ counts }) => counts.slice());
  for (let n = levels.length - 1; n > 0; n--) {
    const level = levels[n];
    for (let i = 0; i < level.counts.length; i++) {
      const passedDown = kept[n][i] ? Math.min(discount(level, i), remaining[n][i]) : remaining[n][i];
      const suffix = level.suffixes[i];
      remaining[n - 1][suffix] = Math.max(remaining[n - 1][suffix] - (level.counts[i] - passedDown), 1e-3);
    }
  }
  return remaining;
}

/**
 * A pruned, interpolated Kneser-Ney model: its trie, and the n-gram at each node. The root's stands for an unseen
 * symbol, as one of `alphabetSize`.
 */
export function trainKneserNey(
  levels: readonly Level[],
  alphabetSize: number,
  pruning: Pruning,
): BuiltTrie & { ngrams: Ngram[] } {
  const kept = chooseNgrams(levels, pruning);
  const remaining = remainingCounts(levels, kept);
  const entries: Ngram[] = [];
  const root = { text: "", probability: 0, backoff: 1 };
  let lowerEntries = new Map([[0, root]]);
  let lower = Float32Array.of(1 / alphabetSize);
  levels.forEach((level, n) => {
    const { prefixes, suffixes, symbols, counts } = level;
    const totals = n === 0 ? Float64Array.of(0) : new Float64Array(levels[n - 1].counts);
    const claimed = new Float64Array(totals.length);
    const shares = new Float32Array(counts.length);
    for (let i = 0; i < counts.length; i++) {
      totals[prefixes[i]] += n === 0 ? remaining[n][i] : remaining[n][i] - counts[i];
      if (kept[n][i]) shares[i] = Math.max(remaining[n][i] - discount(level, i), 0);
      claimed[prefixes[i]] += shares[i];
    }
    const backoffs = totals.map((total, history) => (claimed[history] > 0 ? 1 - claimed[history] / total : 1));
    for (const [history, entry] of lowerEntries) entry.backoff = backoffs[history];
    const probabilities = new Float32Array(counts.length);
    const ownEntries = new Map<number, Ngram>();
    for (let i = 0; i < counts.length; i++) {
      const own = shares[i] > 0 ? shares[i] / totals[prefixes[i]] : 0;
      probabilities[i] = own + backoffs[prefixes[i]] * lower[suffixes[i]];
      if (!kept[n][i]) continue;
      const text = `${lowerEntries.get(prefixes[i])?.text}${String.fromCharCode(symbols[i])}`;
      ownEntries.set(i, entries[entries.push({ text, probability: probabilities[i], backoff: 1 }) - 1]);
    }
    lower = probabilities;
    lowerEntries = ownEntries;
  });
  root.probability = root.backoff / alphabetSize;
  const built = buildTrie(entries.map(({ text }) => text));
  return { ...built, ngrams: Array.from(built.keyOfNode, (key) => entries[key] ?? root) };
}
