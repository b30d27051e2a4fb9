import { type Alphabet, SYMBOL } from "../../../../host/language/korean/tables/alphabet.js";
import { MAX_SYMBOLS } from "../../../../host/language/korean/tables/layout.js";
import type { WeightedText } from "../corpus/sources.js";

/** The n-grams of one length, in the order of their symbols. */
export interface Level {
  symbols: Uint16Array;
  counts: Float32Array;
  /** The n-gram of the level below without its last symbol, and without its first. */
  prefixes: Int32Array;
  suffixes: Int32Array;
}

/** The text as one run of symbols, with a space after each line, and the weight of each. */
function encode(text: readonly WeightedText[], alphabet: Alphabet, padding: number): [Uint16Array, Uint8Array] {
  const most = text.reduce((sum, { lines }) => lines.reduce((size, line) => size + line.length + 1, sum), padding);
  const stream = new Uint16Array(most).fill(SYMBOL.space);
  const weights = new Uint8Array(most);
  let at = 0;
  for (const { lines, weight } of text) {
    const start = at;
    for (const line of lines) {
      for (let i = 0; i < line.length; i++) stream[at++] = alphabet.symbol(line.charCodeAt(i));
      at++;
    }
    weights.fill(weight, start, at);
  }
  return [stream, weights];
}

/** Counts the n-grams of each length up to `order`, by sorting the places of the text one more symbol at a time. */
export function countNgrams(text: readonly WeightedText[], alphabet: Alphabet, order: number): Level[] {
  const [stream, weights] = encode(text, alphabet, order);
  const size = stream.length - order;
  const symbolStarts = new Int32Array(MAX_SYMBOLS + 1);
  let places = Int32Array.from({ length: size }, (_, place) => place);
  let sorted = new Int32Array(size);
  /** The n-gram of the level below at each place. The text wraps round, so that every n-gram has a suffix. */
  let below = new Int32Array(size);
  let current = new Int32Array(size);
  for (let place = 0; place < size; place++) symbolStarts[stream[place] + 1]++;
  for (let symbol = 0; symbol < MAX_SYMBOLS; symbol++) symbolStarts[symbol + 1] += symbolStarts[symbol];
  stream.copyWithin(size, 0, order);

  const levels: Level[] = [];
  for (let length = 1; length <= order; length++) {
    // The places before those sorted by n - 1 symbols, bucketed by their own symbol, are sorted by n.
    const next = symbolStarts.slice();
    for (let i = 0; i < size; i++) {
      const place = (places[i] || size) - 1;
      sorted[next[stream[place]]++] = place;
    }
    [places, sorted] = [sorted, places];
    const level = {
      symbols: new Uint16Array(size),
      counts: new Float32Array(size),
      prefixes: new Int32Array(size),
      suffixes: new Int32Array(size),
    };
    let last = -1;
    for (let i = 0; i < size; i++) {
      const place = places[i];
      const symbol = stream[place + length - 1];
      if (last < 0 || below[place] !== level.prefixes[last] || symbol !== level.symbols[last]) {
        level.symbols[++last] = symbol;
        level.prefixes[last] = below[place];
        level.suffixes[last] = below[(place + 1) % size];
      }
      level.counts[last] += weights[place];
      current[place] = last;
    }
    [below, current] = [current, below];
    const { symbols, counts, prefixes, suffixes } = level;
    const end = last + 1;
    levels.push({
      symbols: symbols.slice(0, end),
      counts: counts.slice(0, end),
      prefixes: prefixes.slice(0, end),
      suffixes: suffixes.slice(0, end),
    });
  }
  return levels;
}
