// What a hand does to one stroke, whatever is around it.

import {
  advance,
  between,
  boxOf,
  centreOf,
  distance,
  heading,
  last,
  lengthOf,
  type Polyline,
  simplify,
  type Vertex,
} from "../data/shapes/geometry.js";
import type { Hand } from "./hand.js";

/** Standard deviations of a shift, of the log of each axis's scale, and of a rotation in radians. */
export type Jitter = readonly [shift: number, scale: number, rotation: number];

/** A random affine map about `centre`. */
export function jitterMap(centre: Vertex, [shift, scale, rotation]: Jitter, hand: Hand): (point: Vertex) => Vertex {
  const { random, strength } = hand;
  const toX = centre[0] + random.normal(shift * strength);
  const toY = centre[1] + random.normal(shift * strength);
  const scaleX = Math.exp(random.normal(scale * strength));
  const scaleY = Math.exp(random.normal(scale * strength));
  const angle = random.normal(rotation * strength);
  return (point) => {
    const x = (point[0] - centre[0]) * scaleX;
    const y = (point[1] - centre[1]) * scaleY;
    return [toX + x - y * angle, toY + y + x * angle];
  };
}

function turnAt(line: Polyline, i: number): number {
  const turn = Math.abs(heading(line[i], line[i + 1]) - heading(line[i - 1], line[i]));
  return Math.min(turn, 2 * Math.PI - turn);
}

/** A pen has no use for a brush's entry hook, and often leaves out the closing hook too. */
export function dropBrushwork(stroke: Polyline, { random }: Hand): Polyline {
  const length = lengthOf(stroke);
  let line = simplify(stroke, random.chance(0.7) ? Math.min(random.between(0.01, 0.06), length * 0.1) : 0.006);
  const isHook = (a: Vertex, b: Vertex, longest: number): boolean => distance(a, b) < Math.min(longest, length * 0.25);
  if (line.length > 2 && isHook(line[0], line[1], 0.09) && turnAt(line, 1) > 0.5 && random.chance(0.8)) {
    line = line.slice(1);
  }
  const corner = line.length - 2;
  if (corner > 0 && isHook(line[corner], last(line), 0.14) && turnAt(line, corner) > 1.1 && random.chance(0.3)) {
    line = line.slice(0, -1);
  }
  return line;
}

/** Fast writers turn the sweeping 捺 into a long dot that bends the other way. */
export function shortenSweep(line: Polyline, { random, cursiveness }: Hand): Polyline {
  const [start, end] = [line[0], last(line)];
  const span = distance(start, end);
  const angle = heading(start, end);
  const isSweep = span > 0.25 && angle > 0.45 && angle < 1.05 && lengthOf(line) < span * 1.08;
  if (!isSweep || !random.chance(0.15 + 0.45 * cursiveness)) return line;
  const from = between(start, end, random.between(0, 0.25));
  const to = between(start, end, random.between(0.7, 1));
  return [from, advance(between(from, to, 0.55), angle - Math.PI / 2, span * random.between(0, 0.1)), to];
}

/** Moves, scales, turns and bends a stroke. */
export function jitterStroke(line: Polyline, hand: Hand): Polyline {
  const { random, strength } = hand;
  const bent = line.length === 2 ? [line[0], between(line[0], line[1], random.between(0.3, 0.7)), line[1]] : line;
  const move = jitterMap(centreOf(boxOf([line])), [0.014 * hand.room, 0.13, 0.07], hand);
  // Corners wander further than the close-set points of a curve, which would turn ragged.
  const spacing = lengthOf(bent) / Math.max(bent.length - 1, 1);
  const wobble = Math.min(0.011 * hand.room, 0.065 * spacing) * strength;
  return bent.map((point) => move([point[0] + random.normal(wobble), point[1] + random.normal(wobble)]));
}

/** Carries a stroke on in the way it was going. */
export function lengthen(line: Polyline, by: number): Polyline {
  if (line.length < 2) return line;
  return [...line.slice(0, -1), advance(last(line), heading(line[line.length - 2], last(line)), by)];
}
