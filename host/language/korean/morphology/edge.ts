import type { Dictionary, Paradigm } from "../tables/dictionary.js";
import type { Arc } from "./letter-graph.js";
import { CATEGORY, type Morpheme, TAGS } from "./tags.js";

/** A spelling, left to right. Spellings that end alike share their tails. */
export interface Letters {
  arc: Arc;
  next: Letters | undefined;
}

/** One morpheme, or one boundary between eojeols, found in the lattice. */
export interface Edge {
  to: number;
  paradigm: Paradigm;
  /** Undefined for a morpheme that leaves no letter, and for a boundary that was not written. */
  letters: Letters | undefined;
  /** The recogniser's log scores for its letters, plus its weighted emission. */
  own: number;
  /** The best score of a chain from its right side to the end of the lattice. */
  rest: number;
  /** `own` plus `rest`. */
  total: number;
  /** Its key in the co-occurrence table, once the search has needed it; until then -1. */
  word: number;
}

export function baseForm({ letters, paradigm }: Edge): string {
  let spelling = "";
  for (let letter = letters; letter; letter = letter.next) spelling += String.fromCodePoint(letter.arc.code);
  return spelling.slice(0, Math.max(spelling.length - paradigm.strip, 0)) + paradigm.append;
}

export const isUnknownWord = (category: number): boolean =>
  category === CATEGORY.unknownProper || category === CATEGORY.unknownCommon;

/** The morphemes of a chain of edges. The syllables of an unknown word become one. */
export function toMorphemes(edges: readonly Edge[], dictionary: Dictionary): Morpheme[] {
  const morphemes: Morpheme[] = [];
  edges.forEach((edge, i) => {
    const { category } = edge.paradigm;
    if (category === CATEGORY.boundary) return;
    const continues = isUnknownWord(category) && edges[i - 1]?.paradigm.category === category;
    if (continues) morphemes[morphemes.length - 1].text += baseForm(edge);
    else morphemes.push({ text: baseForm(edge), tag: TAGS[dictionary.categoryTags[category]] });
  });
  return morphemes;
}
