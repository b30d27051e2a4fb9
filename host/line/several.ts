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

type Path = readonly (readonly number[])[];

/** The length of some paths, counting only moves of at least `step`, so that jitter adds nothing. An axis weighs 1 or 0. */
function travelOf(strokes: readonly Path[], alongX: number, alongY: number, step: number): number {
  let travel = 0;
  for (const stroke of strokes) {
    for (let i = 1, from = stroke[0]; i < stroke.length; i++) {
      const squares = alongX * (stroke[i][0] - from[0]) ** 2 + alongY * (stroke[i][1] - from[1]) ** 2;
      if (squares < step * step) continue;
      travel += Math.sqrt(squares);
      from = stroke[i];
    }
  }
  return travel;
}

/** `isSeveralCharacters`, for ink that was checked and whose points are arrays. */
export function isCrowded(strokes: readonly Path[]): boolean {
  const box = boxOf(strokes);
  const [long, short] = [longSide(box), shortSide(box)];
  const isWide = box.right - box.left === long;
  const isLong =
    long > (isWide ? MAX_WIDE_ASPECT : MAX_TALL_ASPECT) * short && (strokes.length > 4 || short > long / 12);
  if (isLong && travelOf(strokes, Number(!isWide), Number(isWide), short / 5) > MAX_TRAVEL_ACROSS * short) return true;
  if (strokes.length < 12) return false;
  const isSpread = strokes.every((stroke) => MAX_SPREAD * longSide(boxOf([stroke])) < long);
  const drawn = strokes.filter((stroke) => stroke.length > 2).length;
  return (isSpread && drawn > 0) || drawn > MAX_STROKES || travelOf(strokes, 1, 1, long / 20) > MAX_INK * long;
}

/** Whether ink is plainly more than one character: far too long, too dense or too spread out. */
export function isSeveralCharacters(ink: Ink): boolean {
  const { coordinates } = flattenInk(ink);
  let at = 0;
  return isCrowded(ink.map((stroke) => stroke.map(() => [coordinates[at++], coordinates[at++]])));
}
