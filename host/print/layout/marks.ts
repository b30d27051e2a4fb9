// Marks are the connected components of ink: glyphs and their pieces, rules, specks and drawings.

import { type Box, longSide, shortSide } from "../../core/box.js";
import { quantile, weightedQuantile } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { areaOf } from "./geometry.js";

export interface Mark extends Box {
  /** In pixels of ink. */
  area: number;
}

/** MAX_RECORDS of assembly/print/page.ts, and the f32 in a record. */
const MAX_RECORDS = 200_000;
export const RECORD_FIELDS = 5;

export const recordsOf = (kernel: PrintKernel, count: number): Float32Array =>
  new Float32Array(kernel.memory.buffer, kernel.recordsAddress(), count * RECORD_FIELDS);

/** The marks of at least `leastArea` pixels, on the page turned back by `angle`. If there are too many, the larger. */
export function findMarks(kernel: PrintKernel, angle: number, leastArea: number, shortestRun = 1): Mark[] {
  const count = kernel.findComponents(Math.cos(angle), Math.sin(angle), leastArea, shortestRun);
  if (count === MAX_RECORDS) return findMarks(kernel, angle, 3 * leastArea, shortestRun);
  const fields = recordsOf(kernel, count);
  const marks: Mark[] = [];
  for (let at = 0; at < fields.length; at += RECORD_FIELDS) {
    const area = fields[at + 4];
    marks.push({ left: fields[at], top: fields[at + 1], right: fields[at + 2], bottom: fields[at + 3], area });
  }
  return marks;
}

export const densityOf = (mark: Mark): number => mark.area / areaOf(mark);

/** About the size of the commonest characters among some marks, of which there must be at least one. */
export function usualSize(marks: readonly Mark[]): number {
  const glyphs = marks.filter((mark) => longSide(mark) < 5 * shortSide(mark) && densityOf(mark) > 0.09);
  const sides = (glyphs.length > 0 ? glyphs : marks).map(longSide);
  // Weighing by area keeps specks from deciding, and the cap does the same for a few pictures.
  const cap = quantile(sides, 1 - Math.min(0.3, 12 / sides.length));
  return weightedQuantile(sides, 0.55, (side) => Math.min(side, cap) ** 2);
}
