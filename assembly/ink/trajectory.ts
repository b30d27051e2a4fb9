// The pen's whole way, moves in the air included, cut into steps of equal length with 16 signed bytes each.
// A joined and an unjoined character then differ in little but the channels that tell ink from air.

import { stretch } from "./normalize";
import { pathLength, pathX, pathY, strokeNumber } from "./path";
import { distance } from "./raw";

export const STEPS: i32 = 96;
export const STEP_CHANNELS: i32 = 16;
export const TRAJECTORY: usize = memory.data(96 * 16, 16);

/** The byte that stands for 1. */
const UNIT: f32 = 48;
/** Radians of the waves that place a step finely, for each side of the unit box. */
const FREQUENCY: f32 = 7;

function setChannel(step: i32, channel: i32, value: f32): void {
  const scaled = nearest(value * UNIT);
  store<i8>(
    TRAJECTORY + <usize>(step * STEP_CHANNELS + channel),
    scaled > -127 ? (scaled < 127 ? <i32>scaled : 127) : -127,
  );
}

/** A sine within 0.06, from two parabolas. The network learns from this very curve. */
function wave(turns: f32): f32 {
  const phase = turns - nearest(turns);
  return 8 * phase * (1 - 2 * abs(phase));
}

/** Channels 0 and 1 are x and y; 2 to 5 their waves. */
function setPlace(step: i32, axis: i32, coordinate: f32): void {
  const turns = coordinate * (FREQUENCY / (2 * Mathf.PI));
  setChannel(step, axis, 4 * coordinate);
  setChannel(step, 2 + axis, wave(turns));
  setChannel(step, 4 + axis, wave(turns + 0.25));
}

function segmentLength(point: i32): f32 {
  return distance(pathX(point) - pathX(point - 1), pathY(point) - pathY(point - 1));
}

/** Describes the path's steps, and returns their address. */
export function cutSteps(): usize {
  let length: f32 = 0;
  for (let point = 1; point < pathLength; point++) length += segmentLength(point);
  const stepLength = max<f32>(length / <f32>STEPS, 1e-6);
  let point = 1;
  /** How much of the segment that ends at `point` earlier steps have taken. */
  let taken: f32 = 0;
  for (let step = 0; step < STEPS; step++) {
    // Means over the step: of its place and its direction, and of the direction and the axis of its ink alone.
    let x: f32 = 0;
    let y: f32 = 0;
    let moveX: f32 = 0;
    let moveY: f32 = 0;
    let inkX: f32 = 0;
    let inkY: f32 = 0;
    let level: f32 = 0;
    let slant: f32 = 0;
    let air: f32 = 0;
    for (let wanted = stepLength; wanted > 0 && point < pathLength; ) {
      const segment = max<f32>(segmentLength(point), 1e-9);
      const piece = min(wanted, segment - taken);
      const share = piece / stepLength;
      const dx = (pathX(point) - pathX(point - 1)) / segment;
      const dy = (pathY(point) - pathY(point - 1)) / segment;
      x += share * (pathX(point - 1) + dx * (taken + piece / 2));
      y += share * (pathY(point - 1) + dy * (taken + piece / 2));
      moveX += share * dx;
      moveY += share * dy;
      if (strokeNumber(point) === strokeNumber(point - 1)) {
        inkX += share * dx;
        inkY += share * dy;
        level += share * (dx * dx - dy * dy);
        slant += share * 2 * dx * dy;
      } else air += share;
      wanted -= piece;
      taken += piece;
      if (wanted > 0) {
        point++;
        taken = 0;
      }
    }
    setPlace(step, 0, x);
    setPlace(step, 1, y);
    setChannel(step, 6, moveX);
    setChannel(step, 7, moveY);
    setChannel(step, 8, inkX);
    setChannel(step, 9, inkY);
    setChannel(step, 10, level);
    setChannel(step, 11, slant);
    setChannel(step, 12, air);
    setChannel(step, 13, 10 * stepLength);
    setChannel(step, 14, (2 * <f32>step + 1) / <f32>STEPS - 1);
    // What normalising took out of the proportions, which tells 0 from O.
    setChannel(step, 15, (3 * (stretch - 1)) / (stretch + 1));
  }
  return TRAJECTORY;
}
