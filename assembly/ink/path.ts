// The ink as every later stage sees it: normalised, evenly resampled and lightly smoothed.

import { Status } from "../status";
import { cleanInk, isStray, keptLength, MAX_STROKES } from "./clean";
import { normalizeInk } from "./normalize";
import { pointCount, rawX, rawY, releaseInk, segmentLength, strokeEnd, strokeLength } from "./raw";

/** The spacing of path points, in sides of the unit box. */
export const STEP: f32 = 0.025;
export const MAX_PATH: i32 = 2048;
/** A stroke shorter than this is a tap, and is drawn as the dot 丶 of this half-size. */
const TAP: f32 = 0.015;

export const PATH: usize = memory.data(MAX_PATH * 8, 16);
/** For each path point, the number of its stroke in the caller's ink. */
const STROKE_NUMBERS: usize = memory.data(MAX_PATH, 16);
export let pathLength: i32 = 0;

export function pathX(point: i32): f32 {
  return load<f32>(PATH + ((<usize>point) << 3));
}

export function pathY(point: i32): f32 {
  return load<f32>(PATH + ((<usize>point) << 3), 4);
}

export function strokeNumber(point: i32): i32 {
  return load<u8>(STROKE_NUMBERS + <usize>point);
}

function setPoint(point: i32, x: f32, y: f32): void {
  store<f32>(PATH + ((<usize>point) << 3), x);
  store<f32>(PATH + ((<usize>point) << 3), y, 4);
}

function append(x: f32, y: f32, stroke: i32): void {
  if (pathLength === MAX_PATH) return;
  setPoint(pathLength, x, y);
  store<u8>(STROKE_NUMBERS + <usize>pathLength, stroke);
  pathLength++;
}

/** Appends a stroke cut into equal pieces of about `step`. */
function resample(start: i32, end: i32, stroke: i32, step: f32): void {
  const length = strokeLength(start, end);
  if (length < TAP) {
    append(rawX(start) - TAP, rawY(start) - TAP, stroke);
    append(rawX(start) + TAP, rawY(start) + TAP, stroke);
    return;
  }
  const pieces = max(<i32>(length / step + 0.5), 1);
  const spacing = length / <f32>pieces;
  append(rawX(start), rawY(start), stroke);
  let walked: f32 = 0;
  for (let point = start + 1, cut = 1; point < end; point++) {
    const segment = segmentLength(point);
    for (; cut < pieces && <f32>cut * spacing < walked + segment; cut++) {
      const share = (<f32>cut * spacing - walked) / segment;
      const x = rawX(point - 1);
      const y = rawY(point - 1);
      append(x + (rawX(point) - x) * share, y + (rawY(point) - y) * share, stroke);
    }
    walked += segment;
  }
  append(rawX(end - 1), rawY(end - 1), stroke);
}

/** One pass of a 1-2-1 filter over the inner points of the stroke that starts at `first` and ends the path. */
function smooth(first: i32): void {
  let previousX = pathX(first);
  let previousY = pathY(first);
  for (let point = first + 1; point < pathLength - 1; point++) {
    const x = pathX(point);
    const y = pathY(point);
    setPoint(point, (previousX + x + x + pathX(point + 1)) * 0.25, (previousY + y + y + pathY(point + 1)) * 0.25);
    previousX = x;
    previousY = y;
  }
}

function tracePath(): void {
  // Only a scribble is long enough to need a wider step.
  const step = max(STEP, keptLength() / <f32>(MAX_PATH - 2 * MAX_STROKES));
  for (let start = 0, end = 0, stroke = 0; start < pointCount; start = end, stroke++) {
    end = strokeEnd(start);
    if (isStray(start)) continue;
    const first = pathLength;
    resample(start, end, stroke, step);
    smooth(first);
  }
}

/** Turns the reserved ink into the path, and frees the arena. Returns the path's length, or `BadInk`. */
export function prepareInk(): i32 {
  pathLength = 0;
  if (pointCount === 0) return 0;
  const finite = cleanInk();
  if (finite) {
    normalizeInk();
    tracePath();
  }
  releaseInk();
  return finite ? pathLength : Status.BadInk;
}
