// The radical sets that packs carry. `npm run radicals` measures the alternatives.

import type { Language } from "../../../host/core/tags.js";
import { PLANES } from "../../../host/pen/radicals/models.js";
import type { Corpus } from "./corpus.js";
import { selectByGenerality, type Weights } from "./generality.js";
import type { Selection } from "./graph.js";
import { descriptionLengthCriterion, layersOf, selectLayer } from "./layers.js";
import { buildLexicon } from "./lexicon.js";
import { isRun, type Piece } from "./pieces.js";
import { fitsFormat, type RadicalSet, sizeOf, trainRadicals } from "./train.js";

/** Bytes for a pack's radical sections: what the limit on the pack's size leaves, or that on `radical-han`. */
export const RADICAL_BUDGETS: Record<Language, number> = {
  "zh-Hans": 375_000,
  "zh-Hant": 420_000,
  ja: 375_000,
  ko: 200_000,
  han: 475_000,
};

const WEIGHTS: Record<Language, Weights> = {
  "zh-Hans": { generality: 2.4, complexity: 1, count: 1 },
  "zh-Hant": { generality: 3.5, complexity: 1, count: 1 },
  ja: { generality: 2.4, complexity: 1, count: 1 },
  ko: { generality: 2.4, complexity: 1, count: 1 },
  han: { generality: 5.5, complexity: 1, count: 1 },
};

/**
 * The patent's two techniques, where `layers` is the progressive splitting graph. `components` takes each character's
 * first split as its source gives it, and so uses neither.
 */
export const RADICAL_CHOICES = ["generality", "layers", "components", "none"] as const;
export type RadicalChoice = (typeof RADICAL_CHOICES)[number];

const isCompound = ({ to, children }: Piece): boolean =>
  to >= 5 && children.filter((child) => child.to - child.from > 1).length >= 2;

/**
 * A compound is split at least once, even if it is a radical of others, so that a learner can be shown its parts.
 * The runs of a part that another interrupts are not split further, or nothing would say that they belong together.
 */
export const splittingCompounds =
  (select: Selection): Selection =>
  (character) =>
    isCompound(character)
      ? character.children.flatMap((child) => (isRun(child) ? [child] : select(child)))
      : select(character);

export const parameterCount = ({ models }: RadicalSet): number =>
  PLANES.length * models.flat().reduce((sum, { states }) => sum + states.length, 0);

/** The layer that a pack can hold with the best criterion, which rises from the strokes upward to one peak. */
function trainBestLayer(corpus: Corpus, budget: number): RadicalSet {
  let best: { set: RadicalSet; criterion: number } | undefined;
  for (const layer of layersOf(corpus.graph, corpus.alphabet.keys()).reverse()) {
    const select = splittingCompounds(selectLayer(layer));
    // The lowest layers spell characters with too many radicals, which shows without training.
    if (!fitsFormat(buildLexicon(corpus.trees, select, () => 1))) continue;
    const set = trainRadicals(corpus, select, budget);
    const criterion = descriptionLengthCriterion(set.logLikelihood, parameterCount(set), corpus.observations.length);
    if (best && criterion < best.criterion) break;
    if (fitsFormat(set.lexicon) && sizeOf(set) <= budget) best = { set, criterion };
  }
  if (!best) throw new Error(`no layer of the splitting graph fits in ${budget} bytes; use --radicals generality`);
  return best.set;
}

export function trainChoice(choice: Exclude<RadicalChoice, "none">, language: Language, corpus: Corpus): RadicalSet {
  const budget = RADICAL_BUDGETS[language];
  if (choice === "layers") return trainBestLayer(corpus, budget);
  const select: Selection =
    choice === "generality" ? selectByGenerality(corpus.graph, WEIGHTS[language]) : (piece) => [piece];
  return trainRadicals(corpus, splittingCompounds(select), budget);
}
