// Measures the band that each chain runs in. A fragment is a chain that is ready to be read.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { quantile, sumOf } from "../../core/statistics.js";
import type { Course } from "../strip.js";
import type { Chain } from "./chains.js";
import {
  bandOf,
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
import type { Mark } from "./marks.js";
import type { Rule } from "./rules.js";

export interface Fragment extends Box {
  vertical: boolean;
  course: Course;
}

/** In thicknesses: how often the middle of a long band is measured, and how far a short one looks for its line. */
const KNOT_SPACING = 7;
const NEIGHBOUR_REACH = 7;
/** In thicknesses: a shorter fragment shows too little of its band. */
const SHORT = 4;
/** In pixels. */
const LEAST_THICKNESS = 6;

/** The extent across of about one character's worth of marks. */
interface Window {
  along: number;
  low: number;
  high: number;
}

function windowsOf({ vertical, marks, start }: Chain): Window[] {
  const thicknesses = marks.map((mark) => thicknessOf(mark, vertical));
  const step = Math.max(quantile(thicknesses, 0.85), 0.7 * quantile(thicknesses, 1));
  const windows: Window[] = [];
  for (const mark of marks) {
    const index = Math.max(0, Math.floor(((startOf(mark, vertical) + endOf(mark, vertical)) / 2 - start) / step));
    windows[index] ??= { along: start + (index + 0.5) * step, low: Infinity, high: -Infinity };
    windows[index].low = Math.min(windows[index].low, lowOf(mark, vertical));
    windows[index].high = Math.max(windows[index].high, highOf(mark, vertical));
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

/** The middle of a course at a place along, or at its nearer end. */
export function middleOfCourse({ start, end, middles }: Course, along: number): number {
  const place = (middles.length - 1) * Math.max(0, Math.min((along - start) / (end - start), 1));
  const knot = Math.min(Math.floor(place), middles.length - 2);
  return middles[knot] + (middles[knot + 1] - middles[knot]) * (place - knot);
}

/** How much longer than thick the characters are, if they are plainly so. Two that touch would be longer still. */
function aspectOf({ marks, vertical }: Chain, thickness: number): number {
  const whole = marks.filter((mark) => thicknessOf(mark, vertical) > 0.8 * thickness);
  const lengths = whole.map((mark) => lengthOf(mark, vertical) / thickness);
  const long = lengths.filter((length) => length > 1.2 && length < 1.65);
  return long.length >= 3 && sumOf(long, Number) > 0.3 * sumOf(lengths, Number) ? quantile(long, 0.5) : 1;
}

/** Leaves out the windows of a vertical line that ruby has widened. */
function withoutRuby(windows: Window[], size: number): Window[] {
  const filled = windows.map(({ low, high }) => high - low).filter((extent) => extent > 0.85 * size);
  const widest = filled.length > 3 ? 1.33 * quantile(filled, 0.25) : Infinity;
  return windows.filter(({ low, high }) => high - low < widest);
}

function courseOf(chain: Chain, size: number): Course {
  const { start, end } = chain;
  const all = windowsOf(chain);
  const windows =
    chain.vertical && thicknessOf(boundsOf(chain.marks), true) < 2.2 * size ? withoutRuby(all, size) : all;
  const extents = windows.map(({ low, high }) => high - low);
  const usual = quantile(extents, 0.75);
  const full = windows.filter((_, i) => extents[i] > 0.8 * usual && extents[i] < 1.2 * usual);
  const pieces = Math.max(1, Math.round((end - start) / (KNOT_SPACING * usual)));
  const knots = Array.from({ length: pieces + 1 }, (_, i) => bendAt(full, start + ((end - start) * i) / pieces, usual));
  const rough = { start, end, middles: knots, thickness: usual };
  const offsets = (edge: "low" | "high") => windows.map((each) => each[edge] - middleOfCourse(rough, each.along));
  const [low, high] = [quantile(offsets("low"), 0.2), quantile(offsets("high"), 0.8)];
  const middles = knots.map((knot) => knot + (low + high) / 2);
  return { start, end, middles, thickness: high - low, aspect: aspectOf(chain, high - low) };
}

function fragmentOf(vertical: boolean, course: Course): Fragment {
  const { start, end, middles, thickness } = course;
  const [low, high] = [Math.min(...middles) - thickness / 2, Math.max(...middles) + thickness / 2];
  return { ...boxAlong(vertical, start, end, low, high), vertical, course };
}

/** A short fragment, such as a list's number, takes the band of a longer one that it stands in line with. */
function borrowBand(fragment: Fragment, grid: Grid<Fragment>, marks: Grid<Mark>, size: number): Fragment {
  const { vertical, course } = fragment;
  const [length, reach] = [lengthOf(fragment, vertical), NEIGHBOUR_REACH * Math.max(course.thickness, size)];
  if (length > SHORT * Math.max(course.thickness, size)) return fragment;
  const [low, high] = [lowOf(fragment, vertical), highOf(fragment, vertical)];
  const lenders = grid.near(boxAlong(vertical, course.start - reach, course.end + reach, low, high)).filter((other) => {
    const { thickness } = other.course;
    if (other.vertical !== vertical || thickness < course.thickness || thickness > 2.6 * longSide(fragment))
      return false;
    if (lengthOf(other, vertical) < (thickness < 1.5 * size ? 0.8 : 3) * thickness) return false;
    const middle = middleOfCourse(other.course, course.start);
    return other !== fragment && low > middle - 0.62 * thickness && high < middle + 0.62 * thickness;
  });
  if (lenders.length === 0) return fragment;
  const lender = lenders.reduce((a, b) => (lengthOf(b, vertical) > lengthOf(a, vertical) ? b : a)).course;
  const middle = middleOfCourse(lender, course.start);
  const { thickness } = lender;
  // Its punctuation may lie outside the band that it had.
  const around = boxAlong(vertical, course.start, course.end + 0.6 * thickness, middle, middle + thickness / 2);
  const stops = marks.near(around).filter((mark) => longSide(mark) < 0.4 * thickness);
  const end = endOf(boundsOf([fragment, ...stops]), vertical);
  return fragmentOf(vertical, { start: course.start, end, middles: [middle, middle], thickness });
}

/** Lengthens a course into the white at its ends, for marks that are too faint to have been found. */
function withOverrun(fragment: Fragment, marks: Grid<Mark>): Fragment {
  const { vertical, course } = fragment;
  const { start, end, thickness } = course;
  const isClear = (from: number, length: number): boolean => {
    const middle = middleOfCourse(course, from);
    const box = bandOf(vertical, from, from + length, middle, thickness);
    return marks.near(box).every((mark) => longSide(mark) < 0.2 * thickness);
  };
  const before = isClear(start - 1 - 1.4 * thickness, 1.4 * thickness) ? 0.5 : 0.2;
  const after = isClear(end + 1, thickness) ? 0.75 : 0.2;
  return { ...fragment, course: { ...course, start: start - before * thickness, end: end + after * thickness } };
}

/** Joins the chains that are parts of one line and overlap or all but meet. */
function joinOverlapping(chains: readonly Chain[], rules: Grid<Rule>, size: number): Chain[] {
  const boxed = chains.map((chain) => ({ ...boundsOf(chain.marks), chain: { ...chain }, isJoined: false }));
  const grid = new Grid(boxed, 4 * size);
  for (const box of boxed) {
    const { chain } = box;
    const { vertical } = chain;
    for (const other of box.isJoined ? [] : grid.near(grown(box, 0.4 * thicknessOf(box, vertical)))) {
      if (other === box || other.isJoined || other.chain.vertical !== vertical) continue;
      const [own, others] = [thicknessOf(box, vertical), thicknessOf(other, vertical)];
      if (overlapAlong(box, other, !vertical) < 0.6 * Math.max(own, others)) continue;
      const [near, far] = [Math.min(chain.end, other.chain.end), Math.max(chain.start, other.chain.start)];
      const middle = middleOf(box, vertical);
      if (far > near && rules.near(boxAlong(vertical, near, far, middle, middle)).length > 0) continue;
      other.isJoined = true;
      chain.marks = chain.marks.concat(other.chain.marks);
      [chain.start, chain.end] = [Math.min(chain.start, other.chain.start), Math.max(chain.end, other.chain.end)];
    }
  }
  return boxed.filter(({ isJoined }) => !isJoined).map(({ chain }) => chain);
}

export function measureChains(
  chains: readonly Chain[],
  marks: Grid<Mark>,
  rules: Grid<Rule>,
  size: number,
): Fragment[] {
  const rough = joinOverlapping(chains, rules, size).map((chain) => fragmentOf(chain.vertical, courseOf(chain, size)));
  const lenders = new Grid(rough, 4 * size);
  return rough
    .map((fragment) => withOverrun(borrowBand(fragment, lenders, marks, size), marks))
    .filter((fragment) => fragment.course.thickness >= LEAST_THICKNESS);
}
