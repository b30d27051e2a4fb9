import { type Kernel, MAP_BYTES, TRAJECTORY_BYTES } from "../../../host/pen/kernel.js";
import { Random } from "../../common/random.js";
import { addMishaps } from "../../synth/synthesize.js";
import type { Writer } from "../../synth/writer.js";
import { directionMaps } from "./maps.js";

/** The characters that a network trains on, each with how many tickets it holds in the draw. */
export type Curriculum = Map<string, number>;

/** The share of samples drawn without pen-up moves, so that the map network does not come to rely on the order. */
const ORDERLESS_SHARE = 0.05;

/** Makes the batch for any step, as torch/descend.py reads it. Every sample is fresh. */
export function batchMaker(kernel: Kernel, write: Writer, curriculum: Curriculum, size: number, seed: number) {
  const labels = [...curriculum.keys()];
  const tickets = [...curriculum.values()].flatMap((count, index) => Array<number>(count).fill(index));
  return (step: number): Uint8Array => {
    const random = new Random(seed, step);
    const batch = new Uint8Array(size * (MAP_BYTES + TRAJECTORY_BYTES + 4));
    const classes = new Int32Array(batch.buffer, size * (MAP_BYTES + TRAJECTORY_BYTES));
    for (let i = 0; i < size; i++) {
      classes[i] = random.pick(tickets);
      const ink = addMishaps(write(labels[classes[i]], random), random);
      batch.set(directionMaps(kernel, ink, !random.chance(ORDERLESS_SHARE)), i * MAP_BYTES);
      const steps = new Uint8Array(kernel.memory.buffer, kernel.cutSteps(), TRAJECTORY_BYTES);
      batch.set(steps, size * MAP_BYTES + i * TRAJECTORY_BYTES);
    }
    return batch;
  };
}
