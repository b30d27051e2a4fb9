import { badPack, findSection, type Pack } from "../core/pack/read.js";
import { FALLBACK_WEIGHTS } from "./fallback-weights.js";
import { SHAPE_FEATURES } from "./glyphs.js";
import { GEOMETRY_FEATURES } from "./groups.js";
import { KIND_COUNT, SCRIPT_COUNT } from "./kinds.js";
import { Network } from "./network.js";

/** An optional section of a pen pack: an i8 for each of `parametersOf`, fitted to that pack. */
export const LINE_TAG = "LINE";
/** What one step of an i8 stands for. */
export const WEIGHT_STEP = 1 / 32;

/** What scores one layout: rows and columns, or characters on top of each other. */
export interface Scorer {
  /** A group's score by its geometry alone. */
  proposer: Network;
  /** Its score as each kind of character, once it is recognised. */
  judge: Network;
  /** The score of each script after each, across a narrow gap and then across a wide one. */
  transitions: Float32Array;
}

export type Scorers = [inRows: Scorer, overlaid: Scorer];

const createScorer = (): Scorer => ({
  proposer: new Network(GEOMETRY_FEATURES, 24, 1),
  judge: new Network(GEOMETRY_FEATURES + SHAPE_FEATURES, 32, KIND_COUNT),
  transitions: new Float32Array(2 * SCRIPT_COUNT ** 2),
});

export const parametersOf = (scorers: Scorers): Float32Array[] =>
  scorers.flatMap(({ proposer, judge, transitions }) => [proposer.weights, judge.weights, transitions]);

/** Without bytes, all weights are 0. */
export function createScorers(bytes?: Uint8Array): Scorers {
  const scorers: Scorers = [createScorer(), createScorer()];
  let at = 0;
  for (const weights of bytes ? parametersOf(scorers) : []) {
    for (let i = 0; i < weights.length; i++) weights[i] = (((bytes?.[at++] ?? 0) << 24) >> 24) * WEIGHT_STEP;
  }
  if (bytes && at !== bytes.length) throw badPack(`pack is corrupt: section ${LINE_TAG} does not have ${at} bytes`);
  return scorers;
}

export const fallbackWeights = (): Uint8Array => Uint8Array.from(atob(FALLBACK_WEIGHTS), (byte) => byte.charCodeAt(0));

export const readScorers = (pack: Pack): Scorers => createScorers(findSection(pack, LINE_TAG) ?? fallbackWeights());
