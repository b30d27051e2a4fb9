// Connected components of ink: glyphs and their pieces, rules, specks and drawings.

import { type Box, longSide, shortSide } from "../../core/box.js";
import { quantile, weightedQuantile } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { areaOf } from "./geometry.js";

export interface Component extends Box {
  /** In pixels of ink. */
  area: number;
}

/** MAX_RECORDS of assembly/print/page.ts, and the f32 in a record. */
const MAX_RECORDS = 200_000;
export const RECORD_FIELDS = 5;
/** A glyph's longer side is under this many times its shorter, and its ink fills over this share of its box. */
const [GLYPH_ELONGATION, GLYPH_DENSITY] = [5, 0.09];

export const recordsOf = (kernel: PrintKernel, count: number): Float32Array =>
  new Float32Array(kernel.memory.buffer, kernel.recordsAddress(), count * RECORD_FIELDS);

/** The components of at least `leastArea` pixels, on the page turned back by `angle`. If there are too many, the larger. */
export function findComponents(kernel: PrintKernel, angle: number, leastArea: number, shortestRun = 1): Component[] {
  const count = kernel.findComponents(Math.cos(angle), Math.sin(angle), leastArea, shortestRun);
  if (count === MAX_RECORDS) return findComponents(kernel, angle, 3 * leastArea, shortestRun);
  const fields = recordsOf(kernel, count);
  const components: Component[] = [];
  for (let at = 0; at < fields.length; at += RECORD_FIELDS) {
    const area = fields[at + 4];
    components.push({ left: fields[at], top: fields[at + 1], right: fields[at + 2], bottom: fields[at + 3], area });
  }
  return components;
}

export const densityOf = (component: Component): number => component.area / areaOf(component);

/** About the size of the commonest characters among some components, of which there must be at least one. */
export function typicalSize(components: readonly Component[]): number {
  const glyphs = components.filter(
    (component) =>
      longSide(component) < GLYPH_ELONGATION * shortSide(component) && densityOf(component) > GLYPH_DENSITY,
  );
  const sides = (glyphs.length > 0 ? glyphs : components).map(longSide);
  // Weighing by area keeps specks from deciding, and the cap does the same for a few pictures.
  const cap = quantile(sides, 1 - Math.min(0.3, 12 / sides.length));
  return weightedQuantile(sides, 0.55, (side) => Math.min(side, cap) ** 2);
}
