import { BOUNDARY, Chart } from "../../../../host/language/korean/morphology/chart.js";
import { type Edge, toMorphemes } from "../../../../host/language/korean/morphology/edge.js";
import { buildLetterGraph, certainPositions } from "../../../../host/language/korean/morphology/letter-graph.js";
import { ANALYSIS } from "../../../../host/language/korean/settings.js";
import type { Alphabet } from "../../../../host/language/korean/tables/alphabet.js";
import type { Dictionary } from "../../../../host/language/korean/tables/dictionary.js";
import { addCount } from "../../../common/counts.js";
import { startProgress } from "../../../common/progress.js";
import type { WeightedText } from "../corpus/sources.js";
import type { MorphemeKey } from "./keys.js";
import { keysOf, type Observation } from "./observations.js";

const SETTINGS = { ...ANALYSIS, chartMargin: 16 };
/** A treebank that has seen an eojeol this often knows better than the analyser how it is read. */
const TRUSTED_COUNT = 4;

/** The best chain of the chart, which is the best analysis out of context. */
function bestChain(chart: Chart): Edge[] {
  const chain: Edge[] = [];
  for (let node = 0, left = BOUNDARY; ; ) {
    const { silent, gap, written } = chart.cells[node];
    const afterUnwritten = chain.length > 0 && !chain[chain.length - 1].letters;
    const choices = afterUnwritten
      ? [...(left.category === BOUNDARY.category ? [] : gap), ...written]
      : [...silent, ...gap, ...written];
    const score = (edge: Edge): number => chart.connect(left, edge.paradigm) + edge.total;
    const best = choices.reduce((a, b) => (score(b) > score(a) ? b : a));
    if (best.paradigm === BOUNDARY && !best.letters) return chain;
    chain.push(best);
    [node, left] = [best.to, best.paradigm];
  }
}

export function countEojeols(text: readonly WeightedText[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { lines, weight } of text) {
    for (const line of lines) for (const eojeol of line.split(" ")) if (eojeol) addCount(counts, eojeol, weight);
  }
  return counts;
}

/** Each eojeol's morphemes, a missing space being an empty key. Digits and signs are one morpheme each. */
export function analyseEojeols(
  eojeols: readonly string[],
  dictionary: Dictionary,
  alphabet: Alphabet,
): MorphemeKey[][] {
  const progress = startProgress("analysing", eojeols.length);
  const analyses = eojeols.map((eojeol, i) => {
    if (i % 1000 === 0) progress.update(i);
    const chart = new Chart(buildLetterGraph(certainPositions(eojeol), alphabet), dictionary, SETTINGS);
    const words: Edge[][] = [[]];
    for (const edge of bestChain(chart)) {
      if (edge.paradigm.category === BOUNDARY.category) words.push([]);
      else words[words.length - 1].push(edge);
    }
    return words.flatMap((edges) => ["", ...keysOf(toMorphemes(edges, dictionary))]).slice(1);
  });
  progress.stop();
  return analyses;
}

/** What the raw text teaches. An ambiguous eojeol is shared among its analyses as it is in the treebanks. */
export function observeRawText(
  counts: Map<string, number>,
  analyses: Map<string, MorphemeKey[]>,
  tagged: Map<string, Observation[]>,
): Observation[] {
  const observations: Observation[] = [];
  for (const [eojeol, count] of counts) {
    const annotated = tagged.get(eojeol) ?? [];
    const total = annotated.reduce((sum, observation) => sum + observation.count, 0);
    if (total >= TRUSTED_COUNT) {
      // Analyses met once are mostly errors, which a frequent eojeol would multiply.
      for (const { keys, count: share } of annotated)
        if (share > 1) observations.push({ keys, count: (count * share) / total });
      continue;
    }
    observations.push({ keys: [], count });
    for (const key of analyses.get(eojeol) ?? []) {
      if (key === "") observations.push({ keys: [], count });
      else observations[observations.length - 1].keys.push(key);
    }
  }
  return observations;
}
