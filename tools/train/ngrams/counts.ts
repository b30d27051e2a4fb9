import { PairIndex } from "./pair-index.js";

/** A text as symbols or as word numbers, and what each occurrence in it counts for. */
export interface Run<T extends Uint16Array | Int32Array> {
  items: T;
  weight: number;
}

/** The n-grams of one length. A unigram's number is its symbol, and its prefix and suffix are 0. */
export interface Level {
  /** The numbers, one level down, of the n-gram without its last symbol and without its first. */
  prefixes: Int32Array;
  suffixes: Int32Array;
  symbols: Int32Array;
  /** Weighted. */
  counts: Float32Array;
  occurrences: Int32Array;
}

function countSymbols(texts: readonly Run<Uint16Array>[]): Level {
  const counts = new Float64Array(0x10000);
  const occurrences = new Int32Array(0x10000);
  for (const { items, weight } of texts) {
    for (let i = 0; i < items.length; i++) {
      counts[items[i]] += weight;
      occurrences[items[i]]++;
    }
  }
  const none = new Int32Array(0x10000);
  const symbols = none.map((_, symbol) => symbol);
  return { prefixes: none, suffixes: none, symbols, counts: Float32Array.from(counts), occurrences };
}

/**
 * Counts n-grams up to `order`. One whose prefix or suffix occurs only once is left out, and so is one that has the
 * symbol `lineStart` in its middle.
 */
export function countNgrams(texts: readonly Run<Uint16Array>[], order: number, lineStart = -1): Level[] {
  const levels = [countSymbols(texts)];
  // For each place in the text, the n-gram of the latest level that ends there, or -1.
  const endings = texts.map(({ items }) => new Int32Array(items));
  while (levels.length < order) {
    const lower = levels[levels.length - 1];
    const repeats = new Uint8Array(lower.occurrences.map((count) => (count > 1 ? 1 : 0)));
    const index = new PairIndex();
    texts.forEach(({ items, weight }, text) => {
      const ending = endings[text];
      for (let i = items.length - 1; i > 0; i--) {
        const prefix = ending[i - 1];
        const suffix = ending[i];
        const crossesLines = levels.length > 1 && items[i - 1] === lineStart;
        const counted = prefix >= 0 && suffix >= 0 && !crossesLines && repeats[prefix] + repeats[suffix] === 2;
        ending[i] = counted ? index.add(prefix, suffix, weight) : -1;
      }
      ending[0] = -1;
    });
    const { firsts: prefixes, seconds: suffixes, weights: counts, occurrences } = index.pairs();
    levels.push({ prefixes, suffixes, symbols: suffixes.map((suffix) => lower.symbols[suffix]), counts, occurrences });
  }
  return levels;
}
