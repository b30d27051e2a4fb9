// Finds rules, frames and the grids of tables, and paints them out, so that characters which touch them come free.

import { type Box, grown, longSide, shortSide } from "../../core/box.js";
import type { PrintKernel } from "../kernel.js";
import { boxAlong, endOf, highOf, lengthOf, lowOf, startOf } from "./geometry.js";
import { Grid } from "./grid.js";
import { densityOf, type Mark, RECORD_FIELDS, recordsOf } from "./marks.js";

export interface Rule extends Box {
  vertical: boolean;
}

/** In characters. A straight run this long is no stroke, even of a headline; a shorter one must join two rules. */
const SURE_LENGTH = 6;
const LEAST_LENGTH = 1.3;

/** Whether a mark is too long or too airy to be a character. */
export function isRuled(mark: Mark, size: number): boolean {
  const [length, density] = [longSide(mark) / size, densityOf(mark)];
  if (length > 7) return density < 0.25 || longSide(mark) > 5 * shortSide(mark);
  return length > 2.5 && density < 0.13;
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

/** Erases the rules of the ruled marks, and returns them as runs one pixel thick. */
export function eraseRules(kernel: PrintKernel, ruled: readonly Mark[], size: number, angle: number): Rule[] {
  const aim = (vertical: boolean) => kernel.aimRules(vertical, Math.cos(angle), Math.sin(angle));
  const slack = 2 + size / 6;
  const [sure, doubtful]: Rule[][] = [[], []];
  for (const vertical of [false, true]) {
    aim(vertical);
    for (const mark of ruled) {
      const length = lengthOf(mark, vertical);
      if (length < LEAST_LENGTH * size) continue;
      for (const run of runsWithin(kernel, mark, vertical, LEAST_LENGTH * size)) {
        (longSide(run) > Math.min(SURE_LENGTH * size, 0.7 * length) ? sure : doubtful).push(run);
      }
    }
  }
  const grid = new Grid(sure, 4 * size);
  const meetsRule = (run: Rule, along: number): boolean => {
    const point = boxAlong(run.vertical, along, along, lowOf(run, run.vertical), highOf(run, run.vertical));
    return grid.near(grown(point, slack)).length > 0;
  };
  const joining = doubtful.filter((run) => [startOf, endOf].every((edge) => meetsRule(run, edge(run, run.vertical))));
  const blur = Math.max(1, Math.min(Math.round(size / 30), 5));
  const rules = [...sure, ...joining];
  for (const { vertical, ...run } of rules) {
    aim(vertical);
    kernel.eraseRule(startOf(run, vertical), endOf(run, vertical), lowOf(run, vertical), blur);
  }
  return rules;
}
