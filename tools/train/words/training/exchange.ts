import { PairIndex, type Pairs } from "../../ngrams/pair-index.js";
import { countWords, FIRST_WORD_GROUP, TAG_COUNT, type Vocabulary } from "./vocabulary.js";

/** A word seen less often than this moves together with the others of its part of speech and length. */
const MIN_COUNT = 8;
const MAX_FREE_WORDS = 24_000;
const POOLED_LENGTHS = 4;
const POOLS = TAG_COUNT * POOLED_LENGTHS;
const ROUNDS = 3;

/** Of the table of n ln n. */
const TABLE_SIZE = 1 << 18;

/** The neighbours of each unit on one side: pairs `order[first[u]]` up to `order[first[u + 1]]`. */
function indexBy(owners: Int32Array, unitCount: number): { first: Int32Array; order: Int32Array } {
  const first = new Int32Array(unitCount + 1);
  for (const owner of owners) first[owner + 1]++;
  for (let unit = 0; unit < unitCount; unit++) first[unit + 1] += first[unit];
  const next = first.slice();
  const order = new Int32Array(owners.length);
  for (let pair = 0; pair < owners.length; pair++) order[next[owners[pair]]++] = pair;
  return { first, order };
}

/** Adds to each group's gain the rise in n ln n when `count` joins its cell of a row. */
function addGains(gains: Float64Array, row: Int32Array, count: number, table: Float64Array): void {
  for (let group = 0, size = row.length; group < size; group++) {
    const before = row[group];
    const after = (before + count) | 0;
    if (after < TABLE_SIZE) gains[group] += table[after] - table[before];
    else gains[group] += after * Math.log(after) - before * Math.log(before || 1);
  }
}

const nLogN = (n: number): number => (n > 0 ? n * Math.log(n) : 0);

/** Moves each unit in turn to the group that most raises the likelihood of the group bigram model. */
function exchange({ firsts, seconds, weights }: Pairs, groups: Int32Array, size: number): void {
  const logTable = Float64Array.from({ length: TABLE_SIZE }, (_, n) => nLogN(n));
  const counts = new Int32Array(weights.map(Math.ceil));
  // A side's `cells[neighbour's group][own group]` are the bigram counts, laid out for the inner loop.
  const sides = [
    { ...indexBy(firsts, groups.length), owners: firsts, others: seconds },
    { ...indexBy(seconds, groups.length), owners: seconds, others: firsts },
  ].map((side) => ({
    ...side,
    cells: Array.from({ length: size }, () => new Int32Array(size)),
    totals: new Int32Array(size),
    near: new Int32Array(size),
    own: 0,
  }));
  for (const { cells, totals, owners, others } of sides) {
    counts.forEach((count, pair) => {
      cells[groups[others[pair]]][groups[owners[pair]]] += count;
      totals[groups[owners[pair]]] += count;
    });
  }
  let selfCount = 0;
  const shift = (group: number, sign: number): void => {
    sides.forEach((side, i) => {
      for (let other = 0; other < size; other++) {
        if (side.near[other] === 0) continue;
        side.cells[other][group] += sign * side.near[other];
        sides[1 - i].cells[group][other] += sign * side.near[other];
      }
      side.cells[group][group] += sign * selfCount;
      side.totals[group] += sign * side.own;
    });
  };
  const gains = new Float64Array(size);
  const losses = new Float64Array(size);
  for (let step = 0; step < ROUNDS * groups.length; step++) {
    const unit = step % groups.length;
    if (groups[unit] < FIRST_WORD_GROUP) continue;
    selfCount = 0;
    for (const side of sides) {
      side.near.fill(0);
      side.own = 0;
      for (let i = side.first[unit]; i < side.first[unit + 1]; i++) {
        const pair = side.order[i];
        if (side.others[pair] === unit) selfCount = counts[pair];
        else side.near[groups[side.others[pair]]] += counts[pair];
        side.own += counts[pair];
      }
    }
    shift(groups[unit], -1);
    gains.fill(0);
    losses.fill(0);
    for (const { near, cells, totals, own } of sides) {
      for (let other = 0; other < size; other++)
        if (near[other] > 0) addGains(gains, cells[other], near[other], logTable);
      addGains(losses, totals, own, logTable);
    }
    let best = groups[unit];
    for (let group = FIRST_WORD_GROUP; group < size; group++) {
      // Both sides add to the group's own cell, which was counted as if they were two cells.
      const [cell, a, b] = [sides[0].cells[group][group], sides[0].near[group], sides[1].near[group]];
      if (a * b + selfCount > 0) {
        gains[group] += nLogN(cell + a + b + selfCount) - nLogN(cell + a) - nLogN(cell + b) + nLogN(cell);
      }
      gains[group] -= losses[group];
    }
    for (let group = FIRST_WORD_GROUP; group < size; group++) if (gains[group] > gains[best] + 1e-6) best = group;
    groups[unit] = best;
    shift(best, 1);
  }
}

/** Each word's group, found from the corpus by the exchange algorithm, starting from the parts of speech. */
export function clusterByExchange({ words, runs }: Vocabulary, groupCount: number): Int32Array {
  const counts = countWords(runs, words.length);
  const groups = Array.from({ length: POOLS }, (_, pool) => Math.floor(pool / POOLED_LENGTHS));
  let spare = TAG_COUNT;
  const unitOf = Int32Array.from(words, ({ text, tag }, word) => {
    if (counts[word] < MIN_COUNT || groups.length >= POOLS + MAX_FREE_WORDS) {
      return tag * POOLED_LENGTHS + Math.min(text.length, POOLED_LENGTHS) - 1;
    }
    // Punctuation is free to move, as commas and brackets have little in common.
    const isFixed = tag < FIRST_WORD_GROUP - 1;
    return groups.push(isFixed ? tag : spare < groupCount ? spare++ : Math.max(tag, FIRST_WORD_GROUP)) - 1;
  });
  const pairs = new PairIndex();
  for (const { items, weight } of runs) {
    for (let i = 1; i < items.length; i++) pairs.add(unitOf[items[i - 1]], unitOf[items[i]], weight);
  }
  const groupOfUnit = Int32Array.from(groups, (group) => Math.min(group, groupCount - 1));
  exchange(pairs.pairs(), groupOfUnit, groupCount);
  return unitOf.map((unit) => groupOfUnit[unit]);
}
