// Fits the weights of host/line/evidence.ts as a conditional random field: the right cuts are made the likeliest path.

import { FEATURES, HIDDEN_UNITS, rowSum, weighEvidence } from "../../../host/line/evidence.js";
import type { Random } from "../../common/random.js";

/** A group of strokes between two cuts. */
export interface Arc {
  from: number;
  to: number;
  features: Float64Array;
  isRight: boolean;
}

/** A row's groups in the order of `to`. The right ones make a path from cut 0 to the last. */
export type Example = readonly Arc[];

const BATCH = 8;
const RATE = 0.01;
const DECAY = 0.01;

const logAdd = (a: number, b: number): number =>
  Math.min(a, b) === -Infinity ? Math.max(a, b) : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** For each arc, the probability that the path takes it. */
export function marginals(arcs: Example, weights: Float64Array): number[] {
  const end = arcs[arcs.length - 1].to;
  const scores = arcs.map(({ features }) => weighEvidence(features, weights));
  const before = new Float64Array(end + 1).fill(-Infinity, 1);
  const after = new Float64Array(end + 1).fill(-Infinity, 0, -1);
  for (const [i, { from, to }] of arcs.entries()) before[to] = logAdd(before[to], before[from] + scores[i]);
  for (let i = arcs.length - 1; i >= 0; i--) {
    after[arcs[i].from] = logAdd(after[arcs[i].from], after[arcs[i].to] + scores[i]);
  }
  return arcs.map(({ from, to }, i) => Math.exp(before[from] + scores[i] + after[to] - before[end]));
}

function addGradient(arcs: Example, weights: Float64Array, gradient: Float64Array): void {
  marginals(arcs, weights).forEach((probability, index) => {
    const { features, isRight } = arcs[index];
    const error = probability - Number(isRight);
    if (Math.abs(error) < 1e-4) return;
    for (let row = 0; row <= HIDDEN_UNITS; row++) {
      if (row < HIDDEN_UNITS && rowSum(weights, row, features) <= 0) continue;
      const signed = row % 2 === 0 ? error : -error;
      for (let i = 0; i < FEATURES; i++) gradient[row * FEATURES + i] += signed * features[i];
    }
  });
}

/** AdamW, with a rate that falls evenly to 0. */
export function fitWeights(examples: readonly Example[], steps: number, random: Random): Float64Array {
  const weights = Float64Array.from({ length: (HIDDEN_UNITS + 1) * FEATURES }, () => random.normal(0.1));
  const [gradient, mean, square] = [0, 0, 0].map(() => new Float64Array(weights.length));
  for (let step = 1; step <= steps; step++) {
    gradient.fill(0);
    for (let i = 0; i < BATCH; i++) addGradient(random.pick(examples), weights, gradient);
    const rate = RATE * Math.min(step / 100, 1 - step / steps);
    for (let i = 0; i < weights.length; i++) {
      mean[i] += 0.1 * (gradient[i] - mean[i]);
      square[i] += 0.01 * (gradient[i] ** 2 - square[i]);
      weights[i] -= rate * (mean[i] / (Math.sqrt(square[i]) + 1e-6) + DECAY * weights[i]);
    }
  }
  return weights;
}
