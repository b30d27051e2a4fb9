import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { TAG } from "../../../../host/language/words/tables/layout.js";
import type { Level } from "./ngram-counts.js";
import { discount } from "./ngram-pruning.js";
import { costByte, writeTrie } from "./write-trie.js";

/** The number of characters that the mass left over by the unigrams is shared among. */
const ALPHABET = 20_000;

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

/** The sections of an interpolated model of the kept n-grams, as `CharacterNgrams` reads them. */
export function writeNgramModel(levels: readonly Level[], kept: readonly Uint8Array[]): Section[] {
  const remaining = remainingCounts(levels, kept);
  const entries: { text: string; probability: number; backoff: number }[] = [];
  const root = { text: "", probability: 0, backoff: 1 };
  let lowerEntries = new Map([[0, root]]);
  let lower = Float32Array.of(1 / ALPHABET);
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
    const ownEntries = new Map<number, typeof root>();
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
  root.probability = root.backoff / ALPHABET;
  const { bytes, keyOfNode, branches } = writeTrie(entries.map(({ text }) => text));
  const costs = Uint8Array.from(keyOfNode, (key) => costByte((entries[key] ?? root).probability));
  const backoffs = Uint8Array.from(branches, (node) => costByte((entries[keyOfNode[node]] ?? root).backoff));
  return [section(TAG.ngrams, bytes), section(TAG.ngramCosts, costs), section(TAG.backoffs, backoffs)];
}
