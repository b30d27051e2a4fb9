// Everything that can be known of a page before any of it is read.

import { type Box, longSide, shortSide } from "../../core/box.js";
import type { PrintKernel } from "../kernel.js";
import { binarize } from "./binarize.js";
import { findChains } from "./chains.js";
import { findVertical } from "./direction.js";
import { type Fragment, measureChains } from "./fragments.js";
import { areaOf, turned } from "./geometry.js";
import { Grid } from "./grid.js";
import { marksWithin, smoothHalftones } from "./halftone.js";
import { findMarks, type Mark, usualSize } from "./marks.js";
import { eraseRules, isRuled, type Rule } from "./rules.js";
import { findSkew } from "./skew.js";

/** All places are on the deskewed page. */
export interface Survey {
  /** The skew, in radians clockwise. */
  angle: number;
  /** Of the usual character, in pixels. */
  size: number;
  fragments: Fragment[];
  rules: Grid<Rule>;
  /** Frames, grids, and marks too large to be characters. */
  drawings: Box[];
  /** Places with many tones: pictures, or shade. */
  toned: Box[];
}

/** In usual characters: the largest headline, and the smallest mark that can begin a line. */
const [LARGEST_GLYPH, LEAST_SEED] = [14, 0.25];
const LEAST_SEED_PIXELS = 5;
/** In pixels: the smallest size of character, and the smallest mark that, filling the image, is the scanner's bed. */
const [LEAST_SIZE, LEAST_SURROUND] = [8, 200];

export function surveyPage(kernel: PrintKernel, width: number, height: number): Survey {
  let toned = binarize(kernel, width, height);
  let marks = findMarks(kernel, 0, 2);
  const screens = smoothHalftones(kernel, marks);
  if (screens.length > 0) {
    // Blurred, a dense character would pass for a panel with light writing.
    toned = [...screens, ...binarize(kernel, width, height, false)];
    marks = findMarks(kernel, 0, 2);
  }
  const isSurround = (mark: Mark) => shortSide(mark) > LEAST_SURROUND && areaOf(mark) > 0.8 * width * height;
  const inner = marks.filter((mark) => !isSurround(mark));
  const size = Math.max(inner.length > 0 ? usualSize(inner) : 0, LEAST_SIZE);
  const angle = findSkew(marks, size);
  const leastArea = Math.max(2, size ** 2 / 300);
  marks = angle === 0 ? marks.filter(({ area }) => area >= leastArea) : findMarks(kernel, angle, leastArea);

  const ruled = marks.filter((mark) => isRuled(mark, size));
  const rules = new Grid(eraseRules(kernel, ruled, size, angle), 4 * size);
  if (ruled.length > 0) marks = findMarks(kernel, angle, leastArea);

  const isDrawing = (mark: Mark) =>
    shortSide(mark) > LARGEST_GLYPH * size ||
    (longSide(mark) > 7 * size && longSide(mark) > 15 * shortSide(mark)) ||
    (shortSide(mark) > 2 * size && isRuled(mark, size) && mark.area < 0.1 * longSide(mark) * shortSide(mark));
  const glyphs = marks.filter((mark) => !isDrawing(mark));
  const isSliver = (mark: Mark) => longSide(mark) > 1.2 * size && longSide(mark) > 8 * shortSide(mark);
  const leastSeed = Math.max(LEAST_SEED * size, LEAST_SEED_PIXELS);
  const seeds = glyphs.filter((mark) => longSide(mark) >= leastSeed && !isSliver(mark));
  const grid = new Grid(glyphs, 2 * size);
  // No line runs out of a screened picture into the text beside it.
  const screened = new Set(screens.flatMap((screen) => marksWithin(screen, grid, angle)));
  const chains = (screened.size > 0 ? [false, true] : [false]).flatMap((isScreened) => {
    const [own, all] = [seeds, glyphs].map((some) => some.filter((mark) => screened.has(mark) === isScreened));
    const around = { marks: screened.size > 0 ? new Grid(all, 2 * size) : grid, rules };
    return findChains(own, findVertical(own, size), size, around);
  });
  return {
    angle,
    size,
    fragments: measureChains(chains, grid, rules, size),
    rules,
    drawings: [...ruled, ...marks.filter(isDrawing)],
    toned: toned.map((box) => turned(box, -angle)),
  };
}
