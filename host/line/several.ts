import { boxOf, longSide, shortSide } from "../core/box.js";
import { flattenInk, type Ink } from "../core/ink.js";

/** No character of several strokes is this many times as wide as it is high, or as high as it is wide. */
const [MAX_WIDE_ASPECT, MAX_TALL_ASPECT] = [2.6, 3.4];
/** In thicknesses of such ink: a pen that travels further across it has written more than a bar or a few dots. */
const MAX_TRAVEL_ACROSS = 5.5;
/** The densest characters have fewer strokes than this, and less ink, in their own sizes. */
const [MAX_STROKES, MAX_INK] = [48, 22];
/** Nor is any character this many times as large as its longest stroke, unless it is a few dots. */
const MAX_SPREAD = 4;

/** The length of a path along some axes, counting only moves of at least `step`, so that jitter adds nothing. */
function travelOf(stroke: readonly number[][], axes: readonly number[], step: number): number {
  let [travel, from] = [0, stroke[0]];
  for (const point of stroke) {
    let squares = 0;
    for (const axis of axes) squares += (point[axis] - from[axis]) ** 2;
    const move = Math.sqrt(squares);
    if (move >= step) [travel, from] = [travel + move, point];
  }
  return travel;
}

/** Whether ink is plainly more than one character: far too long, too dense or too spread out. */
export function isSeveralCharacters(ink: Ink): boolean {
  const { coordinates, ends } = flattenInk(ink);
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let at = 0; at < coordinates.length; at += 2) {
    box.left = Math.min(box.left, coordinates[at]);
    box.right = Math.max(box.right, coordinates[at]);
    box.top = Math.min(box.top, coordinates[at + 1]);
    box.bottom = Math.max(box.bottom, coordinates[at + 1]);
  }
  const [long, short] = [longSide(box), shortSide(box)];
  const isWide = box.right - box.left === long;
  const isLong = long > (isWide ? MAX_WIDE_ASPECT : MAX_TALL_ASPECT) * short && (ends.length > 4 || short > long / 12);
  // The command asks of every sample, and most leave here.
  if (!isLong && ends.length < 12) return false;
  const strokes = ends.map((end, i) =>
    Array.from({ length: end - (ends[i - 1] ?? 0) }, (_, at) => {
      const first = 2 * ((ends[i - 1] ?? 0) + at);
      return [coordinates[first], coordinates[first + 1]];
    }),
  );
  const total = (axes: number[], step: number) =>
    strokes.reduce((sum, stroke) => sum + travelOf(stroke, axes, step), 0);
  if (isLong && total([isWide ? 1 : 0], short / 5) > MAX_TRAVEL_ACROSS * short) return true;
  if (strokes.length < 12) return false;
  const isSpread = strokes.every((stroke) => MAX_SPREAD * longSide(boxOf([stroke])) < long);
  const drawn = strokes.filter((stroke) => stroke.length > 2).length;
  return (isSpread && drawn > 0) || drawn > MAX_STROKES || total([0, 1], long / 20) > MAX_INK * long;
}
