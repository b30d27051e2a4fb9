import { badInk, describeValue } from "./errors.js";

/** `[x, y]`, `[x, y, t]` or `{ x, y }`, in any unit, Y downward. Time and any further values are ignored. */
export type Point = readonly number[] | { readonly x: number; readonly y: number };
export type Stroke = readonly Point[];
export type Ink = readonly Stroke[];

export const MAX_POINTS = 100_000;

/** Checked ink: x, y pairs of all strokes in a row, and for each stroke the index of the point after its last. */
export interface FlatInk {
  coordinates: Float64Array;
  ends: number[];
}

/** Why a point was refused. */
function describeFault(point: unknown): string {
  if (typeof point !== "object" || point === null) {
    return `a point is [x, y] or { x, y }, not ${describeValue(point)}; ink is an array of strokes, each an array of points`;
  }
  const { x, y } =
    "length" in point
      ? { x: (point as unknown[])[0], y: (point as unknown[])[1] }
      : (point as { x?: unknown; y?: unknown });
  const [axis, value] = Number.isFinite(x) ? ["y", y] : ["x", x];
  return value === undefined ? `${axis} is missing` : `${axis} is ${describeValue(value)}, not a finite number`;
}

export function checkStrokeList(ink: Ink): void {
  if (!Array.isArray(ink)) throw badInk(`strokes must be an array of strokes, not ${describeValue(ink)}`);
}

function countPoints(ink: Ink, strokesBefore: number): number {
  checkStrokeList(ink);
  let count = 0;
  for (let s = 0; s < ink.length; s++) {
    if (!Array.isArray(ink[s]))
      throw badInk(`stroke ${strokesBefore + s + 1}: must be an array of points, not ${describeValue(ink[s])}`);
    count += ink[s].length;
  }
  if (count > MAX_POINTS) throw badInk(`too many points: ${count}, and the limit is 100,000`);
  return count;
}

/** Checks and copies ink. Errors count strokes and points from 1, after `strokesBefore` that were checked earlier. */
export function flattenInk(ink: Ink, strokesBefore = 0): FlatInk {
  const coordinates = new Float64Array(2 * countPoints(ink, strokesBefore));
  const ends: number[] = [];
  let count = 0;
  for (const stroke of ink) {
    for (let p = 0; p < stroke.length; p++, count++) {
      const point = stroke[p] as Partial<{ 0: number; 1: number; x: number; y: number }> | undefined;
      const x = point?.[0] ?? point?.x;
      const y = point?.[1] ?? point?.y;
      if (!Number.isFinite(x) || !Number.isFinite(y)) {
        throw badInk(`stroke ${strokesBefore + ends.length + 1}, point ${p + 1}: ${describeFault(point)}`);
      }
      coordinates[2 * count] = x as number;
      coordinates[2 * count + 1] = y as number;
    }
    ends.push(count);
  }
  return { coordinates, ends };
}
