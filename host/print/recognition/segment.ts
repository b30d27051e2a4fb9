// Recognition-driven segmentation, by lazy shortest path: only the stretches on the best path so far go through the
// network, and the rest are costed by their shape. Clean print takes little more than one network call a character.

import { PLAIN_SHAPES } from "../characters.js";
import { findCuts, spansBetween } from "../cuts.js";
import type { PrintKernel } from "../kernel.js";
import { BAND_POINTS } from "../strip.js";
import { Costs, isLatin, type Stretch } from "./costs.js";
import { type Glyph, readGlyph } from "./glyph.js";

/** Network calls for each character's length of line, and more for each confident glyph, so a picture is soon dropped. */
const [BUDGET, REWARD] = [3.5, 8];
/** In slices: how far to each side of a Latin letter more are expected. */
const LATIN_REACH = 20;
/** Confidences above which a glyph earns more calls, and above which a Latin letter makes others likely. */
const [REWARDED, LATIN_CONFIDENCE] = [0.6, 0.5];

interface Edge extends Stretch {
  cost: number;
  /** Undefined until it is read, and null for noise. */
  glyph: Glyph | null | undefined;
}

/** `edges` are in the order of their first cuts. Returns the indices of some. */
function cheapestPath(edges: readonly Edge[], cutCount: number): number[] {
  const costs = new Float64Array(cutCount).fill(Infinity, 1);
  const last = new Int32Array(cutCount).fill(-1);
  for (let index = 0; index < edges.length; index++) {
    const { from, to, cost } = edges[index];
    if (!(costs[from] + cost < costs[to])) continue;
    costs[to] = costs[from] + cost;
    last[to] = index;
  }
  const path: number[] = [];
  for (let index = last[cutCount - 1]; index >= 0; index = last[edges[index].from]) path.push(index);
  return path.reverse();
}

function expectLatin(edges: readonly Edge[], index: number, costs: Costs): void {
  const [start, end] = [edges[index].start - LATIN_REACH, edges[index].end + LATIN_REACH];
  let first = index;
  while (first > 0 && edges[first - 1].start >= start) first--;
  for (let at = first; at < edges.length && edges[at].start < end; at++) {
    const edge = edges[at];
    if (edge.glyph === undefined && edge.end <= end) edge.cost = Math.min(edge.cost, costs.expectedOfLatin(edge));
  }
}

/** Reads the line in the kernel's strip. */
export function chooseCuts(kernel: PrintKernel, profile: Uint16Array, vertical: boolean): Glyph[] {
  const cuts = findCuts(profile);
  const costs = new Costs(profile, cuts, vertical);
  const edges: Edge[] = [];
  for (const stretch of spansBetween(cuts)) {
    const { start, end, from, to } = stretch;
    edges.push({ start, end, from, to, cost: costs.expected(stretch), glyph: undefined });
    if (to === from + 1) edges.push({ start, end, from, to, cost: costs.ofNoise(stretch), glyph: null });
  }
  for (let budget = BUDGET * (3 + profile.length / 2 / BAND_POINTS); ; ) {
    const path = cheapestPath(edges, cuts.length);
    const unread = path.filter((index) => edges[index].glyph === undefined);
    if (unread.length === 0) return path.flatMap((index) => edges[index].glyph ?? []);
    for (const index of unread) {
      const glyph = readGlyph(kernel, edges[index], vertical);
      edges[index].glyph = glyph;
      edges[index].cost = costs.ofGlyph(edges[index], glyph);
      if (glyph.confidence > REWARDED && !PLAIN_SHAPES.test(glyph.candidates[0].text)) budget += REWARD;
      if (glyph.confidence > LATIN_CONFIDENCE && isLatin(glyph) && !vertical) expectLatin(edges, index, costs);
    }
    budget -= unread.length;
    if (budget < 0) for (const edge of edges) if (edge.glyph === undefined) edge.cost = Infinity;
  }
}
