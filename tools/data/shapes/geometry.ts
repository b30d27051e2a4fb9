import simplifyPolyline from "simplify-js";

export type Vertex = [x: number, y: number];
export type Polyline = Vertex[];

/** Where a shape is drawn: a corner and a size to scale it by. */
export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const last = <T>(items: readonly T[]): T => items[items.length - 1];

export const distance = (a: Vertex, b: Vertex): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The point `share` of the way from `a` to `b`; outside 0..1 it extrapolates. */
export const between = (a: Vertex, b: Vertex, share: number): Vertex => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** Radians from east, positive toward the bottom of the page. */
export const heading = (from: Vertex, to: Vertex): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const advance = ([x, y]: Vertex, angle: number, length: number): Vertex => [
  x + Math.cos(angle) * length,
  y + Math.sin(angle) * length,
];

export function lengthOf(line: Polyline): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += distance(line[i - 1], line[i]);
  return length;
}

export function boxOf(lines: readonly Polyline[]): Frame {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const line of lines) {
    for (const point of line) {
      left = Math.min(left, point[0]);
      right = Math.max(right, point[0]);
      top = Math.min(top, point[1]);
      bottom = Math.max(bottom, point[1]);
    }
  }
  return { left, top, width: right - left, height: bottom - top };
}

export const centreOf = (box: Frame): Vertex => [box.left + box.width / 2, box.top + box.height / 2];

export const mapPoints = (lines: readonly Polyline[], move: (point: Vertex) => Vertex): Polyline[] =>
  lines.map((line) => line.map(move));

/** Stretches lines to fill a box. A side far thinner than the other is not blown up, so that 一 stays a line. */
export function fitInto(lines: readonly Polyline[], target: Frame): Polyline[] {
  const box = boxOf(lines);
  const [fromX, fromY] = centreOf(box);
  const [toX, toY] = centreOf(target);
  const thinnest = Math.max(box.width, box.height) * 0.25 || 1;
  const scaleX = target.width / Math.max(box.width, thinnest);
  const scaleY = target.height / Math.max(box.height, thinnest);
  return mapPoints(lines, (point) => [toX + (point[0] - fromX) * scaleX, toY + (point[1] - fromY) * scaleY]);
}

/** Centres lines in the unit box at the size of a reference character, keeping their proportions. */
export function toUnitBox(lines: readonly Polyline[]): Polyline[] {
  const box = boxOf(lines);
  const [x, y] = centreOf(box);
  const scale = 0.82 / (Math.max(box.width, box.height) || 1);
  return mapPoints(lines, (point) => [0.5 + (point[0] - x) * scale, 0.5 + (point[1] - y) * scale]);
}

/** Douglas-Peucker. */
export function simplify(line: Polyline, tolerance: number): Polyline {
  if (line.length < 3) return line;
  const points = line.map((point) => ({ x: point[0], y: point[1] }));
  return simplifyPolyline(points, tolerance, true).map(({ x, y }) => [x, y]);
}

/** Cuts a line into equal pieces of about `step`. */
export function resample(line: Polyline, step: number): Polyline {
  const length = lengthOf(line);
  const pieces = Math.max(1, Math.round(length / step));
  const result = [line[0]];
  let walked = 0;
  for (let i = 1; i < line.length; i++) {
    const segment = distance(line[i - 1], line[i]);
    while (result.length < pieces && (result.length * length) / pieces < walked + segment) {
      result.push(between(line[i - 1], line[i], ((result.length * length) / pieces - walked) / segment));
    }
    walked += segment;
  }
  result.push(last(line));
  return result;
}
