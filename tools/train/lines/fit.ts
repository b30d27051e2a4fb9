// Fits the line recogniser's networks as conditional random fields: the right cuts are made the likeliest path.

import type { Shape } from "../../../host/line/glyphs.js";
import { type CutRow, type Group, scoreGroups } from "../../../host/line/groups.js";
import { KIND_COUNT, SCRIPT_COUNT, scriptOfKind } from "../../../host/line/kinds.js";
import type { Network } from "../../../host/line/network.js";
import { blank } from "../../../host/line/network.js";
import { bestScores } from "../../../host/line/paths.js";
import { judgeGroups, shapeInputs, transitionAt, transitionsOf } from "../../../host/line/segmentations.js";
import { type Scorer, WEIGHT_STEP } from "../../../host/line/weights.js";

export interface Example {
  cut: CutRow;
  /** The groups that are characters, with their texts. */
  right: Map<Group, string>;
}

/** An example whose groups have been recognised. */
export interface JudgedExample {
  cut: CutRow;
  shapes: Shape[];
  /** For each group, the kind of character that it is, or -1. */
  kinds: number[];
}

export const BATCH = 8;
const DECAY = 0.03;
/** An output that is off by less than this teaches too little to be worth its time. */
const NEGLIGIBLE = 2e-3;

export const logAdd = (a: number, b: number): number =>
  Math.min(a, b) === -Infinity ? Math.max(a, b) : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** AdamW on one array of weights, which it keeps within what an i8 can store. */
export class Optimizer {
  readonly gradient: Float32Array;
  readonly #weights: Float32Array;
  readonly #mean: Float32Array;
  readonly #square: Float32Array;

  constructor(weights: Float32Array) {
    this.#weights = weights;
    [this.gradient, this.#mean, this.#square] = [0, 0, 0].map(() => new Float32Array(weights.length));
  }

  /** Follows the gradient, and clears it. */
  step(rate: number): void {
    const [weights, mean, square, limit] = [this.#weights, this.#mean, this.#square, 127 * WEIGHT_STEP];
    this.gradient.forEach((slope, i) => {
      mean[i] += 0.1 * (slope - mean[i]);
      square[i] += 0.01 * (slope ** 2 - square[i]);
      const moved = weights[i] - rate * (mean[i] / (Math.sqrt(square[i]) + 1e-3) + DECAY * weights[i]);
      weights[i] = Math.max(-limit, Math.min(moved, limit));
    });
    this.gradient.fill(0);
  }
}

/** Adds the gradient for the network's last run, whose inputs were `parts` and whose outputs were off by `errors`. */
function backpropagate(
  network: Network,
  parts: readonly number[][],
  errors: readonly number[],
  gradient: Float32Array,
): void {
  const { sums, weights, inputs } = network;
  const [hidden, outputs, second] = [sums.length, errors.length, (inputs + 1) * sums.length];
  for (let k = 0; k < outputs; k++) gradient[second + hidden * outputs + k] += errors[k];
  for (let unit = 0; unit < hidden; unit++) {
    if (sums[unit] <= 0) continue;
    let error = 0;
    for (let k = 0, at = second + unit * outputs; k < outputs; k++, at++) {
      error += errors[k] * weights[at];
      gradient[at] += errors[k] * sums[unit];
    }
    let at = unit;
    for (const part of parts) for (let i = 0; i < part.length; i++, at += hidden) gradient[at] += error * part[i];
    gradient[at] += error;
  }
}

const geometryOf = ({ cuts }: CutRow, { features, from, to }: Group): number[][] => [
  features,
  cuts[from].features,
  cuts[to].features,
];

/** Adds the gradient of the right path's negative log probability, and returns that loss. */
export function teachProposer({ cut, right }: Example, proposer: Network, gradient: Float32Array): number {
  const { groups, cuts } = cut;
  const run = scoreGroups(proposer, cut, groups);
  for (const [i, group] of groups.entries()) group.score = run(i)[0];
  const { best: total, through } = bestScores(groups, cuts.length, undefined, logAdd);
  let loss = total;
  groups.forEach((group, i) => {
    if (right.has(group)) loss -= group.score;
    const error = Math.exp(through(group) - total) - Number(right.has(group));
    if (Math.abs(error) < NEGLIGIBLE) return;
    run(i);
    backpropagate(proposer, geometryOf(cut, group), [error], gradient);
  });
  return loss;
}

/** The same for the judge and the transitions, where the right path also has the right kinds. */
export function teachJudge(
  example: JudgedExample,
  scorer: Scorer,
  gradient: Float32Array,
  transitionGradient: Float32Array,
): number {
  const { cut, shapes, kinds } = example;
  const { groups, cuts } = cut;
  const arcs = judgeGroups(cut, groups, shapes, scorer);
  const transitions = transitionsOf(scorer, cuts);
  const { best: total, through, ended, left } = bestScores(arcs, cuts.length, transitions, logAdd);
  const run = scoreGroups(scorer.judge, cut, groups, (i) => shapeInputs(shapes[i], groups[i]));
  const errors = blank(KIND_COUNT);
  let [loss, next, previous] = [total, 0, -1];
  groups.forEach((group, i) => {
    const { logShares } = shapes[i];
    const { scores } = arcs[next];
    errors.fill(0);
    for (; arcs[next]?.group === group; next++) {
      const share = through(arcs[next]) - total - arcs[next].score;
      for (let kind = 0; kind < KIND_COUNT; kind++) {
        if (scriptOfKind(kind) === arcs[next].state) errors[kind] = Math.exp(share + scores[kind] + logShares[kind]);
      }
    }
    if (kinds[i] >= 0) {
      const script = scriptOfKind(kinds[i]);
      errors[kinds[i]]--;
      loss -= scores[kinds[i]] + logShares[kinds[i]];
      if (previous >= 0) {
        transitionGradient[transitionAt(cuts[group.from], previous, script)]--;
        loss -= transitions.score(group.from, previous, script);
      }
      previous = script;
    }
    if (errors.every((error) => Math.abs(error) < NEGLIGIBLE)) return;
    run(i);
    backpropagate(scorer.judge, [...geometryOf(cut, group), shapeInputs(shapes[i], group)], errors, gradient);
  });
  for (let at = 1; at < cuts.length - 1; at++) {
    for (let a = 0; a < SCRIPT_COUNT; a++) {
      for (let b = 0; b < SCRIPT_COUNT && ended[at * SCRIPT_COUNT + a] > -Infinity; b++) {
        const score = ended[at * SCRIPT_COUNT + a] + transitions.score(at, a, b) + left[at * SCRIPT_COUNT + b];
        transitionGradient[transitionAt(cuts[at], a, b)] += Math.exp(score - total);
      }
    }
  }
  return loss;
}

/** Runs `teach` for each step's batch, at a rate that rises briefly and then falls evenly to 0. */
export function descend(optimizers: readonly Optimizer[], steps: number, rate: number, teach: () => number): number {
  let loss = 0;
  for (let step = 1; step <= steps; step++) {
    for (let i = 0; i < BATCH; i++) loss += (teach() - loss) / Math.min(step * BATCH, 2000);
    for (const optimizer of optimizers) optimizer.step(rate * Math.min(step / 100, 1 - step / steps));
  }
  return loss;
}
