// Latin words lie on their side in a vertical line, and short numbers stand side by side in one character's place.

import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { middleOfCourse } from "../layout/fragments.js";
import type { Course } from "../strip.js";
import { beliefOf, type Letter, readCourse, textOf } from "./letters.js";

const [DOUBTFUL, CONVINCING] = [0.6, 0.75];

/** Whether a letter is too plain, or too unsure, to show that it stands upright. */
const mayLie = (letter: Letter, thickness: number): boolean =>
  letter.belief < 0.9 || (letter.bottom - letter.top < 0.7 * thickness && !/[、。「」『』]/.test(textOf(letter)));

const isConvincing = (letters: readonly Letter[], kind: RegExp): boolean =>
  letters.length > 1 &&
  beliefOf(letters) > CONVINCING &&
  sumOf(letters, (letter) => Number(kind.test(textOf(letter)))) > 0.75 * letters.length;

function reread(kernel: PrintKernel, run: readonly Letter[], course: Course, angle: number): Letter[] | undefined {
  const { thickness } = course;
  const [top, bottom] = [run[0].top, run[run.length - 1].bottom];
  const [middle, length] = [middleOfCourse(course, top), bottom - top];
  if (length > 0.5 * thickness && length < 1.2 * thickness) {
    const [start, end, centre] = [middle - 0.7 * thickness, middle + 0.7 * thickness, (top + bottom) / 2];
    const across = { start, end, middles: [centre, centre], thickness: 1.1 * length };
    const abreast = readCourse(kernel, across, { vertical: false, angle });
    if (isConvincing(abreast, /[0-9!?().]/)) return abreast;
  }
  if (length < 0.8 * thickness) return undefined;
  const along = { start: top - 1, end: bottom + 1, middles: [middle, middleOfCourse(course, bottom)], thickness };
  const lying = readCourse(kernel, along, { vertical: true, angle }, true);
  return isConvincing(lying, /[!-~]/) ? lying : undefined;
}

/** Reads the doubtful stretches of a vertical line again in those two ways, and keeps what is better. */
export function rereadSideways(kernel: PrintKernel, letters: Letter[], course: Course, angle: number): Letter[] {
  const result: Letter[] = [];
  for (let first = 0; first < letters.length; ) {
    let end = first;
    while (end < letters.length && mayLie(letters[end], course.thickness)) end++;
    const run = letters.slice(first, Math.max(end, first + 1));
    first += run.length;
    const isDoubtful = (letter: Letter): boolean => letter.belief < DOUBTFUL;
    const whole = run.some(isDoubtful) ? reread(kernel, run, course, angle) : run;
    const singly = (letter: Letter) => (isDoubtful(letter) && reread(kernel, [letter], course, angle)) || letter;
    result.push(...(whole ?? (run.length > 1 ? run.flatMap(singly) : run)));
  }
  return result;
}
