// Reads the fragments of lines that layout found.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import type { Fragment } from "../layout/fragments.js";
import { areaOf, endOf, middleOf, sharedArea, startOf, thicknessOf } from "../layout/geometry.js";
import { Grid } from "../layout/grid.js";
import type { Survey } from "../layout/survey.js";
import { type Course, sampleLine } from "../strip.js";
import { evidenceOf, type Letter, readCourse } from "./letters.js";
import { rereadSideways } from "./sideways.js";
import { baseOfRuby, trimBand } from "./trim.js";

export interface ReadFragment extends Fragment {
  letters: Letter[];
}

/** A fragment of less merit is no text, however it is sampled. One of more covers the fragments within it. */
const HOPELESS = 0.2;
/** Mean fits. Below the first a line may have been sampled wrongly; above the second its band is right. */
const [POOR_FIT, CLEAN_FIT] = [2.5, 6.5];
const LEAST_GAIN = 0.5;

/** For condensed and flat type, for characters that do not fill their band, and for a band swollen by other ink. */
const RETRIES: ((course: Course) => Partial<Course>)[] = [
  () => ({ aspect: 0.72 }),
  ({ aspect = 1 }) => ({ aspect: aspect === 1 ? 1.3 : 1 }),
  ({ thickness }) => ({ thickness: 1.3 * thickness }),
  ({ thickness, middles }) => ({
    thickness: 0.76 * thickness,
    middles: middles.map((middle) => middle - 0.12 * thickness),
  }),
];

/** A mean by area, so that a line cut into many small marks gains nothing by them. */
const fitOf = (letters: readonly Letter[]): number =>
  sumOf(letters, (letter) => areaOf(letter) * Math.min(letter.fit, 8)) / (sumOf(letters, areaOf) || 1);

function courseThrough(box: Box, vertical: boolean): Course {
  const [middle, thickness] = [middleOf(box, vertical), thicknessOf(box, vertical)];
  return { start: startOf(box, vertical) - 1, end: endOf(box, vertical) + 1, middles: [middle, middle], thickness };
}

const meritOf = (letters: readonly Letter[]): number => evidenceOf(letters) / Math.max(letters.length, 1);

function readFragment(kernel: PrintKernel, fragment: Fragment, size: number, angle: number): ReadFragment {
  const { vertical } = fragment;
  let { course } = fragment;
  let letters = readCourse(kernel, course, { vertical, angle });
  function retry(other: Course | undefined): void {
    const tried = other ? readCourse(kernel, other, { vertical, angle }) : [];
    const isBetter = fitOf(tried) > fitOf(letters) + LEAST_GAIN && meritOf(tried) > 0.9 * meritOf(letters);
    if (other && isBetter) [course, letters] = [other, tried];
  }
  const isLong = longSide(fragment) > 2 * course.thickness;
  if (isLong && fitOf(letters) < CLEAN_FIT) {
    const { middles, thickness } = course;
    const straight = { ...course, middles: middles.map(() => sumOf(middles, Number) / middles.length) };
    const isBent = Math.max(...middles) - Math.min(...middles) > 0.12 * thickness;
    retry(trimBand(kernel, course));
    // The same ink may have bent the band.
    if (isBent && fitOf(letters) < CLEAN_FIT) {
      sampleLine(kernel, straight, { vertical, angle });
      retry(trimBand(kernel, straight) ?? straight);
    }
    if (fitOf(letters) < 2 * POOR_FIT) retry(baseOfRuby(straight, vertical, size));
  }
  if (vertical && (meritOf(letters) > HOPELESS || letters.length < 3))
    letters = rereadSideways(kernel, letters, course, angle);
  for (const change of isLong ? RETRIES : []) {
    if (meritOf(letters) > HOPELESS && fitOf(letters) < POOR_FIT) retry({ ...course, ...change(course) });
  }
  // A page number that was taken for a vertical line.
  if (fragment.vertical && letters.length > 1 && letters.every(({ top }) => top === letters[0].top)) {
    const box = boundsOf(letters);
    return { ...box, vertical: false, course: courseThrough(box, false), letters };
  }
  return { ...fragment, course, letters };
}

/** A few characters that are all in layers, as 監警 are, may have been taken for two thin lines that read badly. */
function joinHalves(kernel: PrintKernel, fragments: ReadFragment[], size: number, angle: number): ReadFragment[] {
  const isPoor = ({ letters }: ReadFragment) => fitOf(letters) < POOR_FIT || meritOf(letters) < 0.5;
  const poor = fragments.filter((each) => longSide(each) < 8 * size && isPoor(each));
  const grid = new Grid(poor, 4 * size);
  const result = new Set(fragments);
  for (const half of poor) {
    const { vertical } = half;
    const parts = grid.near(grown(half, 0.2 * size)).filter((each) => result.has(each));
    if (parts.length < 2 || !result.has(half)) continue;
    const box = boundsOf(parts);
    if (thicknessOf(box, vertical) > 1.8 * size) continue;
    const whole = readFragment(kernel, { ...box, vertical, course: courseThrough(box, vertical) }, size, angle);
    if (isPoor(whole)) continue;
    for (const part of parts) result.delete(part);
    result.add(whole);
  }
  return [...result];
}

/** Reads the largest first, and leaves out those whose ink has been read as part of another. */
export function readFragments(kernel: PrintKernel, { fragments, size, angle }: Survey): ReadFragment[] {
  const grid = new Grid(fragments, 4 * size);
  const believed = new Set<Fragment>();
  const read: ReadFragment[] = [];
  for (const fragment of [...fragments].sort((a, b) => areaOf(b) - areaOf(a))) {
    const covered = sumOf(grid.near(fragment), (other) => (believed.has(other) ? sharedArea(other, fragment) : 0));
    if (covered > 0.45 * areaOf(fragment)) continue;
    read.push(readFragment(kernel, fragment, size, angle));
    if (meritOf(read[read.length - 1].letters) > HOPELESS) believed.add(fragment);
  }
  return joinHalves(kernel, read, size, angle);
}
