// Text line finding: links components into chains, runs of a line with no wide gap. The thickest go first, since
// they span the whole band of their line, and the pieces of other characters then fall within it.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import type { Component } from "./components.js";
import { boxAlong, endOf, highOf, lengthOf, lowOf, middleOf, overlapAlong, startOf, thicknessOf } from "./geometry.js";
import type { Grid } from "./grid.js";
import type { Rule } from "./rules.js";

export interface Chain {
  vertical: boolean;
  components: Component[];
  /** Along. It covers components that the chain shares with a neighbouring line, too. */
  start: number;
  end: number;
}

// All in thicknesses of the band.
/** The widest gap within a chain, and beside a small one: full-width punctuation is mostly white. */
const [GAP, PUNCTUATION_GAP] = [0.85, 1.15];
const SMALL = 0.4;
/** Small components that go on for longer, or in greater number, are other text or a row of dots. */
const [LONGEST_TAIL, MAX_IN_TAIL] = [3.3, 10];
const SLACK = 0.14;
/** A component this thick is two characters of neighbouring lines that touch. */
const SHARED = 1.45;
/** The thickest component that two lines can share. */
const THICKEST_SHARED = 3.5;
/** The share of a component's thickness that must lie within the band. */
const MIN_INSIDE = 0.65;
/** A component thicker than the first of these moves the band's middle toward its own, by the second as a share. */
const [STEERING_THICKNESS, STEERING_RATE] = [0.75, 0.25];

interface Surroundings {
  components: Grid<Component>;
  rules: Grid<Rule>;
  taken: Set<Component>;
}

/** Follows a band from its seed, one way, and adds what it finds to the chain. */
function extend(chain: Chain, seed: Box, thickness: number, way: 1 | -1, around: Surroundings): void {
  const { vertical } = chain;
  const [nearOf, farOf] = way > 0 ? [startOf, endOf] : [endOf, startOf];
  const seen = new Set(chain.components);
  let middle = middleOf(seed, vertical);
  // Places are multiplied by `way`, so that they always grow.
  let reached = way * farOf(boundsOf([seed, ...chain.components]), vertical);
  let solid = reached;
  let tail: Component[] = [];
  const between = (from: number, to: number, half: number) =>
    boxAlong(vertical, Math.min(way * from, way * to), Math.max(way * from, way * to), middle - half, middle + half);

  for (let from = way * nearOf(seed, vertical), isGrowing = true; isGrowing; from = reached - thickness) {
    isGrowing = false;
    const ahead = around.components.near(between(from, reached + PUNCTUATION_GAP * thickness, thickness / 2));
    for (const component of ahead.sort((a, b) => way * (nearOf(a, vertical) - nearOf(b, vertical)))) {
      if (seen.has(component)) continue;
      const [own, half] = [thicknessOf(component, vertical), (0.5 + SLACK) * thickness];
      const inside =
        Math.min(highOf(component, vertical), middle + half) - Math.max(lowOf(component, vertical), middle - half);
      const isShared = own > SHARED * thickness;
      if (
        around.taken.has(component) ||
        (isShared ? own > THICKEST_SHARED * thickness || inside < thickness : inside < MIN_INSIDE * own)
      ) {
        continue;
      }
      const isSmall = longSide(component) < SMALL * thickness;
      const gap = way * nearOf(component, vertical) - reached;
      const widest =
        isSmall || reached > solid ? PUNCTUATION_GAP : GAP * Math.min(1, (2 * longSide(component)) / thickness);
      if (gap > widest * thickness) continue;
      const crossed = gap > 0 ? around.rules.near(between(reached, reached + gap, 0)) : [];
      if (crossed.some((rule) => rule.vertical !== vertical)) continue;

      seen.add(component);
      isGrowing = true;
      reached = Math.max(reached, way * farOf(component, vertical));
      if (!isShared) tail.push(component);
      if (!isSmall) solid = Math.max(solid, way * farOf(component, vertical));
      if (!isSmall || reached <= solid) {
        chain.components.push(...tail);
        tail = [];
      }
      if (!isShared && own > STEERING_THICKNESS * thickness)
        middle += STEERING_RATE * (middleOf(component, vertical) - middle);
      if (reached - solid > LONGEST_TAIL * thickness) {
        isGrowing = false;
        break;
      }
    }
  }
  if (tail.length <= MAX_IN_TAIL && reached - solid <= LONGEST_TAIL * thickness) chain.components.push(...tail);
  else reached = solid;
  chain[way > 0 ? "end" : "start"] = way * reached;
}

/** Whether the projection profile has a valley along the chain, as it does when a seed is as thick as two lines. */
function isDouble({ vertical, components }: Chain): boolean {
  const others = components.slice(1);
  if (others.length < 8) return false;
  const bounds = boundsOf(others);
  const [low, thickness] = [lowOf(bounds, vertical), thicknessOf(bounds, vertical)];
  const depths = Array.from({ length: 19 }, (_, i) => {
    const across = low + (thickness * (i + 1)) / 20;
    const isCrossed = (component: Component) =>
      lowOf(component, vertical) < across && across < highOf(component, vertical);
    return sumOf(others, (component) => (isCrossed(component) ? lengthOf(component, vertical) : 0));
  });
  const least = Math.max(0.2 * Math.max(...depths), 0.9 * thickness);
  return depths.some((depth, i) => {
    const sides = Math.min(Math.max(0, ...depths.slice(0, i)), Math.max(0, ...depths.slice(i + 1)));
    return i >= 3 && i <= 15 && sides > least && depth < 0.2 * sides;
  });
}

/** A seed together with what stands close over and under it, as the letters of a Hangul syllable do. */
function stackOf(seed: Component, vertical: boolean, size: number, components: Grid<Component>): Box {
  const own = longSide(seed);
  const isFlat = (component: Component) => lengthOf(component, vertical) > 3 * thicknessOf(component, vertical);
  const [gap, thickest] = own > 1.5 * size ? [0.1 * own, 1.5 * own] : [0.2 * size, Math.min(1.25 * size, 2.2 * own)];
  // The strokes of 三 stand far apart.
  const strokes = isFlat(seed) && own > 0.7 * size ? components.near(grown(seed, 0.85 * own)).filter(isFlat) : [];
  let stack: Box = seed;
  for (const component of [...components.near(grown(seed, gap)), ...strokes]) {
    if (component === seed || overlapAlong(component, seed, vertical) <= 0) continue;
    const joined = boundsOf([stack, component]);
    if (longSide(joined) <= (strokes.includes(component) ? 1.05 * own : thickest)) stack = joined;
  }
  return stack;
}

/** `band` is the seed, or its stack. */
function grow(seed: Component, band: Box, vertical: boolean, size: number, around: Surroundings): Chain {
  const chain = { vertical, components: [seed], start: 0, end: 0 };
  const [length, own] = [lengthOf(band, vertical), thicknessOf(band, vertical)];
  // A stroke of 三 says how large its character is by its length alone.
  const thickness = length > 2.5 * own && length < 1.3 * size ? 1.15 * length : own;
  extend(chain, band, thickness, 1, around);
  extend(chain, band, thickness, -1, around);
  return chain;
}

/** Chains grow from `seeds`, and may take any of the grid's components. `size` is that of the typical character. */
export function findChains(
  seeds: readonly Component[],
  verticals: ReadonlySet<Component>,
  size: number,
  grids: Omit<Surroundings, "taken">,
): Chain[] {
  const around = { ...grids, taken: new Set<Component>() };
  const chains: Chain[] = [];
  const keep = (chain: Chain): void => {
    chains.push(chain);
    // A very thick chain may turn out to be a drawing, with text in it or beside it.
    const thickness = thicknessOf(boundsOf(chain.components), chain.vertical);
    const least = thickness > 3 * size ? Math.min(thickness / 2.5, 2 * size) : 0;
    for (const component of chain.components) if (longSide(component) > least) around.taken.add(component);
  };
  const starts = seeds.map((seed) => {
    const vertical = verticals.has(seed);
    const stack = stackOf(seed, vertical, size, grids.components);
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
