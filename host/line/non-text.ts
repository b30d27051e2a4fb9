// Ink that is no text: scratch-outs with what they strike, underlines, boxes, circles and arrows.
// Distances are in character sizes, and outlines are in the order written.

import { type Box, boundsOf, grown, longSide, shortSide } from "../core/box.js";
import { quantile, sumOf } from "../core/statistics.js";
import { distance, middleX, middleY, type Outline, type Vertex } from "./strokes.js";
import { findSweeps, SURE_SWEEPS } from "./sweeps.js";
import { estimateSize } from "./writing.js";

/** A scratch-out that covers other ink has at least this many sweeps. */
const MIN_SWEEPS = 7;
/** No stroke of a character is straight for this long, along its row and across it. */
const [LINE_LENGTH, CROSS_LINE_LENGTH] = [1.9, 2.6];
/** A loop this large that is drawn round other ink is a circle or a box. */
const LOOP_SIZE = 1.3;
/** How near the end of a line its arrowhead or the next side of its box lies. */
const ATTACHED = 0.22;

const holds = ({ left, top, right, bottom }: Box, [x, y]: Vertex): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;
const centreOf = (box: Box): Vertex => [middleX(box), middleY(box)];
const endsOf = ({ path }: Outline): Vertex[] => [path[0], path[path.length - 1]];
const inkOf = (strokes: readonly Outline[]): number => sumOf(strokes, ({ length }) => length);

const sweepCounts = new WeakMap<Outline, number>();

function countSweeps(outline: Outline): number {
  const { path, length } = outline;
  if (path.length <= MIN_SWEEPS || length < 2.5 * longSide(outline)) return 0;
  if (!sweepCounts.has(outline)) sweepCounts.set(outline, Math.max(...findSweeps(path).map(({ count }) => count)));
  return sweepCounts.get(outline) as number;
}

function countCrossings(a: readonly Vertex[], b: readonly Vertex[]): number {
  const side = (from: Vertex, to: Vertex, [x, y]: Vertex) =>
    (to[0] - from[0]) * (y - from[1]) > (to[1] - from[1]) * (x - from[0]);
  let count = 0;
  for (let i = 1; i < a.length; i++) {
    for (let j = 1; j < b.length; j++) {
      const [p, q, r, s] = [a[i - 1], a[i], b[j - 1], b[j]];
      if (side(p, q, r) !== side(p, q, s) && side(r, s, p) !== side(r, s, q)) count++;
    }
  }
  return count;
}

export function withoutScratchOuts(strokes: readonly Outline[]): Outline[] {
  let kept: Outline[] = [];
  for (const stroke of strokes) {
    const sweeps = countSweeps(stroke);
    const reach = sweeps < MIN_SWEEPS ? undefined : grown(stroke, 0.12 * shortSide(stroke));
    const struck = reach ? kept.filter((other) => holds(reach, centreOf(other))) : [];
    // Fast writing has zigzags too, but within a frame, as in 直, or across one upright, as in 佳.
    const crossings = sumOf(struck, (other) => countCrossings(stroke.path, other.path));
    const isOver = struck.length > 0 && (sweeps >= SURE_SWEEPS || crossings > (sweeps < 10 ? 1.3 : 0.6) * sweeps);
    if (isOver) kept = without(kept, withRemnants(struck, kept));
    else if (sweeps < SURE_SWEEPS) kept.push(stroke);
  }
  return kept;
}

function without(strokes: readonly Outline[], gone: readonly Outline[]): Outline[] {
  const set = new Set(gone);
  return strokes.filter((stroke) => !set.has(stroke));
}

/** Struck strokes with the others of their characters: those written next to them that lie over or under them. */
function withRemnants(struck: readonly Outline[], strokes: readonly Outline[]): Outline[] {
  const bounds = boundsOf(struck);
  const near = grown(bounds, 0.3 * shortSide(bounds));
  const column = { ...near, left: bounds.left, right: bounds.right };
  const [first, last] = [struck[0].stroke.index - 3, struck[struck.length - 1].stroke.index + 3];
  const isRemnant = (other: Outline) =>
    other.stroke.index >= first && other.stroke.index <= last && holds(column, centreOf(other));
  return [...struck, ...strokes.filter(isRemnant)];
}

/** Straight or wavy, perhaps with an arrowhead. */
function isLine(outline: Outline, size: number): boolean {
  const [start] = outline.path;
  const tip = outline.path.reduce((a, b) => (distance(start, b) > distance(start, a) ? b : a));
  const span = distance(start, tip);
  const [dx, dy] = [(tip[0] - start[0]) / span, (tip[1] - start[1]) / span];
  const offsets = outline.path.map(([x, y]) => (y - start[1]) * dx - (x - start[0]) * dy);
  const isThin = Math.max(...offsets) - Math.min(...offsets) < 0.42 * size;
  const isSmooth = outline.length < 1.25 * span + 0.8 * size && span > 3.2 * size;
  return span > (Math.abs(dx) > 0.7 ? LINE_LENGTH : CROSS_LINE_LENGTH) * size && (isThin || isSmooth);
}

function isLoop(outline: Outline, others: readonly Outline[], size: number): boolean {
  const { left, top, right, bottom, length, stroke } = outline;
  const perimeter = 2 * (right - left + bottom - top);
  const [start, end] = endsOf(outline);
  if (distance(start, end) > 0.4 * longSide(outline) || length < 0.62 * perimeter || length > 1.25 * perimeter)
    return false;
  // It keeps to the edge of its box.
  const core = grown(outline, -0.3 * shortSide(outline));
  const inside = others.filter((other) => holds(outline, centreOf(other)));
  if (inside.length < 2 || outline.path.some((point) => holds(core, point))) return false;
  // The frame of 国 is written before what it holds.
  const isLate = inside.every((other) => other.stroke.index < stroke.index);
  const held = boundsOf(inside);
  if (isLate) return longSide(outline) > LOOP_SIZE * size && shortSide(held) > 0.4 * shortSide(outline);
  return longSide(outline) > LINE_LENGTH * size && longSide(held) > 1.7 * shortSide(held) && inside.length > 4;
}

/** The strokes whose middle a line runs through, if it was drawn over them. */
function struckBy(line: Outline, strokes: readonly Outline[], size: number): Outline[] {
  const [[x0, y0], [x1, y1]] = endsOf(line);
  const offsetOf = (stroke: Outline, y: number) => (y - y0 - ((middleX(stroke) - x0) * (y1 - y0)) / (x1 - x0)) / size;
  const near = strokes.filter(
    (stroke) =>
      stroke.stroke.index < line.stroke.index &&
      middleX(stroke) > line.left &&
      middleX(stroke) < line.right &&
      Math.abs(offsetOf(stroke, middleY(stroke))) < 0.62,
  );
  const crossed = near.filter((stroke) => offsetOf(stroke, stroke.top) < -0.1 && offsetOf(stroke, stroke.bottom) > 0.1);
  const balance = sumOf(near, (stroke) => stroke.length * offsetOf(stroke, middleY(stroke))) / inkOf(near);
  return crossed.length >= 2 && inkOf(crossed) > 0.25 * inkOf(near) && Math.abs(balance) < 0.2 ? near : [];
}

/** Arrowheads, and the short sides of a box: simple strokes that were drawn with some lines and touch their ends. */
function attachedTo(lines: readonly Outline[], strokes: readonly Outline[], size: number): Outline[] {
  return strokes.filter((stroke) => {
    if (stroke.path.length > 5) return false;
    const near = lines.filter((line) => Math.abs(line.stroke.index - stroke.stroke.index) <= 3);
    const touches = (point: Vertex, some: readonly Outline[]) =>
      some.some((line) => endsOf(line).some((end) => distance(end, point) < ATTACHED * size));
    const earlier = near.filter((line) => line.stroke.index < stroke.stroke.index);
    const isHead = longSide(stroke) < 0.7 * size && stroke.path.some((point) => touches(point, earlier));
    return isHead || (longSide(stroke) > 0.8 * size && endsOf(stroke).every((end) => touches(end, near)));
  });
}

/** The size that the strokes written round a stroke show, which in a heading is above the page's. */
function sizeAround(stroke: Outline, strokes: readonly Outline[]): number {
  const at = strokes.indexOf(stroke);
  const reach = grown(stroke, 0.6 * longSide(stroke));
  const near = strokes.slice(Math.max(at - 6, 0), at + 7).filter((other) => holds(reach, centreOf(other)));
  // The other sides of a box meet it at its ends.
  const meets = (other: Outline) =>
    endsOf(other).some((a) => endsOf(stroke).some((b) => distance(a, b) < 0.08 * longSide(stroke)));
  const others = near.filter((other) => longSide(other) < 0.9 * longSide(stroke) && !meets(other));
  return others.length > 0 ? 1.3 * quantile(others.map(longSide), 0.7) : 0;
}

/** Leaves out lines and loops that are too large for the text. */
export function withoutDrawings(strokes: readonly Outline[]): readonly Outline[] {
  // The text's size is judged without the strokes that stand out by their length.
  const sizes = Float64Array.from(strokes, longSide).sort();
  const step = sizes.findIndex((size, i) => i >= Math.max(0.6 * sizes.length, 3) && size > 1.3 * sizes[i - 1]);
  if (step < 0) return strokes;
  const small = strokes.filter((stroke) => longSide(stroke) < sizes[step]);
  const size = estimateSize(small);
  // In a lone character such as 小 or 六, one stroke may be far longer than the rest.
  const isLone = small.length < 8 && longSide(boundsOf(small)) < 1.6 * size;
  const large = strokes.filter((stroke) => longSide(stroke) >= sizes[step] && !(isLone && small.length < 4));
  const sizeAt = (line: Outline) => Math.max(size, sizeAround(line, strokes));
  const bounds = boundsOf(strokes);
  const isSquare = strokes.length <= 24 && longSide(bounds) < 1.4 * shortSide(bounds);
  const lines = large.filter(
    (stroke) => !isLone && !isSquare && isLine(stroke, size) && isLine(stroke, sizeAt(stroke)),
  );
  const loops = large.filter((stroke) => isLoop(stroke, small, size));
  const struck = lines.flatMap((line) => struckBy(line, small, size));
  return without(strokes, [...lines, ...loops, ...struck, ...attachedTo(lines, strokes, size)]);
}
