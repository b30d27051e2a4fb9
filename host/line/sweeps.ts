// The shape of a scratch-out: a stroke that does little but go to and fro, or round and round. How many sweeps make one
// depends on what it lies over, which the line reader and the keyboard each know for themselves.

import { distance, type Vertex } from "./strokes.js";

export interface Sweeps {
  count: number;
  /** Their direction, in radians from 0 up to π, and the stroke's extent along it. */
  angle: number;
  extent: number;
  /** Whether it is a zigzag. Otherwise it is a coil, or a long run of joined writing. */
  isStraight: boolean;
}

/** A stroke with so many sweeps is no writing, wherever it lies. */
export const SURE_SWEEPS = 14;

const DIRECTIONS = 8;
/** As a share of a stroke's extent: the shortest move that counts as a sweep. */
const SWEEP_SHARE = 0.45;
/** The least share of its length that a zigzag spends on its sweeps, and a coil. Writing has other moves too. */
const [ZIGZAG_SHARE, COIL_SHARE] = [0.88, 0.6];
/** A zigzag's sweeps cross at least this much of its extent, on average. */
const LEAST_REACH = 0.74;
const LEAST_COIL_SWEEPS = 10;

function sweepsAlong(path: readonly Vertex[], length: number, angle: number): Sweeps {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const places = path.map(([x, y]) => x * cosine + y * sine);
  const extent = Math.max(...places) - Math.min(...places);
  const least = SWEEP_SHARE * extent;
  let [count, travel, way, low, high] = [0, 0, 0, places[0], places[0]];
  places.forEach((place, i) => {
    travel += Math.abs(place - (places[i - 1] ?? place));
    [low, high] = [Math.min(low, place), Math.max(high, place)];
    const turn = way <= 0 && place - low > least ? 1 : way >= 0 && high - place > least ? -1 : 0;
    if (turn !== 0) [count, way, low, high] = [count + 1, turn, place, place];
  });
  const isStraight = travel > ZIGZAG_SHARE * length && travel > LEAST_REACH * count * extent;
  const isCoil = count >= LEAST_COIL_SWEEPS && travel > COIL_SHARE * length;
  return { count: isStraight || isCoil ? count : 0, angle, extent, isStraight };
}

/** For each of some directions: how often a path through a stroke's corners sweeps that way, or 0 if it does much else. */
export function findSweeps(path: readonly Vertex[]): Sweeps[] {
  const length = path.reduce((sum, point, i) => sum + distance(point, path[i - 1] ?? point), 0);
  return Array.from({ length: DIRECTIONS }, (_, i) => sweepsAlong(path, length, (i * Math.PI) / DIRECTIONS));
}
