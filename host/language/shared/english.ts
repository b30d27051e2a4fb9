// A letter trigram model of English words.

import { TRIGRAMS } from "./english-trigrams.js";

/** The letters a to z are 0 to 25, and this stands before and after a word. */
export const BOUNDARY = 26;
const SYMBOLS = 27;
/** The state at the start of a word. A state is its last two symbols. */
export const WORD_START: number = BOUNDARY * SYMBOLS + BOUNDARY;
/** In counts: how much the bigram model weighs beside a context's own trigrams. */
const BACKOFF = 12;
/** The share of letters that follow no rule, as in names and abbreviations. */
const IRREGULAR = 0.04;

export const symbolOf = (letter: string): number => (letter.charCodeAt(0) | 0x20) - 0x61;
export const nextState = (state: number, symbol: number): number => (state % SYMBOLS) * SYMBOLS + symbol;

let table: Float32Array | undefined;

function buildTable(): Float32Array {
  const counts = new Float32Array(SYMBOLS ** 3);
  const pairs = new Float32Array(SYMBOLS ** 2).fill(0.5);
  TRIGRAMS.split(" ").forEach((followers, state) => {
    for (let at = 0; at < followers.length; at += 2) {
      const [symbol, count] = [symbolOf(followers[at]), 2 ** Number.parseInt(followers[at + 1], 36)];
      counts[state * SYMBOLS + symbol] = count;
      pairs[nextState(state, symbol)] += count;
    }
  });
  const totalOf = (rows: Float32Array, row: number) =>
    rows.subarray(row * SYMBOLS, (row + 1) * SYMBOLS).reduce((sum, count) => sum + count);
  for (let state = 0; state < SYMBOLS ** 2; state++) {
    const [total, pairTotal] = [totalOf(counts, state), totalOf(pairs, state % SYMBOLS)];
    for (let symbol = 0, at = state * SYMBOLS; symbol < SYMBOLS; symbol++, at++) {
      const probability = (counts[at] + (BACKOFF * pairs[nextState(state, symbol)]) / pairTotal) / (total + BACKOFF);
      counts[at] = Math.log((1 - IRREGULAR) * probability + IRREGULAR / SYMBOLS);
    }
  }
  return counts;
}

export function logProbability(state: number, symbol: number): number {
  table ??= buildTable();
  return table[state * SYMBOLS + symbol];
}
