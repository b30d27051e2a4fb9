import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { CATEGORY, type KoreanTag, TAGS } from "../../../../host/language/korean/morphology/tags.js";
import type { Alphabet } from "../../../../host/language/korean/tables/alphabet.js";
import { FALLBACK_CATEGORIES } from "../../../../host/language/korean/tables/dictionary.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import { IMPOSSIBLE } from "../../../../host/language/shared/sections.js";
import { sum } from "../../../common/counts.js";
import { costByte } from "../../ngrams/trie.js";
import type { Categories } from "../morphology/categories.js";
import { type MorphemeKey, parseKey } from "../morphology/keys.js";
import type { Observation } from "../morphology/observations.js";

/** A tag bigram with a lower count is taken for an annotation error. */
const MIN_COOCCURRENCES = 3;
/** How many observations of its own a category needs to outweigh its tag's distribution. */
const TAG_PRIOR = 60;
/** The least probability between categories that must always connect. */
const FALLBACK_FLOOR = 1e-6;

/** The share of particles that are written apart from their noun. */
const STRAY_SPACE = 0.002;

const matrix = (rows: number, columns: number): Float64Array[] =>
  Array.from({ length: rows }, () => new Float64Array(columns));

const UNKNOWN: Partial<Record<KoreanTag, number>> = { NNP: CATEGORY.unknownProper, NNG: CATEGORY.unknownCommon };

interface Counts {
  pairs: Float64Array[];
  /** For each category that is spelled letter by letter, its symbols. */
  letters: Float64Array[];
}

function count(
  observations: readonly Observation[],
  isKnown: (key: MorphemeKey) => boolean,
  categories: Categories,
  alphabet: Alphabet,
): Counts {
  const size = categories.tags.length;
  const pairs = matrix(size, size);
  const letters = matrix(size, alphabet.size);
  for (const { keys, count } of observations) {
    let left: number = CATEGORY.boundary;
    const meet = (right: number): void => {
      pairs[left][right] += count;
      left = right;
    };
    for (const key of keys) {
      const { text, tag } = parseKey(key);
      const spelled = tag.startsWith("S") ? TAGS.indexOf(tag) : isKnown(key) ? undefined : UNKNOWN[tag];
      if (spelled === undefined) meet(categories.of(key));
      for (const letter of spelled === undefined ? "" : text) {
        meet(spelled as number);
        letters[left][alphabet.symbol(letter.codePointAt(0) as number)] += count;
      }
    }
    meet(CATEGORY.boundary);
  }
  return { pairs, letters };
}

/** p(right | left), smoothed towards p(right's tag | left's tag) p(right | its tag). */
function connectivityTable(pairs: Float64Array[], categories: Categories): Uint8Array {
  const size = pairs.length;
  const groupOf = (category: number): number =>
    category === CATEGORY.boundary ? TAGS.length : categories.tags[category];
  const groupPairs = matrix(TAGS.length + 1, TAGS.length + 1);
  const arrivals = new Float64Array(size).fill(0.5);
  const groupArrivals = new Float64Array(TAGS.length + 1);
  pairs.forEach((row, left) => {
    row.forEach((count, right) => {
      groupPairs[groupOf(left)][groupOf(right)] += count;
      arrivals[right] += count;
    });
  });
  for (let right = 0; right < size; right++) groupArrivals[groupOf(right)] += arrivals[right];

  const table = new Uint8Array(size * size);
  pairs.forEach((row, left) => {
    const groupRow = groupPairs[groupOf(left)];
    const [total, groupTotal] = [sum(row), sum(groupRow) + 1];
    row.forEach((count, right) => {
      const cooccurrences = groupRow[groupOf(right)];
      const prior = ((cooccurrences / groupTotal) * arrivals[right]) / groupArrivals[groupOf(right)];
      let probability = cooccurrences < MIN_COOCCURRENCES ? 0 : (count + TAG_PRIOR * prior) / (total + TAG_PRIOR);
      if (FALLBACK_CATEGORIES.includes(left) && FALLBACK_CATEGORIES.includes(right)) probability += FALLBACK_FLOOR;
      // Writers put a stray space before a particle or the copula, which the treebanks never show.
      if (left === CATEGORY.boundary && /^(J|VCP)/.test(TAGS[categories.tags[right]]))
        probability += (STRAY_SPACE * arrivals[right]) / groupTotal;
      // An unfinished morpheme could turn out to be anything, and two spaces are as good as one.
      const free = [left, right].includes(CATEGORY.unfinished) || (left === CATEGORY.boundary && right === left);
      table[left * size + right] = free ? 0 : probability > 0 ? costByte(probability) : IMPOSSIBLE;
    });
  });
  return table;
}

/** For each symbol, its cost in the category that spells it, then in an unknown common noun. */
function spellingTable(letters: Float64Array[], alphabet: Alphabet): Uint8Array {
  const totals = letters.map((row) => sum(row) + 100);
  const table = new Uint8Array(2 * alphabet.size);
  for (let symbol = 0; symbol < alphabet.size; symbol++) {
    const share = (category: number): number => (letters[category][symbol] + 0.3) / totals[category];
    const sign = FALLBACK_CATEGORIES.find((category) => category < TAGS.length && letters[category][symbol] > 0);
    table[2 * symbol] = costByte(share(sign ?? CATEGORY.unknownProper));
    table[2 * symbol + 1] = costByte(share(CATEGORY.unknownCommon));
  }
  return table;
}

/** Learns how categories connect. Nouns that are not `isKnown` teach it how unknown words are spelled and used. */
export function connectivitySections(
  observations: readonly Observation[],
  isKnown: (key: MorphemeKey) => boolean,
  categories: Categories,
  alphabet: Alphabet,
): Section[] {
  const { pairs, letters } = count(observations, isKnown, categories, alphabet);
  return [
    section(SECTION.categories, categories.tags),
    section(SECTION.connectivity, connectivityTable(pairs, categories)),
    section(SECTION.spelling, spellingTable(letters, alphabet)),
  ];
}
