import { addCount, sum } from "../../../common/counts.js";
import type { Thesaurus } from "../../../data/corpora/thesauri.js";

/** Counts by semantic entry. An entry's first character is its major category, and the whole of it is its medium one. */
export type Attributes = Map<string, number>;

export const totalCount = (attributes: Attributes): number => sum(attributes.values());

/** The attributes of some words, each of which shares a weight of 1 among its entries. */
export function collectAttributes(words: Iterable<string>, thesaurus: Thesaurus): Attributes {
  const attributes: Attributes = new Map();
  for (const word of words) {
    const entries = thesaurus.get(word) ?? [];
    for (const entry of entries) addCount(attributes, entry, 1 / entries.length);
  }
  return attributes;
}

export function byMajorCategory(attributes: Attributes): Attributes {
  const majors: Attributes = new Map();
  for (const [entry, count] of attributes) addCount(majors, entry[0], count);
  return majors;
}

export const sumOfSquares = (attributes: Attributes): number =>
  [...attributes.values()].reduce((sum, count) => sum + count * count, 0);

const ROUNDING = 1e-9;

/**
 * AVG_COMP from the total count and the sum of squared counts at both levels. A pair of occurrences counts once for
 * differing in medium category and once more for differing in major category, and each level has
 * (total² - its squares) / 2 such pairs.
 */
export function compactnessFromSums(total: number, squares: number): number {
  if (total < ROUNDING) return Infinity;
  if (total < 1 + ROUNDING) return 2;
  const differing = total * total - squares / 2;
  return differing < ROUNDING ? 0 : differing / ((total * (total - 1)) / 2);
}

/** From 0, when all entries agree, to about 2. */
export function averageCompactness(attributes: Attributes): number {
  const squares = sumOfSquares(attributes) + sumOfSquares(byMajorCategory(attributes));
  return compactnessFromSums(totalCount(attributes), squares);
}
