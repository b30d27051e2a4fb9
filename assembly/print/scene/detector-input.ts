// What the text detector sees. A cell is 2 × 2 pixels: their four lumas, two chromas, and how sharply the colour changes
// across and down. The last two do not depend on what the colours are, and faint edges count for more in them.

import { luma } from "../pixels";
import { cellAt, freeFrom, Grid, newGrid } from "./grid";
import { levelOf, pixelAt, pyramidEnd } from "./pyramid";

export const DETECTOR_CHANNELS: i32 = 8;

function channelOf(pixel: u32, shift: u32): i32 {
  return (pixel >> shift) & 255;
}

/** From 0 to 765. */
function distance(a: u32, b: u32): i32 {
  const red = abs(channelOf(a, 0) - channelOf(b, 0));
  return red + abs(channelOf(a, 8) - channelOf(b, 8)) + abs(channelOf(a, 16) - channelOf(b, 16));
}

/** From the sum of four distances to at most 127. */
function edge(distances: i32): i32 {
  return reinterpret<i32>(sqrt<f32>(<f32>distances * 5.25) + 8388608) & 255;
}

/** The cells of a level with a margin of so many pixels all round, to a multiple of 8 pixels. All are within ±128. */
export function drawDetectorInput(index: u32, margin: u32): Grid | null {
  if (pyramidEnd === 0 || margin > 64) return null;
  const level = levelOf(index);
  freeFrom(pyramidEnd);
  const rows = ((level.height + 2 * <i32>margin + 7) >> 3) << 2;
  const grid = newGrid(rows, ((level.width + 2 * <i32>margin + 7) >> 3) << 2, DETECTOR_CHANNELS);
  if (grid === null) return null;
  for (let row = 0, y = -(<i32>margin); row < rows; row++, y += 2) {
    let x = -(<i32>margin);
    let a = pixelAt(level, x, y);
    let c = pixelAt(level, x, y + 1);
    for (let at = cellAt(grid, row, 0), end = cellAt(grid, row, grid.columns); at < end; at += 16, x += 2) {
      const b = pixelAt(level, x + 1, y);
      const d = pixelAt(level, x + 1, y + 1);
      const nextA = pixelAt(level, x + 2, y);
      const nextC = pixelAt(level, x + 2, y + 1);
      store<i16>(at, luma(a) - 128);
      store<i16>(at, luma(b) - 128, 2);
      store<i16>(at, luma(c) - 128, 4);
      store<i16>(at, luma(d) - 128, 6);
      const redsAndBlues = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
      const green = <i32>(((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8);
      store<i16>(at, (<i32>(redsAndBlues & 0xffff) - green) >> 3, 8);
      store<i16>(at, (<i32>(redsAndBlues >> 16) - green) >> 3, 10);
      store<i16>(at, edge(distance(a, b) + distance(c, d) + distance(b, nextA) + distance(d, nextC)), 12);
      const below = distance(c, pixelAt(level, x, y + 2)) + distance(d, pixelAt(level, x + 1, y + 2));
      store<i16>(at, edge(distance(a, c) + distance(b, d) + below), 14);
      a = nextA;
      c = nextC;
    }
  }
  return grid;
}
