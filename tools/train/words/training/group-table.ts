import { TABLE_HEADER_BYTES } from "../../../../host/language/words/tables/group-model.js";
import { LEVELS, UNKNOWN_GROUP } from "../../../../host/language/words/tables/layout.js";
import type { Run } from "../../ngrams/counts.js";

export interface GroupTable {
  groupCount: number;
  order: number;
  /** By history and then group: -ln(P(group | history) / P(group)). */
  costs: Float32Array;
  counts: Float64Array;
}

/** How much more than Witten and Bell's share is left for the shorter history, since other text will differ. */
const SMOOTHING = 3;

function countGroups(runs: readonly Run<Int32Array>[], groups: ArrayLike<number>, size: number, order: number) {
  const counts = new Float64Array(size ** order);
  const histories = size ** (order - 1);
  for (const { items, weight } of runs) {
    let cell = 0;
    for (let i = 0; i < items.length; i++) {
      cell = (cell % histories) * size + groups[items[i]];
      if (i >= order - 1) counts[cell] += weight;
    }
  }
  return counts;
}

/** Each row of `counts` as probabilities, interpolated with the row of `lower` for the shorter history. */
function smooth(counts: Float64Array, lower: Float64Array, size: number): Float64Array {
  const probabilities = new Float64Array(counts.length);
  for (let row = 0; row < counts.length; row += size) {
    const cells = counts.subarray(row, row + size);
    const total = cells.reduce((sum, count) => sum + count, 0);
    const reserve = SMOOTHING * cells.reduce((seen, count) => seen + Math.min(count, 1), 0) + 1;
    for (let cell = row; cell < row + size; cell++) {
      probabilities[cell] = (counts[cell] + reserve * lower[cell % lower.length]) / (total + reserve);
    }
  }
  return probabilities;
}

/** Trains group bigrams or trigrams on segmented text. The unknown group neither gains nor loses. */
export function trainGroupTable(
  runs: readonly Run<Int32Array>[],
  groups: ArrayLike<number>,
  groupCount: number,
  order: 2 | 3,
): GroupTable {
  const counts = countGroups(runs, groups, groupCount, order);
  const marginal = (length: number): Float64Array => {
    const sums = new Float64Array(length);
    for (let cell = 0; cell < counts.length; cell++) sums[cell % length] += counts[cell];
    return sums;
  };
  const unigrams = smooth(marginal(groupCount), Float64Array.of(1 / groupCount), groupCount);
  const lower = order === 2 ? unigrams : smooth(marginal(groupCount ** 2), unigrams, groupCount);
  const costs = Float32Array.from(smooth(counts, lower, groupCount), (probability, cell) =>
    cell % groupCount === UNKNOWN_GROUP ? 0 : Math.log(unigrams[cell % groupCount] / probability),
  );
  return { groupCount, order, costs, counts };
}

const BINS_PER_NAT = 32;
const binOf = (cost: number): number => Math.round(Math.max(-16, Math.min(cost, 16)) * BINS_PER_NAT);
const nearest = (levels: readonly number[], value: number): number =>
  levels.reduce((best, level, i) => (Math.abs(level - value) < Math.abs(levels[best] - value) ? i : best), 0);

/** Lloyd's algorithm over a histogram, with one level held at 0. */
function chooseLevels(histogram: ReadonlyMap<number, number>): number[] {
  let levels = Array.from({ length: LEVELS }, (_, i) => (i - LEVELS / 2) * 0.6 * BINS_PER_NAT);
  for (let round = 0; round < 20; round++) {
    const sums = levels.map(() => ({ moment: 0, mass: 0 }));
    for (const [bin, mass] of histogram) {
      const sum = sums[nearest(levels, bin)];
      sum.moment += bin * mass;
      sum.mass += mass;
    }
    levels = levels.map((level, i) => (i === LEVELS / 2 || sums[i].mass === 0 ? level : sums[i].moment / sums[i].mass));
  }
  return levels;
}

/** A table as `GroupModel` reads it, at four bits an entry. */
export function writeGroupTable({ groupCount, order, costs, counts }: GroupTable): Uint8Array {
  const histogram = new Map<number, number>();
  costs.forEach((cost, cell) => {
    histogram.set(binOf(cost), (histogram.get(binOf(cost)) ?? 0) + Math.sqrt(1 + counts[cell]));
  });
  const levels = chooseLevels(histogram);
  const levelOfBin = new Map(Array.from(histogram.keys(), (bin) => [bin, nearest(levels, bin)]));
  const bytes = new Uint8Array(TABLE_HEADER_BYTES + Math.ceil(costs.length / 2));
  new Uint32Array(bytes.buffer, 0, 2).set([groupCount, order]);
  new Float32Array(bytes.buffer, 8, LEVELS).set(levels.map((level) => level / BINS_PER_NAT));
  costs.forEach((cost, cell) => {
    bytes[TABLE_HEADER_BYTES + (cell >> 1)] |= (levelOfBin.get(binOf(cost)) as number) << ((cell & 1) << 2);
  });
  return bytes;
}
