import type { PadStroke } from "../pad/capture.js";

/** Up and down takes more, since an m has six. */
const LEAST_PASSES = { sideways: 5, upright: 7 };
/** A pass covers at least this share of the stroke's extent along the direction of scratching. */
const PASS_SHARE = 0.5;
/** The most that a pass's path may exceed its chord, as a ratio: loops and running script are curved. */
const MOST_CURVATURE = 1.15;
/** The most that the stroke may advance sideways in a pass, as a share of the pass's length. */
const MOST_ADVANCE = 0.2;
/** In CSS pixels. Anything smaller is a trembling dot. */
const LEAST_EXTENT = 24;
const DIRECTIONS = 16;
/** In CSS pixels, around a scratch-out's box. */
const MARGIN = 8;

function extentOf(values: readonly number[]): [least: number, most: number] {
  return values.reduce<[number, number]>(
    ([a, b], value) => [Math.min(a, value), Math.max(b, value)],
    [Infinity, -Infinity],
  );
}

/** The indices at which `values` turn back after moving by at least `swing`, with both ends. */
function turningPoints(values: readonly number[], swing: number): number[] {
  const turns: number[] = [];
  let [low, high, heading] = [0, 0, 0];
  values.forEach((value, i) => {
    if (value < values[low]) low = i;
    if (value > values[high]) high = i;
    const rises = heading <= 0 && value - values[low] >= swing;
    if (!rises && !(heading >= 0 && values[high] - value >= swing)) return;
    turns.push(rises ? low : high);
    [low, high, heading] = [i, i, rises ? 1 : -1];
  });
  return [...turns, heading > 0 ? high : low];
}

function isZigzagAlong(stroke: PadStroke, angle: number): boolean {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const along = stroke.map(([x, y]) => x * cos + y * sin);
  const [least, most] = extentOf(along);
  if (most - least < LEAST_EXTENT) return false;
  const turns = turningPoints(along, PASS_SHARE * (most - least));
  if (turns.length <= LEAST_PASSES[Math.abs(cos) > 0.9 ? "sideways" : "upright"]) return false;
  const distance = (i: number, j: number): number =>
    Math.hypot(stroke[i][0] - stroke[j][0], stroke[i][1] - stroke[j][1]);
  const chords = turns.slice(1).reduce((sum, turn, i) => sum + distance(turn, turns[i]), 0);
  const path = stroke.slice(1).reduce((sum, _, i) => sum + distance(i, i + 1), 0);
  const [left, right] = extentOf(stroke.map(([x, y]) => y * cos - x * sin));
  return path <= MOST_CURVATURE * chords && right - left <= MOST_ADVANCE * chords;
}

/** Whether a stroke goes back and forth over one place, in any direction. */
export const isScratchOut = (stroke: PadStroke): boolean =>
  Array.from({ length: DIRECTIONS }, (_, i) => (Math.PI * i) / DIRECTIONS).some((angle) =>
    isZigzagAlong(stroke, angle),
  );

/** Whether a scratch-out lies over a group of strokes: its box meets theirs, across half of the narrower one. */
export function covers(scratch: PadStroke, strokes: readonly PadStroke[]): boolean {
  return [0, 1].every((axis) => {
    const [a, b] = [scratch, strokes.flat()].map((points) => extentOf(points.map((point) => point[axis])));
    return Math.min(a[1], b[1]) - Math.max(a[0], b[0]) + MARGIN >= Math.min(a[1] - a[0], b[1] - b[0]) / 2;
  });
}
