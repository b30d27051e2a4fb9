import type { Section } from "../../../../host/core/pack/layout.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import { BACKOFF_COSTS, NGRAM_COSTS } from "../../../../host/language/korean/tables/syllable-model.js";
import type { Level } from "./ngram-counts.js";
import { TrieWriter } from "./trie-writer.js";

/** Bytes in the pack for an n-gram, and more for one that is a history. */
const NODE_BYTES = 2.125;
const BRANCH_BYTES = 2;

const discount = (count: number): number => Math.min(count, 0.75 + 0.55 * Math.log(Math.min(Math.max(count, 1), 8)));
const historyCount = (levels: readonly Level[], n: number): number => (n === 0 ? 1 : levels[n - 1].counts.length);

interface Estimate {
  probabilities: Float32Array;
  /** For each history, the weight of the level below. */
  backoffs: Float32Array;
}

/** Interpolated absolute discounting of `counts`. What is not `kept` leaves all its count to the level below. */
function estimate(levels: readonly Level[], counts: readonly Float32Array[], kept?: readonly Uint8Array[]): Estimate[] {
  const estimates: Estimate[] = [];
  levels.forEach(({ prefixes, suffixes }, n) => {
    const [own, keep] = [counts[n], kept?.[n]];
    const totals = new Float64Array(historyCount(levels, n));
    const spared = new Float64Array(totals.length);
    for (let i = 0; i < own.length; i++) {
      totals[prefixes[i]] += own[i];
      spared[prefixes[i]] += keep?.[i] === 0 ? own[i] : discount(own[i]);
    }
    const backoffs = new Float32Array(totals.length);
    for (let i = 0; i < totals.length; i++) backoffs[i] = spared[i] / totals[i];
    const probabilities = new Float32Array(own.length);
    for (let i = 0; i < own.length; i++) {
      if (keep?.[i] === 0) continue;
      const lower = n === 0 ? 1 / own.length : estimates[n - 1].probabilities[suffixes[i]];
      probabilities[i] = (own[i] - discount(own[i])) / totals[prefixes[i]] + backoffs[prefixes[i]] * lower;
    }
    estimates.push({ probabilities, backoffs });
  });
  return estimates;
}

/**
 * What each n-gram is worth: the likelihood that it adds to the level below. An n-gram is worth at least as much as
 * any that extends it, so one threshold keeps the prefix and the suffix of everything that it keeps.
 */
function appraise(levels: readonly Level[]): Float32Array[] {
  const estimates = estimate(
    levels,
    levels.map(({ counts }) => counts),
  );
  const worths = levels.map(({ counts }, n) => new Float32Array(counts.length).fill(n === 0 ? Infinity : 0));
  for (let n = levels.length - 1; n > 0; n--) {
    const { counts, prefixes, suffixes } = levels[n];
    const [worth, lowerWorth] = [worths[n], worths[n - 1]];
    for (let i = 0; i < counts.length; i++) {
      const ratio = estimates[n].probabilities[i] / estimates[n - 1].probabilities[suffixes[i]];
      // One term of a Poisson divergence, which also values an n-gram that is rarer than its suffix suggests.
      const gain = (counts[i] - discount(counts[i])) * (Math.log(ratio) - 1 + 1 / ratio);
      worth[i] = Math.max(worth[i], gain);
      lowerWorth[prefixes[i]] = Math.max(lowerWorth[prefixes[i]], worth[i]);
      lowerWorth[suffixes[i]] = Math.max(lowerWorth[suffixes[i]], worth[i]);
    }
  }
  return worths;
}

/** The lowest threshold of worth at which the model fits in `bytes`. */
function findThreshold(levels: readonly Level[], worths: readonly Float32Array[], bytes: number): number {
  const BINS_PER_NAT = 200;
  const sizes = new Float64Array(40 * BINS_PER_NAT);
  const binOf = (worth: number): number => Math.min(Math.floor(worth * BINS_PER_NAT), sizes.length - 1);
  levels.forEach(({ prefixes }, n) => {
    const bestChild = new Float32Array(historyCount(levels, n));
    for (let i = 0; i < prefixes.length; i++) {
      sizes[binOf(worths[n][i])] += NODE_BYTES;
      bestChild[prefixes[i]] = Math.max(bestChild[prefixes[i]], worths[n][i]);
    }
    for (let i = 0; i < bestChild.length; i++) sizes[binOf(bestChild[i])] += BRANCH_BYTES;
  });
  let bin = sizes.length - 1;
  for (let total = sizes[bin]; bin > 0 && total + sizes[bin - 1] <= bytes; total += sizes[bin]) bin--;
  return bin / BINS_PER_NAT;
}

/** Kneser-Ney counts for a pruned model: a kept n-gram counts once for its suffix, and a pruned one counts in full. */
function continuationCounts(levels: readonly Level[], kept: readonly Uint8Array[]): Float32Array[] {
  const counts = levels.map((level, n) =>
    n + 1 === levels.length ? level.counts : new Float32Array(level.counts.length),
  );
  for (let n = levels.length - 1; n > 0; n--) {
    const { suffixes } = levels[n];
    for (let i = 0; i < suffixes.length; i++)
      counts[n - 1][suffixes[i]] += kept[n][i] ? discount(counts[n][i]) : counts[n][i];
  }
  return counts;
}

function nearestLevel(costs: Float64Array, probability: number): number {
  const cost = -Math.log(probability);
  let level = 0;
  while (level + 1 < costs.length && cost > (costs[level] + costs[level + 1]) / 2) level++;
  return level;
}

/** A Kneser-Ney model of the n-grams, pruned to about `bytes`. */
export function syllableSections(levels: readonly Level[], bytes: number): Section[] {
  const worths = appraise(levels);
  const threshold = findThreshold(levels, worths, bytes);
  const kept = worths.map((worth) => {
    const keep = new Uint8Array(worth.length);
    for (let i = 0; i < keep.length; i++) keep[i] = worth[i] >= threshold ? 1 : 0;
    return keep;
  });
  const estimates = estimate(levels, continuationCounts(levels, kept), kept);

  const writer = new TrieWriter();
  writer.add(0, 0, levels[0].symbols.length);
  levels.forEach(({ symbols }, n) => {
    const children = new Uint16Array(symbols.length);
    const longer = levels[n + 1]?.prefixes ?? [];
    for (let i = 0; i < longer.length; i++) children[longer[i]] += kept[n + 1][i];
    for (let i = 0; i < symbols.length; i++) {
      if (!kept[n][i]) continue;
      const backoff = children[i] > 0 ? nearestLevel(BACKOFF_COSTS, estimates[n + 1].backoffs[i]) : 0;
      writer.add(symbols[i], nearestLevel(NGRAM_COSTS, estimates[n].probabilities[i]), children[i], backoff);
    }
  });
  return writer.sections(SECTION.syllables);
}
