import { createRecognizer } from "../../../host/index.js";
import { MAX_CANDIDATES } from "../../../host/pen/kernel.js";
import { minimize } from "../../common/minimize.js";
import { Random } from "../../common/random.js";
import { range } from "../../data/shapes/shape.js";
import { scribble } from "../../synth/scribble.js";
import type { Writer } from "../../synth/writer.js";
import type { Alphabet } from "./alphabets.js";
import type { Calibration } from "./sections.js";

const SCRIBBLE_SHARE = 0.06;
/** Rougher than training, because real ink lies further from the prototypes than the ink they were made from. */
export const SEVERITY = 1.3;
const CANDIDATES = 30;
/** A prior of 1 makes a character e to this power times likelier to be drawn. */
const PRIOR_SPREAD = 7;

/** The best candidates' cosines, bonuses included, and which is right: -1 if none is. */
export interface Trial {
  cosines: number[];
  right: number;
}

/** The temperature and reject level under which the right answers are likeliest. */
export function fitCalibration(trials: readonly Trial[]): Omit<Calibration, "priorWeight"> {
  function surprise([temperature, reject]: number[]): number {
    let sum = 0;
    for (const { cosines, right } of trials) {
      const total = cosines.reduce((mass, cosine) => mass + Math.exp(temperature * (cosine - reject)), 1);
      sum += Math.log(total) - (right < 0 ? 0 : temperature * (cosines[right] - reject));
    }
    return sum / trials.length;
  }
  const [temperature, rejectCosine] = minimize(surprise, [30, 0.6], [8, 0.08]);
  // A barely trained network can fit values that a pack may not hold.
  return {
    temperature: Math.min(Math.max(temperature, 1), 1000),
    rejectCosine: Math.min(Math.max(rejectCosine, -1), 2),
  };
}

/** Draws characters of an alphabet, the common ones more often. */
export function labelDrawer(alphabet: Alphabet, random: Random): () => string {
  const labels = [...alphabet.keys()];
  const weights = [...alphabet.values()].map((prior) => Math.exp(PRIOR_SPREAD * prior));
  return () => labels[random.weighted(weights)];
}

/** Fits a pack's scores on synthetic characters and scribbles. `assemble` makes the pack with a given calibration. */
export async function calibrate(
  assemble: (calibration: Calibration) => Uint8Array,
  alphabet: Alphabet,
  write: Writer,
  { priorWeight, seed, samples }: { priorWeight: number; seed: number; samples: number },
): Promise<Calibration> {
  // At a temperature of 1, the odds of a candidate against "no character" give back its cosine.
  const pen = await createRecognizer({ pack: assemble({ temperature: 1, rejectCosine: 2, priorWeight }) });
  const random = new Random(seed, -1);
  const drawLabel = labelDrawer(alphabet, random);
  const trials = range(samples).map((): Trial => {
    const label = random.chance(SCRIBBLE_SHARE) ? undefined : drawLabel();
    const candidates = pen.recognize(label ? write(label, random, { severity: SEVERITY }) : scribble(random), {
      top: MAX_CANDIDATES,
    });
    const rejected = candidates.reduce((rest, { score }) => rest - score, 1);
    const best = candidates.slice(0, CANDIDATES);
    return {
      cosines: best.map(({ score }) => 2 + Math.log(score / rejected)),
      right: best.findIndex(({ text }) => text === label),
    };
  });
  return { ...fitCalibration(trials), priorWeight };
}
