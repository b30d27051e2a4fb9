// Writes the sections of a pen pack, as docs/pack-format.md lays them out.

import { USUAL_DOT_WEIGHT } from "../../../assembly/ink/dot-weight.js";
import type { Section } from "../../../host/core/pack/layout.js";
import { section } from "../../../host/core/pack/write.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import type { Alphabet } from "./alphabets.js";

export interface Prototype {
  /** The index of its character among the labels. */
  owner: number;
  vector: ArrayLike<number>;
}

/** How cosines become probabilities. */
export interface Calibration {
  temperature: number;
  rejectCosine: number;
  priorWeight: number;
}

const PLANE_BYTES = DIMENSIONS / 8;
/** The step, in standard deviations, at which sixteen even levels lose least of a Gaussian (Max, 1960). */
const STEP = 0.335;

/** A vector as codes from 0 to 15, each standing for its value less 7.5. */
export function quantizeVector(vector: ArrayLike<number>): number[] {
  const values = Array.from(vector);
  const step = (STEP * Math.hypot(...values)) / Math.sqrt(values.length) || 1;
  return values.map((value) => Math.max(0, Math.min(15, Math.floor(value / step) + 8)));
}

/** `prototypes` are in the order of their owners. */
export function prototypeSection(prototypes: readonly Prototype[], calibration: Calibration): Section {
  const count = prototypes.length;
  const data = new ArrayBuffer(16 + count * (4 * PLANE_BYTES + 4));
  new Uint32Array(data, 0, 1)[0] = count;
  new Float32Array(data, 4, 3).set([calibration.temperature, calibration.rejectCosine, calibration.priorWeight]);
  const planes = new Uint8Array(data, 16);
  const owners = new Uint16Array(data, 16 + count * 4 * PLANE_BYTES, count);
  const lengths = new Uint16Array(data, owners.byteOffset + 2 * count, count);
  prototypes.forEach(({ owner, vector }, row) => {
    const codes = quantizeVector(vector);
    owners[row] = owner;
    lengths[row] = Math.round(256 * Math.hypot(...codes.map((code) => code - 7.5)));
    [row, count + 3 * row, count + 3 * row + 1, count + 3 * row + 2].forEach((plane, i) => {
      codes.forEach((code, dimension) => {
        planes[plane * PLANE_BYTES + (dimension >> 3)] |= ((code >> (3 - i)) & 1) << (dimension & 7);
      });
    });
  });
  return section("PROT", new Uint8Array(data));
}

/** `sureLead` is the lead, in cosine, with which the small network answers alone. By default it never does. */
export const tuningSection = (sureLead = 2): Section =>
  section("TUNE", Float32Array.of(USUAL_DOT_WEIGHT, sureLead), true);

export function alphabetSections(alphabet: Alphabet): Section[] {
  const codes = Array.from(alphabet.keys(), (label) => label.codePointAt(0) as number);
  const runs = codes.flatMap((code, i) => (code === codes[i - 1] + 1 ? [] : [code, i]));
  return [
    section("LABL", Uint32Array.from(runs)),
    section(
      "PRIR",
      Uint8Array.from(alphabet.values(), (prior) => Math.round(255 * prior)),
    ),
  ];
}
