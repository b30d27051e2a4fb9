// One line of a scene, rectified: slices of 32 points, first in colour and then as ink.
// Ink is colour along the axis on which the line's edges differ most, less its mean nearby and over its spread nearby.

import { reach } from "../../memory";
import { toFine } from "../strip";
import { colourAt, levelOf, pyramidEnd } from "./pyramid";

export const POINTS: i32 = 32;
const MAX_SLICES: u32 = 16384;
/** A colour and an ink byte for each point, and two running sums for each slice. */
const SLICE_BYTES: usize = 32 * 5 + 16;
/** Slices to each side over which the mean and the spread are taken. */
const MEAN_REACH: i32 = 20;
const SPREAD_REACH: i32 = 32;
/** The ink that one standard deviation becomes. */
const INK_UNIT: f32 = 40;
/** In squared greys: noise below this is not amplified. */
const LEAST_VARIANCE: f32 = 6;
/** The points at each side that are mostly background. */
const EDGE_POINTS: i32 = 3;

export let sliceCount: i32 = 0;
/** An i8 for each point, slice by slice. Writing is positive, as far as can be told. */
export let ink: usize = 0;
let sums: usize = 0;

/** The 3 × 3 covariance of the line's colour differences, as f32. */
const COVARIANCE: usize = memory.data(36, 16);
const AXIS: usize = memory.data(24, 16);

/** Where grids may go while the ribbon is in use. */
export function ribbonEnd(): usize {
  return pyramidEnd + <usize>(sliceCount + 1) * SLICE_BYTES;
}

/** Returns false if there is no image, or no room. */
export function reserveRibbon(slices: u32): bool {
  sliceCount = 0;
  if (pyramidEnd === 0 || slices - 1 >= MAX_SLICES || !reach(pyramidEnd + <usize>(slices + 1) * SLICE_BYTES))
    return false;
  sliceCount = slices;
  ink = pyramidEnd + slices * POINTS * 4;
  sums = ink + slices * POINTS;
  return true;
}

/** Samples a slice from a level: from the middle of its first point at (x, y), in that level's pixels, by steps of (dx, dy). */
export function sampleSlice(slice: u32, level: u32, x: f32, y: f32, dx: f32, dy: f32): void {
  if (slice >= <u32>sliceCount) return;
  const source = levelOf(level);
  for (let point = 0, at = pyramidEnd + slice * POINTS * 4; point < POINTS; point++, at += 4) {
    store<u32>(at, colourAt(source, toFine(x + dx * <f32>point - 0.5), toFine(y + dy * <f32>point - 0.5)));
  }
}

function valueAt(values: usize, index: i32): f32 {
  return load<f32>(values + ((<usize>index) << 2));
}

function measureColours(): void {
  let redRed: i64 = 1;
  let greenGreen: i64 = 1;
  let blueBlue: i64 = 1;
  let redGreen: i64 = 0;
  let redBlue: i64 = 0;
  let greenBlue: i64 = 0;
  // Each point of the middle of the line against the one that lies two further on, both along and across.
  const ahead = <usize>(2 * POINTS + 2) * 4;
  for (let slice = 0; slice < sliceCount - 2; slice++) {
    const first = pyramidEnd + <usize>(slice * POINTS + EDGE_POINTS) * 4;
    for (let at = first; at < first + <usize>(POINTS - 2 * EDGE_POINTS - 2) * 4; at += 4) {
      const red = <i32>load<u8>(at) - <i32>load<u8>(at + ahead);
      const green = <i32>load<u8>(at, 1) - <i32>load<u8>(at + ahead, 1);
      const blue = <i32>load<u8>(at, 2) - <i32>load<u8>(at + ahead, 2);
      redRed += red * red;
      greenGreen += green * green;
      blueBlue += blue * blue;
      redGreen += red * green;
      redBlue += red * blue;
      greenBlue += green * blue;
    }
  }
  store<f32>(COVARIANCE, <f32>redRed);
  store<f32>(COVARIANCE, <f32>redGreen, 4);
  store<f32>(COVARIANCE, <f32>redBlue, 8);
  store<f32>(COVARIANCE, <f32>redGreen, 12);
  store<f32>(COVARIANCE, <f32>greenGreen, 16);
  store<f32>(COVARIANCE, <f32>greenBlue, 20);
  store<f32>(COVARIANCE, <f32>redBlue, 24);
  store<f32>(COVARIANCE, <f32>greenBlue, 28);
  store<f32>(COVARIANCE, <f32>blueBlue, 32);
}

/** The principal axis, by power iteration from the channel that varies most. */
function findAxis(): void {
  let widest = 0;
  for (let i = 1; i < 3; i++) if (valueAt(COVARIANCE, 4 * i) > valueAt(COVARIANCE, 4 * widest)) widest = i;
  for (let i = 0; i < 3; i++) store<f32>(AXIS + <usize>i * 4, <f32>(i === widest));
  for (let round = 0; round < 8; round++) {
    let squares: f32 = 0;
    for (let i = 0; i < 3; i++) {
      let sum: f32 = 0;
      for (let j = 0; j < 3; j++) sum += valueAt(COVARIANCE, 3 * i + j) * valueAt(AXIS, j);
      store<f32>(AXIS + <usize>i * 4, sum, 12);
      squares += sum * sum;
    }
    for (let i = 0; i < 3; i++) store<f32>(AXIS + <usize>i * 4, valueAt(AXIS, 3 + i) / sqrt(squares));
  }
}

/** The mean for a point within `span` slices of one, from f64 running sums that lie 16 bytes apart. */
function meanNear(running: usize, slice: i32, span: i32): f32 {
  const first = max(slice - span, 0);
  const end = min(slice + span + 1, sliceCount);
  const total = load<f64>(running + <usize>end * 16) - load<f64>(running + <usize>first * 16);
  return <f32>total / <f32>((end - first) * POINTS);
}

function accumulate(running: usize, slice: i32, sum: f32): void {
  store<f64>(running + <usize>slice * 16, load<f64>(running + <usize>slice * 16) + sum, 16);
}

/** Replaces each colour by an f32: its place on the axis. */
function projectColours(): void {
  const red = valueAt(AXIS, 0);
  const green = valueAt(AXIS, 1);
  const blue = valueAt(AXIS, 2);
  for (let slice = 0, at = pyramidEnd; slice < sliceCount; slice++) {
    let sum: f32 = 0;
    for (let point = 0; point < POINTS; point++, at += 4) {
      const value = red * <f32>load<u8>(at) + green * <f32>load<u8>(at, 1) + blue * <f32>load<u8>(at, 2);
      store<f32>(at, value);
      sum += value;
    }
    accumulate(sums, slice, sum);
  }
}

/** Turns the sampled colours into ink, or into its opposite. Returns its address. */
export function finishRibbon(isInverted: bool): usize {
  if (sliceCount === 0) return 0;
  store<f64>(sums, 0);
  store<f64>(sums, 0, 8);
  measureColours();
  findAxis();
  projectColours();
  let cubes: f32 = 0;
  let edges: f32 = 0;
  for (let slice = 0, at = pyramidEnd; slice < sliceCount; slice++) {
    const mean = meanNear(sums, slice, MEAN_REACH);
    let squares: f32 = 0;
    for (let point = 0; point < POINTS; point++, at += 4) {
      const value = load<f32>(at) - mean;
      store<f32>(at, value);
      squares += value * value;
      cubes += value * value * value;
      if (point < EDGE_POINTS || point >= POINTS - EDGE_POINTS) edges += value;
    }
    accumulate(sums + 8, slice, squares);
  }
  const variance = meanNear(sums + 8, 0, sliceCount) + LEAST_VARIANCE;
  // Writing is the rarer tone, and the one that the line's edges lack.
  const polarity = cubes / (variance * <f32>POINTS) - edges / <f32>EDGE_POINTS;
  for (let slice = 0, at = 0; slice < sliceCount; slice++) {
    const spread = sqrt<f32>(
      0.8 * max<f32>(meanNear(sums + 8, slice, SPREAD_REACH), 0) + 0.2 * variance + LEAST_VARIANCE,
    );
    const gain = copysign<f32>(INK_UNIT / spread, isInverted ? -polarity : polarity);
    for (let point = 0; point < POINTS; point++, at++) {
      // Adding 1.5 × 2²³ leaves the rounded value in the low bits.
      const rounded = reinterpret<i32>(valueAt(pyramidEnd, at) * gain + 12582912) - 0x4b400000;
      store<i8>(ink + <usize>at, max(min(rounded, 127), -127));
    }
  }
  return ink;
}
