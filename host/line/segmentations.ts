// The ways of cutting a row that shape and geometry leave open, for the language model to choose among.

import { describeGroup, weighEvidence } from "./evidence.js";
import type { Glyph } from "./glyphs.js";
import type { Cut, Group } from "./groups.js";

export interface Step {
  glyph: Glyph;
  /** The clear space before it beyond its own and its neighbour's bearings, in character sizes; Infinity at a row's start. */
  gap: number;
}

export interface Segmentation {
  steps: Step[];
  logScore: number;
}

/** The segmentations, best first, of the strokes between two cuts that every good path takes. */
export type Stretch = Segmentation[];

/** Paths within this many nats of the best stay open. */
const MARGIN = 4;
const MOST_SEGMENTATIONS = 4;
/** After this many cuts without a certain one, the best path's next cut is taken as certain. */
const LONGEST_STRETCH = 16;

/** Writers who keep an even pitch leave room on each side of a narrow character, which is no word space. */
const bearingOf = ({ along }: Group): number => Math.max(0, Math.min(0.9 - along, 0.4)) / 4;

/** Splits a row into stretches. `groups` are by the cut at which they end. */
export function findStretches(
  cuts: readonly Cut[],
  groups: readonly Group[][],
  glyphOf: (group: Group) => Glyph,
  vertical: boolean,
  weights: Float64Array,
): Stretch[] {
  const glyphs = groups.map((ending) => ending.map(glyphOf));
  const scores = groups.map((ending, to) =>
    ending.map((group, i) => weighEvidence(describeGroup(group, cuts, glyphs[to][i], vertical), weights)),
  );
  const scoreOf = (to: number, i: number): number => scores[to][i];
  const before = new Float64Array(cuts.length).fill(-Infinity, 1);
  const after = new Float64Array(cuts.length).fill(-Infinity, 0, -1);
  // For each cut, that of the last group on the best path to it.
  const bearings = new Float64Array(cuts.length);
  for (let to = 1; to < cuts.length; to++) {
    groups[to].forEach((group, i) => {
      const score = before[group.from] + scoreOf(to, i);
      if (score <= before[to]) return;
      before[to] = score;
      bearings[to] = bearingOf(group);
    });
  }
  const best = before[cuts.length - 1];
  const isOpen = (to: number, i: number): boolean =>
    before[groups[to][i].from] + scoreOf(to, i) + after[to] > best - MARGIN;
  // For each cut, the earliest cut from which an open group reaches beyond it.
  const bridgedFrom = new Float64Array(cuts.length).fill(Infinity);
  for (let to = cuts.length - 1; to > 0; to--) {
    bridgedFrom[to - 1] = bridgedFrom[to];
    groups[to].forEach(({ from }, i) => {
      after[from] = Math.max(after[from], after[to] + scoreOf(to, i));
      if (isOpen(to, i)) bridgedFrom[to - 1] = Math.min(bridgedFrom[to - 1], from);
    });
  }

  const stretches: Stretch[] = [];
  let first = 0;
  let paths: Segmentation[][] = [[{ steps: [], logScore: 0 }]];
  for (let to = 1; to < cuts.length; to++) {
    const arriving: Segmentation[] = [];
    groups[to].forEach((group, i) => {
      const { from } = group;
      if (from < first || !isOpen(to, i)) return;
      const step = { glyph: glyphs[to][i], gap: cuts[from].gap - bearings[from] - bearingOf(group) };
      for (const { steps, logScore } of paths[from - first])
        arriving.push({ steps: [...steps, step], logScore: logScore + scoreOf(to, i) });
    });
    const kept = arriving.sort((a, b) => b.logScore - a.logScore).slice(0, MOST_SEGMENTATIONS);
    const isOnBestPath = kept.length > 0 && before[first] + kept[0].logScore + after[to] > best - 1e-6;
    if (kept.length > 0 && (bridgedFrom[to] >= to || (to - first >= LONGEST_STRETCH && isOnBestPath))) {
      stretches.push(kept);
      [first, paths] = [to, [[{ steps: [], logScore: 0 }]]];
    } else paths.push(kept);
  }
  return stretches;
}
