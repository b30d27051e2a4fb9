// The three steps of reading a scene: detect lines, find the characters of one, and name each.
// A column is sampled with its glyphs transposed. Its trunk has the row's weights transposed, so one namer serves both.

import { rank } from "../../match/rank";
import { finish } from "../../match/shortlist";
import { sieveTo } from "../../match/sieve";
import { EMBEDDING } from "../../network/activations";
import { DIMENSIONS } from "../../network/layers";
import { toFine } from "../strip";
import { drawDetectorInput } from "./detector-input";
import { cellAt, free, freeFrom, Grid, newGrid } from "./grid";
import { OUTPUT_UNIT, OUTPUT_ZERO, runNetwork } from "./network";
import { PATCH_CHANNELS, Part, sectionOf, WINDOW_SIDE } from "./pack";
import { finishRibbon, ink, POINTS, ribbonEnd, sliceCount } from "./ribbon";

const SURVIVORS: i32 = 100;

/** The trunk's output for the last line, and the end of what has to stay for it. */
let features: usize = 0;
let lineEnd: usize = 0;
let isColumn = false;

/** The detector's output for a level. */
export function detectText(level: u32, margin: u32): Grid | null {
  features = 0;
  return runNetwork(sectionOf(Part.Detector), drawDetectorInput(level, margin));
}

/** Every second patch of 4 × 4 points as a cell, so that the first convolution is one of single cells. */
function drawPatches(): Grid | null {
  const grid = newGrid(POINTS >> 1, sliceCount >> 1, PATCH_CHANNELS);
  if (grid === null) return null;
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0, at = cellAt(grid, row, 0); column < grid.columns; column++) {
      for (let i = 0; i < PATCH_CHANNELS; i++, at += 2) {
        const point = 2 * row - 1 + (i >> 2);
        const slice = 2 * column - 1 + (i & 3);
        if (<u32>point < <u32>POINTS && <u32>slice < <u32>sliceCount)
          store<i16>(at, load<i8>(ink + <usize>(slice * POINTS + point)));
      }
    }
  }
  return grid;
}

/** The finder's output for the ribbon that was sampled: a cell for every four slices. */
export function findGlyphs(isVertical: bool, isInverted: bool): Grid | null {
  features = 0;
  if (finishRibbon(isInverted) === 0) return null;
  freeFrom(ribbonEnd());
  const trunk = runNetwork(sectionOf(isVertical ? Part.ColumnTrunk : Part.RowTrunk), drawPatches());
  features = changetype<usize>(trunk);
  isColumn = isVertical;
  const found = runNetwork(sectionOf(isVertical ? Part.ColumnFinder : Part.RowFinder), trunk);
  lineEnd = free;
  return found;
}

/** Interpolates the features at eight places along the line into an upright square. */
function drawWindow(trunk: Grid, first: f32, step: f32): Grid | null {
  const window = newGrid(WINDOW_SIDE, WINDOW_SIDE, trunk.channels);
  if (window === null) return null;
  const cellBytes = <usize>trunk.channels * 2;
  for (let along = 0; along < WINDOW_SIDE; along++) {
    const fine = max(min(toFine(first + step * <f32>along), trunk.columns << 8), -256);
    const share = fine & 255;
    for (let across = 0; across < min(trunk.rows, WINDOW_SIDE); across++) {
      const from = cellAt(trunk, across, fine >> 8);
      const to = isColumn ? cellAt(window, along, across) : cellAt(window, across, along);
      for (let at: usize = 0; at < cellBytes; at += 2) {
        const near = <i32>load<i16>(from + at);
        store<i16>(to + at, near + (((<i32>load<i16>(from + cellBytes + at) - near) * share + 128) >> 8));
      }
    }
  }
  return window;
}

/** Embeds the window whose places are the finder's cells `first`, `first + step` and so on. Returns its address, or 0. */
export function embedWindow(first: f32, step: f32): usize {
  if (features === 0) return 0;
  freeFrom(lineEnd);
  const named = runNetwork(sectionOf(Part.Namer), drawWindow(changetype<Grid>(features), first, step));
  if (named === null) return 0;
  for (let i: usize = 0; i < <usize>DIMENSIONS; i++) {
    store<f32>(EMBEDDING + i * 4, <f32>(<i32>load<i16>(named.cells + i * 2) - OUTPUT_ZERO) / OUTPUT_UNIT);
  }
  return EMBEDDING;
}

/** Ranks the pack's characters for a window. Returns how many results there are. */
export function nameGlyph(first: f32, step: f32, top: i32): i32 {
  if (embedWindow(first, step) === 0) return 0;
  sieveTo(SURVIVORS);
  rank();
  return finish(top);
}
