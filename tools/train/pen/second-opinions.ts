// Fits when a pack asks its other networks, and how far it trusts its radical HMMs, on rough synthetic ink.

import type { Section } from "../../../host/core/pack/layout.js";
import { quantile } from "../../../host/core/statistics.js";
import { createRecognizer } from "../../../host/index.js";
import { Random } from "../../common/random.js";
import type { InkSample } from "../../data/ink-sets.js";
import { range } from "../../data/shapes/shape.js";
import type { Writer } from "../../synth/writer.js";
import type { Alphabet } from "./alphabets.js";
import { labelDrawer, SEVERITY } from "./calibrate.js";

/** The share of rough ink that may go on to the other networks. It sets the mean time of a character. */
const UNSURE_SHARE = 0.4;
const RESCORE_WEIGHTS = [0.1, 0.3];
/** Rescoring takes time, so it has to mend this share of all samples, net, to be turned on. */
const LEAST_GAIN = 0.003;
/** Where the weight lies in the RHMM section. */
const RESCORE_WEIGHT_OFFSET = 28;

export function roughSamples(alphabet: Alphabet, write: Writer, seed: number, count: number): InkSample[] {
  const random = new Random(seed, -2);
  const labels = range(count).map(labelDrawer(alphabet, random));
  return labels.map((label) => ({ label, strokes: write(label, random, { severity: SEVERITY }) }));
}

/** The lead with which the small network is sure. `pack` is one in which it always is. */
export async function fitSureLead(
  pack: Uint8Array,
  temperature: number,
  samples: readonly InkSample[],
): Promise<number> {
  const pen = await createRecognizer({ pack });
  const leads = samples.map(({ strokes }) => {
    const [best, next] = pen.recognize(strokes, { top: 2, method: "network" });
    return Math.min(Math.log(best.score / (next?.score ?? 0)) / temperature, 2);
  });
  return quantile(leads, UNSURE_SHARE);
}

export const withRescoreWeight = (radicals: readonly Section[], weight: number): Section[] =>
  radicals.map((each) => {
    if (each.tag !== "RHMM") return each;
    const bytes = Uint8Array.from(each.bytes);
    new DataView(bytes.buffer).setFloat32(RESCORE_WEIGHT_OFFSET, weight, true);
    return { ...each, bytes };
  });

/** The weight of radical rescoring that gets most right. `assemble` makes the pack with a given weight. */
export async function fitRescoreWeight(
  assemble: (weight: number) => Uint8Array,
  samples: readonly InkSample[],
): Promise<number> {
  let best = { weight: 0, merit: -Infinity };
  for (const weight of [0, ...RESCORE_WEIGHTS]) {
    const pen = await createRecognizer({ pack: assemble(weight) });
    const right = samples.filter(({ label, strokes }) => pen.recognize(strokes, { top: 1 })[0].text === label);
    const merit = right.length / samples.length - (weight > 0 ? LEAST_GAIN : 0);
    if (merit > best.merit) best = { weight, merit };
  }
  return best.weight;
}
