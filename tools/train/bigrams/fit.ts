// Fits P(next | previous) ∝ P(next) × lift, where the lift is 1 for all but the pairs that are most worth their bytes.

import {
  type BigramSymbol,
  bigramBytes,
  LIFT_STEP,
  MAX_LIFT,
  MAX_PAIRS,
  MAX_SYMBOLS,
  MERIT_STEP,
} from "../../../host/pen/bigrams.js";
import { LINE_START, type PairCount, UNLISTED } from "../../data/shapes/frequencies.js";

/** The probability of a character without a symbol, whose merit is 0. */
const RARE = 1e-6;
/** Taken off each pair's count, for the pairs that were not seen. */
const DISCOUNT = 0.8;
/** The most of the section that the symbols' own tables may take. */
const SYMBOL_SHARE = 0.3;
/** The choice of pairs and the back-off weights depend on each other, and settle in this many rounds. */
const ROUNDS = 3;
const UNITS = 0x10000;

interface Pair {
  first: number;
  second: number;
  count: number;
  /** The count over what the back-off expects. */
  ratio: number;
  /** What listing the pair adds to the log likelihood. */
  gain: number;
}

/** For each UTF-16 unit, the code point that it counts as: a label, of either width; white space; or else 0. */
function foldTable(labels: readonly string[]): Uint16Array {
  const held = labels.filter((label) => label.length === 1);
  const byForm = new Map(held.map((label) => [label.normalize("NFKC"), label.charCodeAt(0)]));
  const table = new Uint16Array(UNITS);
  for (const [from, to] of [
    [0x21, 0x7f],
    [0xff01, 0xff5f],
  ]) {
    for (let unit = from; unit < to; unit++) table[unit] = byForm.get(String.fromCharCode(unit).normalize("NFKC")) ?? 0;
  }
  for (const label of [...held, " ", "\n"]) table[label.charCodeAt(0)] = label.charCodeAt(0);
  return table;
}

/** The commonest code points, ascending, and the probability of each. The start of a line is always among them. */
function chooseSymbols(table: readonly PairCount[], fold: Uint16Array, most: number) {
  const counts = new Float64Array(UNITS);
  for (const [, second, count] of table) if (second !== UNLISTED) counts[fold[second]] += count;
  const total = counts.reduce((sum, count) => sum + count);
  const seen = [...counts.keys()].filter((unit) => unit > LINE_START && counts[unit] > 0);
  const commonest = seen.sort((a, b) => counts[b] - counts[a]).slice(0, most - 1);
  const codePoints = [LINE_START, ...commonest.sort((a, b) => a - b)];
  return { codePoints, shares: codePoints.map((unit) => counts[unit] / total) };
}

/** The pairs of symbols that occur, and how often each symbol is followed by anything. */
function foldPairs(table: readonly PairCount[], fold: Uint16Array, codePoints: readonly number[]) {
  const numbers = new Map(codePoints.map((codePoint, i) => [codePoint, i]));
  const symbolOf = Int16Array.from(fold, (codePoint) => numbers.get(codePoint) ?? -1);
  const size = codePoints.length;
  const [counts, totals] = [new Float32Array(size * size), new Float64Array(size)];
  for (const [first, second, count] of table) {
    if (symbolOf[first] < 0) continue;
    totals[symbolOf[first]] += count;
    if (symbolOf[second] >= 0) counts[symbolOf[first] * size + symbolOf[second]] += count;
  }
  const pairs: Pair[] = [];
  for (let at = 0; at < counts.length; at++) {
    const count = counts[at] - DISCOUNT;
    if (count > 0) pairs.push({ first: Math.floor(at / size), second: at % size, count, ratio: 1, gain: 0 });
  }
  return { pairs, totals };
}

function choosePairs(pairs: Pair[], totals: Float64Array, shares: readonly number[], most: number): Pair[] {
  let listed: Pair[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [countLeft, shareLeft] = [totals.slice(), totals.map(() => 1)];
    for (const { first, second, count } of listed) {
      countLeft[first] -= count;
      shareLeft[first] -= shares[second];
    }
    for (const pair of pairs) {
      const expected = (shares[pair.second] * countLeft[pair.first]) / shareLeft[pair.first];
      pair.ratio = pair.count / expected;
      pair.gain = pair.count * Math.log(pair.ratio) - pair.count + expected;
    }
    const lifted = pairs.filter(({ ratio }) => Math.log(ratio) > LIFT_STEP / 2);
    listed = lifted.sort((a, b) => b.gain - a.gain).slice(0, most);
  }
  return listed;
}

/** The symbols of a section of at most `maxBytes`, for a pack with these labels. */
export function fitBigrams(table: readonly PairCount[], labels: readonly string[], maxBytes: number): BigramSymbol[] {
  const fold = foldTable(labels);
  const roomForSymbols = Math.floor((SYMBOL_SHARE * maxBytes) / (bigramBytes(1, 0) - bigramBytes(0, 0)));
  const { codePoints, shares } = chooseSymbols(table, fold, Math.min(roomForSymbols, MAX_SYMBOLS));
  const { pairs, totals } = foldPairs(table, fold, codePoints);
  const symbols = codePoints.map((codePoint, i) => ({
    codePoint,
    merit: Math.round(Math.log(Math.max(shares[i] / RARE, 1)) / MERIT_STEP),
    lifts: new Map<number, number>(),
  }));
  const roomForPairs = (maxBytes - bigramBytes(symbols.length, 0)) >> 1;
  for (const { first, second, ratio } of choosePairs(pairs, totals, shares, Math.min(roomForPairs, MAX_PAIRS))) {
    symbols[first].lifts.set(codePoints[second], Math.min(Math.round(Math.log(ratio) / LIFT_STEP), MAX_LIFT));
  }
  return symbols;
}
