// The caller's ink, in the arena: x, y pairs of f32, then a mark byte for each point.

import { arena, reach, resetArena } from "../memory";

export const MAX_POINTS: i32 = 100000;

/** The caller marks a point as `Start` or `Within`. Cleaning turns the start of a stray stroke into `Stray`. */
export enum Mark {
  Within = 0,
  Start = 1,
  Stray = 2,
}

export let pointCount: i32 = 0;
let marks: usize = 0;

/** Makes room for the next ink. Returns its address, or 0 if `count` is out of range or memory is. */
export function reserveInk(count: i32): usize {
  pointCount = 0;
  // Training prepares ink without a pack.
  if (arena === 0) resetArena();
  if (count < 0 || count > MAX_POINTS || !reach(arena + <usize>count * 9)) return 0;
  pointCount = count;
  marks = arena + <usize>count * 8;
  return arena;
}

/** Forgets the raw ink, since the arena is about to be reused. */
export function releaseInk(): void {
  pointCount = 0;
}

export function rawX(point: i32): f32 {
  return load<f32>(arena + ((<usize>point) << 3));
}

export function rawY(point: i32): f32 {
  return load<f32>(arena + ((<usize>point) << 3), 4);
}

/** With SIMD: x and y in the first two lanes. */
export function rawPoint(point: i32): v128 {
  return v128.load64_zero(arena + ((<usize>point) << 3));
}

export function setRaw(point: i32, x: f32, y: f32): void {
  store<f32>(arena + ((<usize>point) << 3), x);
  store<f32>(arena + ((<usize>point) << 3), y, 4);
}

export function markOf(point: i32): i32 {
  return load<u8>(marks + <usize>point);
}

export function setMark(point: i32, mark: Mark): void {
  store<u8>(marks + <usize>point, mark);
}

/** One past the last point of the stroke that starts at `start`. */
export function strokeEnd(start: i32): i32 {
  let end = start + 1;
  // Eight marks at a time, for as long as all are `Within`.
  while (end + 8 <= pointCount && load<u64>(marks + <usize>end) === 0) end += 8;
  while (end < pointCount && markOf(end) === Mark.Within) end++;
  return end;
}

export function distance(dx: f32, dy: f32): f32 {
  return sqrt<f32>(dx * dx + dy * dy);
}

/** The length of the segment that ends at `point`. */
export function segmentLength(point: i32): f32 {
  return distance(rawX(point) - rawX(point - 1), rawY(point) - rawY(point - 1));
}

export function strokeLength(start: i32, end: i32): f32 {
  let length: f32 = 0;
  for (let point = start + 1; point < end; point++) length += segmentLength(point);
  return length;
}
