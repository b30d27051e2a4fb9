// One taught sample as a profile keeps it: on a whole-number grid, without the points that a straight line would give.

import { badInk } from "../../core/errors.js";
import type { FlatInk } from "../../core/ink.js";

/** For each stroke, its number of points and then each point's step in x and y from the point before. */
export type Sample = Int16Array;

export const MAX_SAMPLE_POINTS = 2048;
/** Grid steps across the largest stroke. Not across all the ink, which a stray dot can make much larger. */
const STROKE_STEPS = 200;
/** Ink further than this many steps from the largest stroke is brought in, so that any step fits an i16. */
const REACH = 16_000;
/** How far, in grid steps, a point that is left out may lie from the line that remains. */
const TOLERANCE = 0.8;
/** Bounds the work for a slow, straight stroke. */
const LONGEST_RUN = 64;

/** Half the longer side of a run of points, which is finite for any finite coordinates. */
function halfExtent(coordinates: Float64Array, start: number, end: number): number {
  let extent = 0;
  for (const axis of [0, 1]) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 2 * start + axis; at < 2 * end; at += 2) {
      low = Math.min(low, coordinates[at]);
      high = Math.max(high, coordinates[at]);
    }
    extent = Math.max(extent, high / 2 - low / 2);
  }
  return extent;
}

function isStraight(points: Float64Array, from: number, to: number): boolean {
  const chordX = points[2 * to] - points[2 * from];
  const chordY = points[2 * to + 1] - points[2 * from + 1];
  for (let point = from + 1; point < to; point++) {
    const x = points[2 * point] - points[2 * from];
    const y = points[2 * point + 1] - points[2 * from + 1];
    const share = Math.max(0, Math.min(1, (x * chordX + y * chordY) / (chordX ** 2 + chordY ** 2 || 1)));
    if ((x - share * chordX) ** 2 + (y - share * chordY) ** 2 > TOLERANCE ** 2) return false;
  }
  return true;
}

function corners(points: Float64Array, start: number, end: number): number[] {
  const kept = [start];
  for (let from = start, to = start + 1; to < end; to++) {
    if (to + 1 < end && to - from < LONGEST_RUN && isStraight(points, from, to + 1)) continue;
    kept.push(to);
    from = to;
  }
  return kept;
}

export function toSample({ coordinates, ends }: FlatInk): Sample {
  const strokes = ends.map((end, i) => [ends[i - 1] ?? 0, end]).filter(([start, end]) => end > start);
  if (strokes.length === 0) throw badInk("there is no ink to learn from");
  const extents = strokes.map(([start, end]) => halfExtent(coordinates, start, end));
  const largest = extents.reduce((best, extent, i) => (extent > extents[best] ? i : best), 0);
  const unit = extents[largest] || halfExtent(coordinates, 0, coordinates.length / 2) || 1;
  const points = coordinates.map((value, i) => {
    const offset = value / 2 - coordinates[2 * strokes[largest][0] + (i & 1)] / 2;
    return Math.max(-REACH, Math.min((offset / unit) * STROKE_STEPS, REACH));
  });
  const kept = strokes.map(([start, end]) => corners(points, start, end));
  const count = kept.flat().length;
  if (count > MAX_SAMPLE_POINTS) {
    throw badInk(`too intricate to learn: ${count} corners, and the limit is ${MAX_SAMPLE_POINTS}`);
  }
  const values: number[] = [];
  const last = [0, 0];
  for (const stroke of kept) {
    values.push(stroke.length);
    for (const point of stroke) {
      for (const axis of [0, 1]) {
        const step = Math.round(points[2 * point + axis]) - last[axis];
        values.push(step);
        last[axis] += step;
      }
    }
  }
  return Int16Array.from(values);
}

/** The sample's ink, or undefined if its counts do not fit its length. */
export function inkOf(sample: Sample): FlatInk | undefined {
  const coordinates = new Float64Array(sample.length);
  const ends: number[] = [];
  let filled = 0;
  for (let at = 0; at < sample.length; ends.push(filled / 2)) {
    const count = sample[at++];
    const end = at + 2 * count;
    if (count < 1 || end > sample.length) return undefined;
    for (; at < end; at++, filled++) coordinates[filled] = (filled < 2 ? 0 : coordinates[filled - 2]) + sample[at];
  }
  const isUsable = filled > 0 && filled <= 2 * MAX_SAMPLE_POINTS;
  return isUsable ? { coordinates: coordinates.subarray(0, filled), ends } : undefined;
}
