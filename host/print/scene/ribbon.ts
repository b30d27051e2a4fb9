// Samples a line of a scene, whatever its angle, bend and perspective, into a straight ribbon of a fixed thickness.

import { noRoom, type SceneKernel, scaleOf } from "./kernel.js";

/** The points across the ribbon, and how many of them an em takes. A slice is as long as a point is wide. */
export const [RIBBON_POINTS, EM_POINTS] = [32, 26];
/** The slices for each cell of the finder's output. */
export const CELL_SLICES = 4;
/** The places along the line at which the namer looks. */
const WINDOW_CELLS = 8;

/** The middle of a slice in the image, and the vector from one of its points to the next. */
export interface Slice {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

export function sampleRibbon(kernel: SceneKernel, slices: readonly Slice[]): void {
  if (!kernel.reserveRibbon(slices.length)) throw noRoom();
  const { dx, dy } = slices[slices.length >> 1];
  // The level at which points lie at most 1.5 pixels apart, so that no thin stroke falls between two.
  const level = Math.max(1, Math.ceil(Math.log2(Math.hypot(dx, dy) / 1.5)) + 1);
  const [scale, half] = [scaleOf(level), (RIBBON_POINTS - 1) / 2];
  slices.forEach(({ x, y, dx, dy }, i) => {
    kernel.sampleSlice(i, level, (x - half * dx) / scale, (y - half * dy) / scale, dx / scale, dy / scale);
  });
}

/**
 * The namer's window for ink of a width round a middle, both in slices: its first place and its step, in cells.
 * It grows more slowly than the ink, so that a narrow character still looks narrow.
 */
export function windowOf(middle: number, width: number): [first: number, step: number] {
  const step = (16 + 0.6 * width) / CELL_SLICES / WINDOW_CELLS;
  return [middle / CELL_SLICES - 0.5 - (step * (WINDOW_CELLS - 1)) / 2, step];
}
