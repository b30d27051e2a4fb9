import { type Box, longSide, shortSide } from "../core/box.js";
import { type FlatInk, flattenInk, type Ink } from "../core/ink.js";

/** No character of several strokes is this many times as wide as it is high, or as high as it is wide. */
const [MAX_WIDE_ASPECT, MAX_TALL_ASPECT] = [2.6, 3.4];
/** In thicknesses of such ink: a pen that travels further across it has written more than a bar or a few dots. */
const MAX_TRAVEL_ACROSS = 5.5;
/** The densest characters have fewer strokes than this, and less ink, in their own sizes. */
const [MAX_STROKES, MAX_INK] = [48, 22];
/** Nor is any character this many times as large as its longest stroke, unless it is a few dots. */
const MAX_SPREAD = 4;

/** The box round the points from `start` up to `end`. */
function boxOfPoints(coordinates: Float64Array, start: number, end: number): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 2 * start; at < 2 * end; at += 2) {
    if (coordinates[at] < left) left = coordinates[at];
    if (coordinates[at] > right) right = coordinates[at];
    if (coordinates[at + 1] < top) top = coordinates[at + 1];
    if (coordinates[at + 1] > bottom) bottom = coordinates[at + 1];
  }
  return { left, top, right, bottom };
}

/** The length of the ink, counting only moves of at least `step`, so that jitter adds nothing. An axis weighs 1 or 0. */
function travelOf({ coordinates, ends }: FlatInk, alongX: number, alongY: number, step: number): number {
  let [travel, at] = [0, 0];
  for (const end of ends) {
    for (let from = at; at < 2 * end; at += 2) {
      const squares =
        alongX * (coordinates[at] - coordinates[from]) ** 2 +
        alongY * (coordinates[at + 1] - coordinates[from + 1]) ** 2;
      if (squares < step * step) continue;
      travel += Math.sqrt(squares);
      from = at;
    }
  }
  return travel;
}

/** `isSeveralCharacters`, for ink that was checked. */
export function isCrowded(ink: FlatInk): boolean {
  const { coordinates, ends } = ink;
  const box = boxOfPoints(coordinates, 0, coordinates.length / 2);
  const [long, short] = [longSide(box), shortSide(box)];
  const isWide = box.right - box.left === long;
  const isLong = long > (isWide ? MAX_WIDE_ASPECT : MAX_TALL_ASPECT) * short && (ends.length > 4 || short > long / 12);
  if (isLong && travelOf(ink, Number(!isWide), Number(isWide), short / 5) > MAX_TRAVEL_ACROSS * short) return true;
  if (ends.length < 12 || coordinates.length === 0) return false;
  const isSpread = ends.every(
    (end, i) => MAX_SPREAD * longSide(boxOfPoints(coordinates, ends[i - 1] ?? 0, end)) < long,
  );
  const drawn = ends.filter((end, i) => end - (ends[i - 1] ?? 0) > 2).length;
  return (isSpread && drawn > 0) || drawn > MAX_STROKES || travelOf(ink, 1, 1, long / 20) > MAX_INK * long;
}

/** Whether ink is plainly more than one character: far too long, too dense or too spread out. */
export const isSeveralCharacters = (ink: Ink): boolean => isCrowded(flattenInk(ink));
