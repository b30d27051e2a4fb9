// Radical HMMs as training sees them, and their quantised section.

import { MODELS_HEADER_BYTES, PLANES, viewModels } from "../../../host/pen/radicals/models.js";
import type { Calibration } from "../pen/sections.js";

export interface State {
  /** Of a frame's x, y, dx and dy, in 64ths of the radical's box. */
  means: number[];
  /** Standard deviations of place, dx and dy, in 128ths of the character's box. */
  deviations: number[];
  /** Probabilities: that the pen is up, that the state gives one more frame, that it gives none. */
  penUp: number;
  loop: number;
  omit: number;
}

/** One way of writing a radical. Its first state is the pen's move from the radical before. */
export interface Model {
  states: State[];
  /** How many times training saw it. */
  uses: number;
}

export interface Scoring {
  calibration: Calibration;
  /** The cosine that a unit of fit is worth when rescoring. */
  rescoreWeight: number;
}

export const MAX_MODELS_OF_RADICAL = 8;
export const MAX_STATES_OF_MODEL = 120;
export const COSTS_PER_NAT = 8;
/** Left out of every frame's cost, so that costs fit a byte: the log of the narrowest Gaussian's normaliser. */
const NATS_OMITTED = 4;
/** What a frame costs under one broad Gaussian for all frames, deviations about 34, and even odds for the pen. */
export const BACKGROUND_COST = Math.round(COSTS_PER_NAT * (4 * Math.log(34) + 2 + Math.LN2 - NATS_OMITTED));
const PADDING_BYTES = 16;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, Math.round(value)));
const toCost = (nats: number): number => clamp(COSTS_PER_NAT * nats, 0, 255);

function quantizeState({ means, deviations, penUp, loop, omit }: State): Record<(typeof PLANES)[number], number> {
  const [x, y, dx, dy] = means.map((mean) => clamp(mean, -128, 127));
  const [placeWeight, dxWeight, dyWeight] = deviations.map((deviation) => clamp(512 / deviation, 1, 255));
  const spread = -Math.log((placeWeight * placeWeight * dxWeight * dyWeight) / 512 ** 4) - NATS_OMITTED;
  // Every frame pays for entering and leaving the state, so the loop's cost gives that back.
  const visit = -Math.log((1 - omit) * (1 - loop));
  return {
    ...{ x, y, dx, dy, placeWeight, dxWeight, dyWeight },
    penDown: toCost(spread + visit - Math.log(1 - penUp)),
    penUp: toCost(spread + visit - Math.log(penUp)),
    loop: toCost(-Math.log(loop) - visit),
    omit: toCost(-Math.log(omit)),
  };
}

export const modelBytes = (model: Model): number => 5 + PLANES.length * model.states.length;

export const modelSectionBytes = (radicals: readonly Model[][]): number =>
  radicals
    .flat()
    .reduce((sum, model) => sum + modelBytes(model), MODELS_HEADER_BYTES + 6 + 2 * radicals.length + PADDING_BYTES);

/** Enough to rank by. A pack's temperature and reject level are then fitted. */
export const DEFAULT_SCORING: Scoring = {
  calibration: { temperature: 30, rejectCosine: 0, priorWeight: 0.15 },
  rescoreWeight: 0.3,
};

/** The RHMM section. `radicals` holds each radical's models. */
export function encodeModels(
  radicals: readonly Model[][],
  { calibration, rescoreWeight }: Scoring = DEFAULT_SCORING,
): Uint8Array {
  const states = radicals.flat().flatMap((model) => model.states);
  const bytes = new Uint8Array(modelSectionBytes(radicals));
  new Uint32Array(bytes.buffer, 0, 4).set([radicals.length, radicals.flat().length, states.length, BACKGROUND_COST]);
  new Float32Array(bytes.buffer, 16, 4).set([
    calibration.temperature,
    calibration.rejectCosine,
    calibration.priorWeight,
    rescoreWeight,
  ]);
  const { firstModel, firstState, modelCost, planes } = viewModels(bytes);
  let index = 0;
  radicals.forEach((models, radical) => {
    const uses = models.reduce((sum, model) => sum + model.uses + 1, 0);
    for (const model of models) {
      modelCost[index] = toCost(-Math.log((model.uses + 1) / uses));
      firstState[index + 1] = firstState[index] + model.states.length;
      index++;
    }
    firstModel[radical + 1] = index;
  });
  states.map(quantizeState).forEach((parameters, state) => {
    for (const plane of PLANES) planes[plane][state] = parameters[plane];
  });
  return bytes;
}
