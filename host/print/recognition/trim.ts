// Ruby, or the edge of the next line, may join a line's band. It shows in the strip as a lighter stripe at one side.

import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { BAND_POINTS, type Course, STRIP_POINTS } from "../strip.js";

const MARGIN = (STRIP_POINTS - BAND_POINTS) / 2;
/** In points from the strip's edge: where the line itself may begin. */
const [NEAREST, FURTHEST] = [6, 14];
/** The most ink just outside the line, beside the mean within it. */
const LIGHT = 0.45;

/** How many points at the start of the band are not the line's. */
function stripeOf(ink: readonly number[]): number {
  const core = ink.slice(FURTHEST + 1, -NEAREST);
  const most = (LIGHT * sumOf(core, Number)) / core.length;
  let edge = FURTHEST;
  while (edge >= NEAREST && ink[edge] > most) edge--;
  return edge < NEAREST ? 0 : edge - MARGIN;
}

/** The course of the line in the kernel's strip without such stripes, if it has any. */
export function trimBand(kernel: PrintKernel, course: Course): Course | undefined {
  const ink = Array.from(new Int32Array(kernel.memory.buffer, kernel.sumAcross(), STRIP_POINTS));
  const [low, high] = [ink, [...ink].reverse()].map((side) => (stripeOf(side) * course.thickness) / BAND_POINTS);
  if (low + high === 0 || low + high > 0.55 * course.thickness) return undefined;
  const middles = course.middles.map((middle) => middle + (low - high) / 2);
  return { ...course, middles, thickness: course.thickness - low - high };
}

/** The course that a band's base would have, if the band is as thick as the page's usual characters and their ruby. */
export function baseOfRuby(course: Course, vertical: boolean, size: number): Course | undefined {
  const thickness = 0.98 * size;
  const excess = course.thickness - thickness;
  if (excess < 0.15 * size || excess > 0.8 * size) return undefined;
  return { ...course, thickness, middles: course.middles.map((middle) => middle + (vertical ? -excess : excess) / 2) };
}
