// What can be told of some writing as a whole: how large it is, which way it runs, and how it slopes.

import { type Box, boundsOf, longSide, shortSide } from "../core/box.js";
import { clamp, quantile, sumOf } from "../core/statistics.js";
import { middleX, middleY, type Outline, outlineOf } from "./strokes.js";

/** Sizes are rounded to a power of this, so that one more stroke seldom changes them and the work done stays valid. */
const SIZE_STEP = 1.12;
/** In radians. Slopes are rounded for the same reason. */
const [SLOPE_STEP, MAX_SLOPE] = [Math.PI / 60, Math.PI / 4];
/** A row slopes if turning it leaves it at most this share of its thickness, and at least this many times as long. */
const [LEVELLED_THICKNESS, LEVELLED_LENGTH] = [0.85, 2.4];
/** In character sizes: a stroke smaller than this is a dot. */
export const DOT_SIZE = 0.12;
/** Characters written on top of each other are at most so many times as wide as high, and as high as wide. */
const [MAX_PILE_WIDTH, MAX_PILE_HEIGHT] = [1.9, 2.5];
const MAX_CELL_ASPECT = 1.8;

/** Steps are counted from the first stroke's size, so that the ink's scale changes nothing. */
export function roundSize(size: number, strokes: readonly Box[]): number {
  const unit = longSide(strokes.find((stroke) => longSide(stroke) > size / 100) ?? strokes[0]) || size;
  return unit * SIZE_STEP ** Math.round(Math.log(size / unit) / Math.log(SIZE_STEP)) || 1;
}

/** How thick the writing is across its way, wherever it has run on for `length`, and at its end. */
function thicknesses(strokes: readonly Box[], length: number): Float64Array {
  const found: number[] = [];
  for (let next = 0; next < strokes.length; ) {
    let box = strokes[next++];
    while (next < strokes.length && longSide(box) < length) box = boundsOf([box, strokes[next++]]);
    if (next < strokes.length || found.length === 0) found.push(shortSide(box));
  }
  return Float64Array.from(found).sort();
}

/** The longest strokes span most of a simple character but half of a dense one; the row's thickness settles which. */
export function estimateSize(strokes: readonly Box[]): number {
  const extents = strokes.map(longSide);
  const long = quantile(extents, 0.85) || quantile(extents, 1);
  // Nothing but taps.
  if (long === 0) return longSide(boundsOf(strokes)) || 1;
  const across = thicknesses(strokes, 2.6 * long);
  const thickness = across[(across.length - 1) >> 1];
  // Joined and sweeping strokes are wider than their characters are large, but seldom higher.
  const heights = strokes.map(({ top, bottom }) => bottom - top);
  const least = Math.max(Math.min(1.1 * long, Math.max(1.1 * thickness, 0.75 * long)), quantile(heights, 0.9));
  return roundSize(Math.max(least, Math.min(thickness, 2.2 * long)), strokes);
}

/** The pen's progress, as a move for each time that it has gone on by more than a character. Returns are left out. */
function findMoves(strokes: readonly Box[], size: number): [dx: number, dy: number][] {
  const moves: [number, number][] = [];
  let [anchor] = strokes;
  for (const stroke of strokes) {
    const dx = (middleX(stroke) - middleX(anchor)) / size;
    const dy = (middleY(stroke) - middleY(anchor)) / size;
    if (Math.max(Math.abs(dx), Math.abs(dy)) < 1.15) continue;
    if (Math.min(Math.abs(dx), Math.abs(dy)) < 0.95 && Math.max(dx, dy) > 1) moves.push([dx, dy]);
    anchor = stroke;
  }
  return moves;
}

export function isVertical(strokes: readonly Box[], size: number): boolean {
  const downward = sumOf(findMoves(strokes, size), ([dx, dy]) => (dy > dx ? 1 : -1));
  const { left, top, right, bottom } = boundsOf(strokes);
  return downward === 0 ? bottom - top > 1.3 * (right - left) : downward > 0;
}

const roundSlope = (angle: number): number =>
  SLOPE_STEP * Math.round(clamp(angle, -MAX_SLOPE, MAX_SLOPE) / SLOPE_STEP) || 0;

/** The slope of rows that run along x, roughly, from the pen's progress. Undefined if there is too little of it. */
export function slopeOfPage(strokes: readonly Box[], size: number, vertical: boolean): number | undefined {
  const moves = findMoves(strokes, size).filter(([dx, dy]) => dx > dy);
  const along = sumOf(moves, ([dx]) => dx);
  return along < 5
    ? undefined
    : roundSlope(
        (vertical ? -1 : 1) *
          Math.atan2(
            sumOf(moves, ([, dy]) => dy),
            along,
          ),
      );
}

/** The slope of one row's principal axis if that is plainly a better frame than `angle`, in which the row is given. */
export function slopeOfRow(row: readonly Outline[], angle: number, vertical: boolean): number {
  const bounds = boundsOf(row);
  const scale = longSide(bounds);
  let [total, xs, ys, xx, xy] = [0, 0, 0, 0, 0];
  for (const stroke of row) {
    // Dense characters would otherwise outweigh simple ones.
    const weight = Math.sqrt(stroke.length / scale);
    const [x, y] = [(middleX(stroke) - bounds.left) / scale, (middleY(stroke) - bounds.top) / scale];
    total += weight;
    xs += weight * x;
    ys += weight * y;
    xx += weight * x * x;
    xy += weight * x * y;
  }
  const tilt = Math.atan2(xy * total - xs * ys, xx * total - xs * xs);
  const found = roundSlope(angle + (vertical ? -tilt : tilt));
  if (found === angle) return angle;
  const { left, top, right, bottom } = boundsOf(row.map(({ stroke }) => outlineOf(stroke, { angle: found, vertical })));
  const isThinner = bottom - top < LEVELLED_THICKNESS * (bounds.bottom - bounds.top);
  return isThinner && right - left > LEVELLED_LENGTH * (bottom - top) ? found : angle;
}

/** Whether the later ink lies mostly beyond the earlier along x, at some moment well inside the writing. */
function advances(strokes: readonly Outline[], marksCount: boolean): boolean {
  const total = sumOf(strokes, ({ length }) => length);
  const later: Box[] = [...strokes];
  for (let i = later.length - 2; i > 0; i--) later[i] = boundsOf([later[i], later[i + 1]]);
  let [earlier, written]: [Box, number] = [strokes[0], 0];
  return strokes.slice(0, -1).some((stroke, i) => {
    [earlier, written] = [boundsOf([earlier, stroke]), written + stroke.length];
    const rest = later[i + 1];
    const narrower = Math.min(earlier.right - earlier.left, rest.right - rest.left);
    const overlap = earlier.right - rest.left;
    // A mark after a character has little ink, but stands clear of it.
    if (marksCount && written > total / 2 && overlap < 0) return true;
    return Math.abs(written / total - 0.5) < 0.36 && overlap < 0.45 * narrower;
  });
}

/** Whether ink has the proportions of one character, and too few or too long strokes to be several rows. */
export function isOneCell(strokes: readonly Box[]): boolean {
  const bounds = boundsOf(strokes);
  const isSpread = strokes.length > 14 && strokes.every((stroke) => 2.3 * longSide(stroke) < longSide(bounds));
  return longSide(bounds) < MAX_CELL_ASPECT * shortSide(bounds) && !isSpread;
}

/** Whether the ink stays in one place: characters on top of each other, or just one. */
export function isPiled(strokes: readonly Outline[]): boolean {
  const bounds = boundsOf(strokes);
  const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  if (strokes.length < 2 || width > MAX_PILE_WIDTH * height || height > MAX_PILE_HEIGHT * width) return false;
  // Short rows, one under another, fill a square too, but with strokes that are small beside it.
  if (longSide(bounds) > 2.1 * quantile(strokes.map(longSide), 0.95) && strokes.length > 12) {
    const half = boundsOf(strokes.slice(0, Math.max(strokes.length >> 2, 3)));
    if (shortSide(half) < 0.55 * shortSide(bounds)) return false;
  }
  if (advances(strokes, true)) return false;
  // The parts of 章 or 思 lie one under another, but do not make a column.
  return (
    isOneCell(strokes) ||
    !advances(
      strokes.map(({ stroke }) => outlineOf(stroke, { angle: 0, vertical: true })),
      false,
    )
  );
}
