// The radical sets that packs carry. `npm run radicals` measures the alternatives.

import type { Language } from "../../../host/core/tags.js";
import { selectByGenerality, type Weights } from "./generality.js";
import type { RadicalGraph, Selection } from "./graph.js";
import { isRun, type Piece } from "./pieces.js";

/** Bytes for a pack's radical sections: what the limit on the pack's size leaves, or that on `radical-han`. */
export const RADICAL_BUDGETS: Record<Language, number> = {
  "zh-Hans": 375_000,
  "zh-Hant": 375_000,
  ja: 375_000,
  ko: 200_000,
  han: 475_000,
};

const WEIGHTS: Record<Language, Weights> = {
  "zh-Hans": { generality: 2.4, complexity: 1, count: 1 },
  "zh-Hant": { generality: 2.4, complexity: 1, count: 1 },
  ja: { generality: 2.4, complexity: 1, count: 1 },
  ko: { generality: 2.4, complexity: 1, count: 1 },
  han: { generality: 5.5, complexity: 1, count: 1 },
};

/** `components` takes each character's first split as its source gives it, and so uses neither of the patent's techniques. */
export const RADICAL_CHOICES = ["generality", "components", "none"] as const;
export type RadicalChoice = (typeof RADICAL_CHOICES)[number];

const isCompound = ({ to, children }: Piece): boolean =>
  to >= 5 && children.filter((child) => child.to - child.from > 1).length >= 2;

export function selectionFor(
  choice: Exclude<RadicalChoice, "none">,
  language: Language,
  graph: RadicalGraph,
): Selection {
  const select: Selection = choice === "generality" ? selectByGenerality(graph, WEIGHTS[language]) : (piece) => [piece];
  // A compound is split at least once, even if it is a radical of others, so that a learner can be shown its parts.
  // The runs of a part that another interrupts are not split further, or nothing would say that they belong together.
  return (character) =>
    isCompound(character)
      ? character.children.flatMap((child) => (isRun(child) ? [child] : select(child)))
      : select(character);
}
