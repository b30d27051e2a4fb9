import type { Box } from "../../core/box.js";
import type { Candidate } from "../../core/candidate.js";
import { sumOf } from "../../core/statistics.js";
import { PLAIN_SHAPES } from "../characters.js";
import type { PrintKernel } from "../kernel.js";
import { middleOfCourse } from "../layout/fragments.js";
import { bandOf } from "../layout/geometry.js";
import { type Bearing, type Course, sampleLine } from "../strip.js";
import { chooseCuts } from "./choose-cuts.js";

/** A character on the deskewed page. Its rectangle spans the band of its line. */
export interface Letter extends Box {
  candidates: Candidate[];
  /** The probability that it is one character, whichever that is. */
  belief: number;
  /** The log odds of its best candidate against nothing known. */
  fit: number;
}

export const textOf = (letter?: Letter): string => letter?.candidates[0].text ?? "";

export const beliefOf = (letters: readonly Letter[]): number =>
  sumOf(letters, ({ belief }) => belief) / Math.max(letters.length, 1);

/** How much some letters look like writing: about the number of them that could be nothing else. */
export const evidenceOf = (letters: readonly Letter[]): number =>
  sumOf(letters, (letter) => (PLAIN_SHAPES.test(textOf(letter)) ? 0.25 : 1) * letter.belief);

/** `isLying` reads a vertical course as a horizontal line that has been turned a quarter clockwise. */
export function readCourse(kernel: PrintKernel, course: Course, bearing: Bearing, isLying = false): Letter[] {
  const { vertical } = bearing;
  const { start, thickness } = course;
  const { profile, step } = sampleLine(kernel, course, bearing, isLying);
  return chooseCuts(kernel, profile, vertical && !isLying).map(({ candidates, belief, fit, ...span }) => {
    const [from, to] = [start + span.start * step, start + span.end * step];
    const middle = middleOfCourse(course, from);
    return { ...bandOf(vertical, from, to, middle, thickness), candidates, belief, fit };
  });
}
