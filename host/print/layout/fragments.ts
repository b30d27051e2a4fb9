// Measures the band that each chain runs in. A fragment is a chain with its band: a line, or a part of one.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { clamp, quantile, sumOf } from "../../core/statistics.js";
import type { Band } from "../strip.js";
import type { Chain } from "./chains.js";
import type { Component } from "./components.js";
import {
  bandBox,
  boxAlong,
  endOf,
  highOf,
  lengthOf,
  lowOf,
  middleOf,
  overlapAlong,
  startOf,
  thicknessOf,
} from "./geometry.js";
import { Grid } from "./grid.js";
import type { Rule } from "./rules.js";

export interface Fragment extends Box {
  vertical: boolean;
  band: Band;
}

/** In thicknesses: how often the middle of a long band is measured, and how far a short one looks for its line. */
const KNOT_SPACING = 7;
const NEIGHBOUR_REACH = 7;
/** In thicknesses: a shorter fragment shows too little of its band. */
const SHORT = 4;
/** In pixels. */
const MIN_THICKNESS = 6;
/** In line thicknesses: the lengths of a character of extended type. */
const [MIN_EXTENDED, MAX_EXTENDED] = [1.2, 1.65];
/** Ruby makes a window of a vertical line this many times as thick as the others. */
const RUBY_WIDENING = 1.33;
/** In its thicknesses: how far from the middle of a line a fragment may reach and still be in line with it. */
const IN_LINE = 0.62;
/** In line thicknesses: how far a band is lengthened into white at its start and its end, and toward other ink. */
const [START_OVERRUN, END_OVERRUN, MIN_OVERRUN] = [0.5, 0.75, 0.2];
/** The share of the thicker of two chains by which they must overlap across to be one line. */
const SAME_LINE_OVERLAP = 0.6;

/** The extent across of about one character's worth of components. */
interface Window {
  along: number;
  low: number;
  high: number;
}

function windowsOf({ vertical, components, start }: Chain): Window[] {
  const thicknesses = components.map((component) => thicknessOf(component, vertical));
  const step = Math.max(quantile(thicknesses, 0.85), 0.7 * quantile(thicknesses, 1));
  const windows: Window[] = [];
  for (const component of components) {
    const index = Math.max(
      0,
      Math.floor(((startOf(component, vertical) + endOf(component, vertical)) / 2 - start) / step),
    );
    windows[index] ??= { along: start + (index + 0.5) * step, low: Infinity, high: -Infinity };
    windows[index].low = Math.min(windows[index].low, lowOf(component, vertical));
    windows[index].high = Math.max(windows[index].high, highOf(component, vertical));
  }
  return windows.filter(Boolean);
}

/** How far an edge of the band lies from its mean at a place, by a straight line through the windows near it. */
function driftAt(windows: readonly Window[], edge: "low" | "high", place: number, thickness: number): number {
  const reach = KNOT_SPACING * thickness;
  let [total, alongs, acrosses, squares, products] = [0, 0, 0, 0, 0];
  for (const window of windows) {
    const along = window.along - place;
    const weight = 1 / (1 + (along / reach) ** 4);
    total += weight;
    alongs += weight * along;
    acrosses += weight * window[edge];
    squares += weight * along * along;
    products += weight * along * window[edge];
  }
  const [along, across] = [alongs / total, acrosses / total];
  // The last term keeps a few windows from tilting it.
  const slope = (products / total - along * across) / (squares / total - along ** 2 + 4 * thickness ** 2);
  return across - slope * along - sumOf(windows, (window) => window[edge]) / windows.length;
}

/** A band bends only as far as both its edges do: ruby and descenders move one. */
function bendAt(windows: readonly Window[], place: number, thickness: number): number {
  const [low, high] = [driftAt(windows, "low", place, thickness), driftAt(windows, "high", place, thickness)];
  return low * high <= 0
    ? 0
    : Math.sign(low) * Math.min(Math.abs(low + high) / 2, 1.5 * Math.abs(low), 1.5 * Math.abs(high));
}

/** The middle of a band at a place along, or at its nearer end. */
export function middleOfBand({ start, end, middles }: Band, along: number): number {
  const place = (middles.length - 1) * clamp((along - start) / (end - start), 0, 1);
  const knot = Math.min(Math.floor(place), middles.length - 2);
  return middles[knot] + (middles[knot + 1] - middles[knot]) * (place - knot);
}

/** How much longer than thick the characters are, if they are plainly so. Two that touch would be longer still. */
function aspectOf({ components, vertical }: Chain, thickness: number): number {
  const whole = components.filter((component) => thicknessOf(component, vertical) > 0.8 * thickness);
  const lengths = whole.map((component) => lengthOf(component, vertical) / thickness);
  const long = lengths.filter((length) => length > MIN_EXTENDED && length < MAX_EXTENDED);
  return long.length >= 3 && sumOf(long, Number) > 0.3 * sumOf(lengths, Number) ? quantile(long, 0.5) : 1;
}

/** Leaves out the windows of a vertical line that ruby has widened. */
function withoutRuby(windows: Window[], size: number): Window[] {
  const filled = windows.map(({ low, high }) => high - low).filter((extent) => extent > 0.85 * size);
  const widest = filled.length > 3 ? RUBY_WIDENING * quantile(filled, 0.25) : Infinity;
  return windows.filter(({ low, high }) => high - low < widest);
}

function measureBand(chain: Chain, size: number): Band {
  const { start, end } = chain;
  const all = windowsOf(chain);
  const windows =
    chain.vertical && thicknessOf(boundsOf(chain.components), true) < 2.2 * size ? withoutRuby(all, size) : all;
  const extents = windows.map(({ low, high }) => high - low);
  const typical = quantile(extents, 0.75);
  const full = windows.filter((_, i) => extents[i] > 0.8 * typical && extents[i] < 1.2 * typical);
  const pieces = Math.max(1, Math.round((end - start) / (KNOT_SPACING * typical)));
  const knots = Array.from({ length: pieces + 1 }, (_, i) =>
    bendAt(full, start + ((end - start) * i) / pieces, typical),
  );
  const rough = { start, end, middles: knots, thickness: typical };
  const offsets = (edge: "low" | "high") => windows.map((each) => each[edge] - middleOfBand(rough, each.along));
  const [low, high] = [quantile(offsets("low"), 0.2), quantile(offsets("high"), 0.8)];
  const middles = knots.map((knot) => knot + (low + high) / 2);
  return { start, end, middles, thickness: high - low, aspect: aspectOf(chain, high - low) };
}

function fragmentOf(vertical: boolean, band: Band): Fragment {
  const { start, end, middles, thickness } = band;
  const [low, high] = [Math.min(...middles) - thickness / 2, Math.max(...middles) + thickness / 2];
  return { ...boxAlong(vertical, start, end, low, high), vertical, band };
}

/** A short fragment, such as a list's number, takes the band of a longer one that it stands in line with. */
function borrowBand(fragment: Fragment, grid: Grid<Fragment>, components: Grid<Component>, size: number): Fragment {
  const { vertical, band } = fragment;
  const [length, reach] = [lengthOf(fragment, vertical), NEIGHBOUR_REACH * Math.max(band.thickness, size)];
  if (length > SHORT * Math.max(band.thickness, size)) return fragment;
  const [low, high] = [lowOf(fragment, vertical), highOf(fragment, vertical)];
  const lenders = grid.near(boxAlong(vertical, band.start - reach, band.end + reach, low, high)).filter((other) => {
    const { thickness } = other.band;
    if (other.vertical !== vertical || thickness < band.thickness || thickness > 2.6 * longSide(fragment)) return false;
    if (lengthOf(other, vertical) < (thickness < 1.5 * size ? 0.8 : 3) * thickness) return false;
    const middle = middleOfBand(other.band, band.start);
    return other !== fragment && low > middle - IN_LINE * thickness && high < middle + IN_LINE * thickness;
  });
  if (lenders.length === 0) return fragment;
  const lender = lenders.reduce((a, b) => (lengthOf(b, vertical) > lengthOf(a, vertical) ? b : a)).band;
  const middle = middleOfBand(lender, band.start);
  const { thickness } = lender;
  // Its punctuation may lie outside the band that it had.
  const around = boxAlong(vertical, band.start, band.end + 0.6 * thickness, middle, middle + thickness / 2);
  const stops = components.near(around).filter((component) => longSide(component) < 0.4 * thickness);
  const end = endOf(boundsOf([fragment, ...stops]), vertical);
  return fragmentOf(vertical, { start: band.start, end, middles: [middle, middle], thickness });
}

/** Lengthens a band into the white at its ends, for components that are too faint to have been found. */
function withOverrun(fragment: Fragment, components: Grid<Component>): Fragment {
  const { vertical, band } = fragment;
  const { start, end, thickness } = band;
  const isClear = (from: number, length: number): boolean => {
    const middle = middleOfBand(band, from);
    const box = bandBox(vertical, from, from + length, middle, thickness);
    return components.near(box).every((component) => longSide(component) < 0.2 * thickness);
  };
  const before = isClear(start - 1 - 1.4 * thickness, 1.4 * thickness) ? START_OVERRUN : MIN_OVERRUN;
  const after = isClear(end + 1, thickness) ? END_OVERRUN : MIN_OVERRUN;
  return { ...fragment, band: { ...band, start: start - before * thickness, end: end + after * thickness } };
}

/** Joins the chains that are parts of one line and overlap or all but meet. */
function joinOverlapping(chains: readonly Chain[], rules: Grid<Rule>, size: number): Chain[] {
  const boxed = chains.map((chain) => ({ ...boundsOf(chain.components), chain: { ...chain }, isJoined: false }));
  const grid = new Grid(boxed, 4 * size);
  for (const box of boxed) {
    const { chain } = box;
    const { vertical } = chain;
    for (const other of box.isJoined ? [] : grid.near(grown(box, 0.4 * thicknessOf(box, vertical)))) {
      if (other === box || other.isJoined || other.chain.vertical !== vertical) continue;
      const [own, others] = [thicknessOf(box, vertical), thicknessOf(other, vertical)];
      if (overlapAlong(box, other, !vertical) < SAME_LINE_OVERLAP * Math.max(own, others)) continue;
      const [near, far] = [Math.min(chain.end, other.chain.end), Math.max(chain.start, other.chain.start)];
      const middle = middleOf(box, vertical);
      if (far > near && rules.near(boxAlong(vertical, near, far, middle, middle)).length > 0) continue;
      other.isJoined = true;
      chain.components = chain.components.concat(other.chain.components);
      [chain.start, chain.end] = [Math.min(chain.start, other.chain.start), Math.max(chain.end, other.chain.end)];
    }
  }
  return boxed.filter(({ isJoined }) => !isJoined).map(({ chain }) => chain);
}

export function measureChains(
  chains: readonly Chain[],
  components: Grid<Component>,
  rules: Grid<Rule>,
  size: number,
): Fragment[] {
  const rough = joinOverlapping(chains, rules, size).map((chain) =>
    fragmentOf(chain.vertical, measureBand(chain, size)),
  );
  const lenders = new Grid(rough, 4 * size);
  return rough
    .map((fragment) => withOverrun(borrowBand(fragment, lenders, components, size), components))
    .filter((fragment) => fragment.band.thickness >= MIN_THICKNESS);
}
