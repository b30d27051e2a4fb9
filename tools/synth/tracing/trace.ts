// Recovers the pen's path through a glyph, by laying reference strokes along its skeleton. Lengths are in pixels.

import { distance, last, resample, type Vertex } from "../../data/shapes/geometry.js";
import type { Shape } from "../../data/shapes/shape.js";
import { SIDE, type Skeleton } from "./skeleton.js";

/** Between a reference's points, in sides of its box. */
const REFERENCE_STEP = 0.045;
/** How many of the nearest skeleton points a reference point may take. */
const CHOICES = 28;

/** Costs: of a squared distance from the reference, of a squared change of step, and of a pixel drawn off the ink. */
const PLACE_COST = 0.04;
const STEP_COST = 0.7;
const LIFTED_STEP_COST = 0.05;
const OFF_INK_COST = 6;
/** What the second pass gains by taking a point that the first did not cover. */
const UNCOVERED_BONUS = 6;
/** What leaving the whole skeleton uncovered adds to the mean cost of a point. */
const UNCOVERED_COST = 25;
const COVER_RADIUS = 4;
/** The deviation of the Gaussian with which the reference follows the first pass. */
const STIFFNESS = 14;
/** Above this cost, the glyph is of another form than any reference. */
const MOST_COST = 9;

const squaredDistance = (a: Vertex, b: Vertex): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;

function moments(points: readonly Vertex[], axis: number): [mean: number, deviation: number] {
  const mean = points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean, Math.sqrt(points.reduce((sum, point) => sum + (point[axis] - mean) ** 2, 0) / points.length)];
}

/** Gives points the mean and the deviation of others. The added pixel keeps a thin stroke from being blown up. */
function matchMoments(points: readonly Vertex[], target: readonly Vertex[]): Vertex[] {
  const [moveX, moveY] = [0, 1].map((axis) => {
    const [[from, spread], [to, wanted]] = [moments(points, axis), moments(target, axis)];
    return (value: number): number => to + ((value * SIDE - from * SIDE) * (wanted + 1)) / (spread * SIDE + 1);
  });
  return points.map(([x, y]) => [moveX(x), moveY(y)]);
}

/** Moves each point as its neighbours have to move to reach their `targets`. */
function follow(points: readonly Vertex[], targets: readonly Vertex[]): Vertex[] {
  return points.map((point) => {
    let x = 0;
    let y = 0;
    let total = 0;
    for (let i = 0; i < points.length; i++) {
      const exponent = squaredDistance(point, points[i]) / (2 * STIFFNESS ** 2);
      if (exponent > 4) continue;
      const weight = Math.exp(-exponent);
      x += weight * (targets[i][0] - points[i][0]);
      y += weight * (targets[i][1] - points[i][1]);
      total += weight;
    }
    return [point[0] + x / total, point[1] + y / total];
  });
}

class Tracer {
  readonly #ink: Uint8Array;
  readonly #points: Vertex[];
  /** For each pair of skeleton points, the length between them that is off the ink; -1 until it is needed. */
  readonly #gaps: Float32Array;

  constructor({ ink, points }: Skeleton) {
    this.#ink = ink;
    this.#points = points;
    this.#gaps = new Float32Array(points.length ** 2).fill(-1);
  }

  #gap(from: number, to: number): number {
    const pair = from * this.#points.length + to;
    if (this.#gaps[pair] < 0) {
      const a = this.#points[from];
      const b = this.#points[to];
      const length = distance(a, b);
      let blank = 0;
      for (let walked = 1; walked < length; walked++) {
        const x = a[0] + ((b[0] - a[0]) * walked) / length;
        const y = a[1] + ((b[1] - a[1]) * walked) / length;
        blank += 1 - this.#ink[((y + 0.5) | 0) * SIDE + ((x + 0.5) | 0)];
      }
      this.#gaps[pair] = blank;
    }
    return this.#gaps[pair];
  }

  /** The skeleton points nearest to a point, the nearest first. */
  #nearest(point: Vertex): Int32Array {
    // Each key is a distance with the point's index in its low bits. The list is kept sorted by insertion.
    const keys = new Int32Array(Math.min(CHOICES, this.#points.length)).fill(2 ** 31 - 1);
    for (let i = 0; i < this.#points.length; i++) {
      const key = (Math.min(squaredDistance(point, this.#points[i]), 1e5) << 12) | i;
      let place = keys.length - 1;
      if (key > keys[place]) continue;
      for (; place > 0 && keys[place - 1] > key; place--) keys[place] = keys[place - 1];
      keys[place] = key;
    }
    for (let i = 0; i < keys.length; i++) keys[i] &= 4095;
    return keys;
  }

  /** Viterbi: a skeleton point for each reference point, and the cost of that path without the bonuses. */
  #align(reference: Vertex[], starts: boolean[], bonuses: number[]): { path: number[]; cost: number } {
    const points = this.#points;
    const choices = reference.map((point) => this.#nearest(point));
    const width = choices[0].length;
    const costs = new Float64Array(reference.length * width);
    const origins = new Uint8Array(costs.length);
    // How far each choice lies from its reference point. A step costs by how much it changes that.
    const [shiftsX, shiftsY] = [new Float64Array(costs.length), new Float64Array(costs.length)];
    for (let i = 0, at = 0; i < reference.length; i++) {
      const stepCost = starts[i] ? LIFTED_STEP_COST : STEP_COST;
      const row = (i - 1) * width;
      for (let choice = 0; choice < width; choice++, at++) {
        const to = choices[i][choice];
        const x = points[to][0] - reference[i][0];
        const y = points[to][1] - reference[i][1];
        let best = i === 0 ? 0 : Infinity;
        for (let before = i === 0 ? width : 0; before < width; before++) {
          const dx = x - shiftsX[row + before];
          const dy = y - shiftsY[row + before];
          let cost = costs[row + before] + stepCost * (dx * dx + dy * dy);
          if (cost < best && !starts[i]) cost += OFF_INK_COST * this.#gap(choices[i - 1][before], to);
          if (cost >= best) continue;
          best = cost;
          origins[at] = before;
        }
        shiftsX[at] = x;
        shiftsY[at] = y;
        costs[at] = best + PLACE_COST * (x * x + y * y) - bonuses[to];
      }
    }
    const ends = costs.subarray(-width);
    const lowest = Math.min(...ends);
    const path: number[] = [];
    for (let i = reference.length - 1, choice = ends.indexOf(lowest); i >= 0; choice = origins[i-- * width + choice]) {
      path[i] = choices[i][choice];
    }
    return { path, cost: path.reduce((sum, point) => sum + bonuses[point], lowest) };
  }

  #uncovered(path: readonly number[]): boolean[] {
    const points = this.#points;
    return points.map((point) => !path.some((taken) => squaredDistance(point, points[taken]) <= COVER_RADIUS ** 2));
  }

  /** Lays a reference on the skeleton once. `refine` bends it toward the result, and lays it on again. */
  fit(shape: Shape): { cost: number; refine(): Shape | undefined } {
    const lines = shape.strokes.map((stroke) => resample(stroke, REFERENCE_STEP));
    const starts = lines.flatMap((line) => line.map((_, i) => i === 0));
    const placeOf = (point: number): Vertex => this.#points[point];
    const pass = (reference: Vertex[], bonuses: number[]) => {
      const { path, cost } = this.#align(reference, starts, bonuses);
      const uncovered = this.#uncovered(path);
      const uncoveredShare = uncovered.filter(Boolean).length / uncovered.length;
      return { path, uncovered, cost: cost / path.length + UNCOVERED_COST * uncoveredShare };
    };
    const reference = matchMoments(lines.flat(), this.#points);
    const first = pass(reference, Array(this.#points.length).fill(0));
    const refine = (): Shape | undefined => {
      const bonuses = first.uncovered.map((isUncovered) => (isUncovered ? UNCOVERED_BONUS : 0));
      const { path, cost } = pass(follow(reference, first.path.map(placeOf)), bonuses);
      const strokes = lines.map((line) => {
        const stroke = path.splice(0, line.length);
        // Where the way to the next stroke is inked, the pen stayed down.
        if (path.length > 0 && this.#gap(last(stroke), path[0]) === 0) stroke.push(path[0]);
        return stroke.filter((point, i) => point !== stroke[i - 1]).map(placeOf);
      });
      return cost < MOST_COST ? { ...shape, strokes } : undefined;
    };
    return { cost: first.cost, refine };
  }
}

/** The reference that fits the skeleton best, with its strokes moved onto it; undefined if none fits. */
export function traceGlyph(skeleton: Skeleton, references: readonly Shape[]): Shape | undefined {
  const tracer = new Tracer(skeleton);
  const fits = references.map((reference) => tracer.fit(reference));
  return fits.sort((a, b) => a.cost - b.cost)[0]?.refine();
}
