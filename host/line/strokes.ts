import { type Box, boxOf, longSide, shortSide } from "../core/box.js";
import { badInk } from "../core/errors.js";
import { flattenInk, MAX_POINTS, type Point, type Stroke } from "../core/ink.js";

export const MAX_LINE_STROKES = 10_000;
export const MAX_LINE_POINTS = 10 * MAX_POINTS;

export type Vertex = [x: number, y: number];

/** A checked copy of a stroke that has points. */
export interface LineStroke {
  /** Its place in the caller's ink, from 0. */
  index: number;
  /** A number that sums of such numbers are unlikely to equal, so that a sum names a set of strokes. */
  tag: number;
  points: Vertex[];
  /** The indices of the points that give its shape, its ends among them. */
  corners: number[];
  /** How long the pen was up before it, in the caller's unit; NaN without times. */
  pause: number;
  endTime: number;
}

/** A stroke's corners in some frame, with their box and the length of the path through them. */
export interface Outline extends Box {
  stroke: LineStroke;
  path: Vertex[];
  length: number;
}

/** The frame in which writing runs along x: the page turned back by `angle`, and transposed if it is vertical. */
export interface Frame {
  /** In radians, clockwise. */
  angle: number;
  vertical: boolean;
}

export const UPRIGHT: Frame = { angle: 0, vertical: false };

/** As a share of a stroke's size: how far it may stray from the path through its corners. */
const TOLERANCE = 0.035;
/** A longer stroke is thinned to this many points before its corners are sought. */
const MAX_TRACED = 300;

export const distance = (a: Vertex, b: Vertex): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const middleX = ({ left, right }: Box): number => (left + right) / 2;
export const middleY = ({ top, bottom }: Box): number => (top + bottom) / 2;

/** 38 well-mixed bits of a serial number: MAX_LINE_STROKES of them add up exactly. */
export function tagOf(serial: number): number {
  const mix = (value: number): number => Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  const low = mix(mix(mix(serial + 1))) >>> 0;
  return low + (mix(low) >>> 26) * 2 ** 32;
}

export function turned(points: readonly Vertex[], { angle, vertical }: Frame): Vertex[] {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => {
    const across = y * cosine - x * sine;
    return vertical ? [across, x * cosine + y * sine] : [x * cosine + y * sine, across];
  });
}

export function outlineAlong(stroke: LineStroke, path: Vertex[]): Outline {
  const { left, top, right, bottom } = boxOf([path]);
  let length = 0;
  for (let i = 1; i < path.length; i++) length += distance(path[i - 1], path[i]);
  return { left, top, right, bottom, stroke, path, length };
}

const outlines = new WeakMap<LineStroke, Map<number, Outline>>();

/** Remembered, since each new stroke has the ones before it laid out again. */
export function outlineOf(stroke: LineStroke, frame: Frame): Outline {
  const known = outlines.get(stroke) ?? new Map<number, Outline>();
  const key = frame.angle + (frame.vertical ? 10 : 0);
  let outline = known.get(key);
  if (!outline) {
    const path = stroke.corners.map((at) => stroke.points[at]);
    outline = outlineAlong(stroke, turned(path, frame));
    outlines.set(stroke, known.set(key, outline));
  }
  return outline;
}

/** The distance from a point to the segment between two others. */
function deviation(point: Vertex, from: Vertex, to: Vertex): number {
  const length = distance(from, to);
  const [dx, dy] = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [0, 0];
  const along = Math.max(0, Math.min((point[0] - from[0]) * dx + (point[1] - from[1]) * dy, length));
  return distance(point, [from[0] + along * dx, from[1] + along * dy]);
}

/** The indices of the points that give a stroke its shape, by Douglas-Peucker. */
export function findCorners(points: readonly Vertex[]): number[] {
  const box = boxOf([points]);
  // A stroke that runs through several characters needs the detail of one.
  const tolerance = TOLERANCE * Math.max(Math.min(longSide(box), 1.3 * shortSide(box)), 0.4 * longSide(box));
  const stride = Math.ceil(points.length / MAX_TRACED);
  const between = (from: number, to: number): number[] => {
    let [furthest, most] = [0, tolerance];
    for (let at = from + stride; at < to; at += stride) {
      const away = deviation(points[at], points[from], points[to]);
      if (away > most) [furthest, most] = [at, away];
    }
    return furthest === 0 ? [to] : [...between(from, furthest), ...between(furthest, to)];
  };
  return [0, ...between(0, points.length - 1)];
}

function timeOf(point: Point): number {
  const time = (point as readonly number[])[2] ?? (point as { t?: unknown }).t;
  return Number.isFinite(time) ? time : Number.NaN;
}

/** The strokes of a line, checked as they come. */
export class StrokeList {
  /** Those with points, in the order written. */
  readonly strokes: LineStroke[] = [];
  #count = 0;
  #points = 0;
  #serial = 0;

  /** A stroke that is refused leaves the list as it was. */
  add(stroke: Stroke): void {
    const { coordinates } = flattenInk([stroke], this.#count);
    if (this.#count === MAX_LINE_STROKES) throw badInk("too many strokes: the limit for a line is 10,000");
    if (this.#points + stroke.length > MAX_LINE_POINTS)
      throw badInk("too many points: the limit for a line is 1,000,000");
    const index = this.#count++;
    if (stroke.length === 0) return;
    // Scaled down, so that no sum of lengths overflows.
    const points = stroke.map((_, i): Vertex => [coordinates[2 * i] / 2 ** 32, coordinates[2 * i + 1] / 2 ** 32]);
    const pause = timeOf(stroke[0]) - (this.strokes.at(-1)?.endTime ?? Number.NaN);
    const endTime = timeOf(stroke[stroke.length - 1]);
    this.#points += points.length;
    this.strokes.push({ index, tag: tagOf(this.#serial++), points, corners: findCorners(points), pause, endTime });
  }

  clear(): void {
    while (this.#count > 0) this.undo();
  }

  undo(): void {
    if (this.#count === 0) return;
    if (this.strokes.at(-1)?.index === --this.#count) this.#points -= (this.strokes.pop() as LineStroke).points.length;
  }
}
