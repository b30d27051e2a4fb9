// Strings marks into chains: stretches of a line with no wide gap. The thickest marks go first, since they show the
// whole band of their line, and the pieces of other characters then fall within it.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import { boxAlong, endOf, highOf, lengthOf, lowOf, middleOf, overlapAlong, startOf, thicknessOf } from "./geometry.js";
import type { Grid } from "./grid.js";
import type { Mark } from "./marks.js";
import type { Rule } from "./rules.js";

export interface Chain {
  vertical: boolean;
  marks: Mark[];
  /** Along. It covers marks that the chain shares with a neighbouring line, too. */
  start: number;
  end: number;
}

// All in thicknesses of the band.
/** The widest gap within a chain, and beside a small mark: full-width punctuation is mostly white. */
const [GAP, PUNCTUATION_GAP] = [0.85, 1.15];
const SMALL = 0.4;
/** Small marks that go on for longer, or in greater number, are other text or a row of dots. */
const [LONGEST_TAIL, MOST_IN_TAIL] = [3.3, 10];
const SLACK = 0.14;
/** A mark this thick is two characters of neighbouring lines that touch. */
const SHARED = 1.45;

interface Surroundings {
  marks: Grid<Mark>;
  rules: Grid<Rule>;
  taken: Set<Mark>;
}

/** Follows a band from its seed, one way, and adds what it finds to the chain. */
function extend(chain: Chain, seed: Box, thickness: number, way: 1 | -1, around: Surroundings): void {
  const { vertical } = chain;
  const [nearOf, farOf] = way > 0 ? [startOf, endOf] : [endOf, startOf];
  const seen = new Set(chain.marks);
  let middle = middleOf(seed, vertical);
  // Places are multiplied by `way`, so that they always grow.
  let reached = way * farOf(boundsOf([seed, ...chain.marks]), vertical);
  let solid = reached;
  let tail: Mark[] = [];
  const between = (from: number, to: number, half: number) =>
    boxAlong(vertical, Math.min(way * from, way * to), Math.max(way * from, way * to), middle - half, middle + half);

  for (let from = way * nearOf(seed, vertical), isGrowing = true; isGrowing; from = reached - thickness) {
    isGrowing = false;
    const ahead = around.marks.near(between(from, reached + PUNCTUATION_GAP * thickness, thickness / 2));
    for (const mark of ahead.sort((a, b) => way * (nearOf(a, vertical) - nearOf(b, vertical)))) {
      if (seen.has(mark)) continue;
      const [own, half] = [thicknessOf(mark, vertical), (0.5 + SLACK) * thickness];
      const inside = Math.min(highOf(mark, vertical), middle + half) - Math.max(lowOf(mark, vertical), middle - half);
      const isShared = own > SHARED * thickness;
      if (around.taken.has(mark) || (isShared ? own > 3.5 * thickness || inside < thickness : inside < 0.65 * own)) {
        continue;
      }
      const isSmall = longSide(mark) < SMALL * thickness;
      const gap = way * nearOf(mark, vertical) - reached;
      const widest = isSmall || reached > solid ? PUNCTUATION_GAP : GAP * Math.min(1, (2 * longSide(mark)) / thickness);
      if (gap > widest * thickness) continue;
      const crossed = gap > 0 ? around.rules.near(between(reached, reached + gap, 0)) : [];
      if (crossed.some((rule) => rule.vertical !== vertical)) continue;

      seen.add(mark);
      isGrowing = true;
      reached = Math.max(reached, way * farOf(mark, vertical));
      if (!isShared) tail.push(mark);
      if (!isSmall) solid = Math.max(solid, way * farOf(mark, vertical));
      if (!isSmall || reached <= solid) {
        chain.marks.push(...tail);
        tail = [];
      }
      if (!isShared && own > 0.75 * thickness) middle += 0.25 * (middleOf(mark, vertical) - middle);
      if (reached - solid > LONGEST_TAIL * thickness) {
        isGrowing = false;
        break;
      }
    }
  }
  if (tail.length <= MOST_IN_TAIL && reached - solid <= LONGEST_TAIL * thickness) chain.marks.push(...tail);
  else reached = solid;
  chain[way > 0 ? "end" : "start"] = way * reached;
}

/** Whether a white channel runs down the chain, as it does when a seed is as thick as two lines. */
function isDouble({ vertical, marks }: Chain): boolean {
  const others = marks.slice(1);
  if (others.length < 8) return false;
  const bounds = boundsOf(others);
  const [low, thickness] = [lowOf(bounds, vertical), thicknessOf(bounds, vertical)];
  const depths = Array.from({ length: 19 }, (_, i) => {
    const across = low + (thickness * (i + 1)) / 20;
    const isCrossed = (mark: Mark) => lowOf(mark, vertical) < across && across < highOf(mark, vertical);
    return sumOf(others, (mark) => (isCrossed(mark) ? lengthOf(mark, vertical) : 0));
  });
  const least = Math.max(0.2 * Math.max(...depths), 0.9 * thickness);
  return depths.some((depth, i) => {
    const sides = Math.min(Math.max(0, ...depths.slice(0, i)), Math.max(0, ...depths.slice(i + 1)));
    return i >= 3 && i <= 15 && sides > least && depth < 0.2 * sides;
  });
}

/** A seed together with what stands close over and under it, as the letters of a Hangul syllable do. */
function stackOf(seed: Mark, vertical: boolean, size: number, marks: Grid<Mark>): Box {
  const own = longSide(seed);
  const isFlat = (mark: Mark) => lengthOf(mark, vertical) > 3 * thicknessOf(mark, vertical);
  const [gap, thickest] = own > 1.5 * size ? [0.1 * own, 1.5 * own] : [0.2 * size, Math.min(1.25 * size, 2.2 * own)];
  // The strokes of 三 stand far apart.
  const strokes = isFlat(seed) && own > 0.7 * size ? marks.near(grown(seed, 0.85 * own)).filter(isFlat) : [];
  let stack: Box = seed;
  for (const mark of [...marks.near(grown(seed, gap)), ...strokes]) {
    if (mark === seed || overlapAlong(mark, seed, vertical) <= 0) continue;
    const joined = boundsOf([stack, mark]);
    if (longSide(joined) <= (strokes.includes(mark) ? 1.05 * own : thickest)) stack = joined;
  }
  return stack;
}

/** `band` is the seed, or its stack. */
function grow(seed: Mark, band: Box, vertical: boolean, size: number, around: Surroundings): Chain {
  const chain = { vertical, marks: [seed], start: 0, end: 0 };
  const [length, own] = [lengthOf(band, vertical), thicknessOf(band, vertical)];
  // A stroke of 三 says how large its character is by its length alone.
  const thickness = length > 2.5 * own && length < 1.3 * size ? 1.15 * length : own;
  extend(chain, band, thickness, 1, around);
  extend(chain, band, thickness, -1, around);
  return chain;
}

/** Chains grow from `seeds`, and may take any of the grid's marks. `size` is that of the usual character. */
export function findChains(
  seeds: readonly Mark[],
  verticals: ReadonlySet<Mark>,
  size: number,
  grids: Omit<Surroundings, "taken">,
): Chain[] {
  const around = { ...grids, taken: new Set<Mark>() };
  const chains: Chain[] = [];
  const keep = (chain: Chain): void => {
    chains.push(chain);
    // A very thick chain may turn out to be a drawing, with text in it or beside it.
    const thickness = thicknessOf(boundsOf(chain.marks), chain.vertical);
    const least = thickness > 3 * size ? Math.min(thickness / 2.5, 2 * size) : 0;
    for (const mark of chain.marks) if (longSide(mark) > least) around.taken.add(mark);
  };
  const starts = seeds.map((seed) => {
    const vertical = verticals.has(seed);
    const stack = stackOf(seed, vertical, size, grids.marks);
    return { seed, vertical, stack, thickness: thicknessOf(stack, vertical) };
  });
  const doubles: typeof starts = [];
  for (const start of starts.sort((a, b) => b.thickness - a.thickness)) {
    const { seed, vertical, stack } = start;
    if (around.taken.has(seed)) continue;
    const chain = grow(seed, stack, vertical, size, around);
    if (isDouble(chain)) doubles.push(start);
    else keep(chain);
  }
  for (const { seed, vertical } of doubles) if (!around.taken.has(seed)) keep(grow(seed, seed, vertical, size, around));
  return chains;
}
