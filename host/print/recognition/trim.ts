// Ruby, or the edge of the next line, may join a line's band. It shows in the strip as a lighter stripe at one side.

import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { BAND_POINTS, type Band, STRIP_POINTS } from "../strip.js";

const MARGIN = (STRIP_POINTS - BAND_POINTS) / 2;
/** In points from the strip's edge: where the line itself may begin. */
const [NEAREST, FURTHEST] = [6, 14];
/** The most ink just outside the line, beside the mean within it. */
const LIGHT = 0.45;
/** The largest share of a band that stripes may take. */
const MAX_TRIMMED = 0.55;
/** In characters: what ruby may add to a band's thickness. */
const [THINNEST_RUBY, THICKEST_RUBY] = [0.15, 0.8];

/** How many points at the start of the band are not the line's. */
function stripeOf(ink: readonly number[]): number {
  const core = ink.slice(FURTHEST + 1, -NEAREST);
  const most = (LIGHT * sumOf(core, Number)) / core.length;
  let edge = FURTHEST;
  while (edge >= NEAREST && ink[edge] > most) edge--;
  return edge < NEAREST ? 0 : edge - MARGIN;
}

/** The band of the line in the kernel's strip without such stripes, if it has any. */
export function trimBand(kernel: PrintKernel, band: Band): Band | undefined {
  const ink = Array.from(new Int32Array(kernel.memory.buffer, kernel.sumAcross(), STRIP_POINTS));
  const [low, high] = [ink, [...ink].reverse()].map((side) => (stripeOf(side) * band.thickness) / BAND_POINTS);
  if (low + high === 0 || low + high > MAX_TRIMMED * band.thickness) return undefined;
  const middles = band.middles.map((middle) => middle + (low - high) / 2);
  return { ...band, middles, thickness: band.thickness - low - high };
}

/** The band that a band's base would have, if the band is as thick as the page's typical characters and their ruby. */
export function baseOfRuby(band: Band, vertical: boolean, size: number): Band | undefined {
  const thickness = 0.98 * size;
  const excess = band.thickness - thickness;
  if (excess < THINNEST_RUBY * size || excess > THICKEST_RUBY * size) return undefined;
  return { ...band, thickness, middles: band.middles.map((middle) => middle + (vertical ? -excess : excess) / 2) };
}
