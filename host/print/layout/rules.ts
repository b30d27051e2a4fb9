// Finds rules, frames and the grids of tables, and paints them out, so that characters which touch them come free.

import { type Box, grown, longSide, shortSide } from "../../core/box.js";
import { clamp } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { type Component, densityOf, RECORD_FIELDS, recordsOf } from "./components.js";
import { boxAlong, endOf, highOf, lengthOf, lowOf, startOf } from "./geometry.js";
import { Grid } from "./grid.js";

export interface Rule extends Box {
  vertical: boolean;
}

/** In characters. A straight run this long is no stroke, even of a headline; a shorter one must join two rules. */
const SURE_LENGTH = 6;
const MIN_LENGTH = 1.3;
/** A frame is longer than the first, in characters, and its ink fills under the second share of its box. */
const [LARGE_FRAME, LARGE_FRAME_DENSITY] = [7, 0.25];
const [SMALL_FRAME, SMALL_FRAME_DENSITY] = [2.5, 0.13];

/** Whether a component is too long or too sparse to be a character. */
export function isRuled(component: Component, size: number): boolean {
  const [length, density] = [longSide(component) / size, densityOf(component)];
  if (length > LARGE_FRAME) return density < LARGE_FRAME_DENSITY || longSide(component) > 5 * shortSide(component);
  return length > SMALL_FRAME && density < SMALL_FRAME_DENSITY;
}

function runsWithin(kernel: PrintKernel, box: Box, vertical: boolean, shortest: number): Rule[] {
  const [start, end, low, high] = [startOf, endOf, lowOf, highOf].map((edge) => Math.round(edge(box, vertical)));
  const fields = recordsOf(kernel, kernel.findRules(start, end, low - 1, high + 1, Math.ceil(shortest)));
  const runs: Rule[] = [];
  for (let at = 0; at < fields.length; at += RECORD_FIELDS) {
    runs.push({ ...boxAlong(vertical, fields[at], fields[at + 1], fields[at + 2], fields[at + 2] + 1), vertical });
  }
  return runs;
}

/** Erases the rules of the ruled components, and returns them as runs one pixel thick. */
export function eraseRules(kernel: PrintKernel, ruled: readonly Component[], size: number, angle: number): Rule[] {
  const aim = (vertical: boolean) => kernel.aimRules(vertical, Math.cos(angle), Math.sin(angle));
  const slack = 2 + size / 6;
  const [confident, doubtful]: Rule[][] = [[], []];
  for (const vertical of [false, true]) {
    aim(vertical);
    for (const component of ruled) {
      const length = lengthOf(component, vertical);
      if (length < MIN_LENGTH * size) continue;
      for (const run of runsWithin(kernel, component, vertical, MIN_LENGTH * size)) {
        (longSide(run) > Math.min(SURE_LENGTH * size, 0.7 * length) ? confident : doubtful).push(run);
      }
    }
  }
  const grid = new Grid(confident, 4 * size);
  const meetsRule = (run: Rule, along: number): boolean => {
    const point = boxAlong(run.vertical, along, along, lowOf(run, run.vertical), highOf(run, run.vertical));
    return grid.near(grown(point, slack)).length > 0;
  };
  const joining = doubtful.filter((run) => [startOf, endOf].every((edge) => meetsRule(run, edge(run, run.vertical))));
  const blur = clamp(Math.round(size / 30), 1, 5);
  const rules = [...confident, ...joining];
  for (const { vertical, ...run } of rules) {
    aim(vertical);
    kernel.eraseRule(startOf(run, vertical), endOf(run, vertical), lowOf(run, vertical), blur);
  }
  return rules;
}
