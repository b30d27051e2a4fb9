import { flattenInk } from "../../host/core/ink.js";
import { loadPack } from "../../host/core/pack/load.js";
import { quantile } from "../../host/core/statistics.js";
import { readBundledPack } from "../../host/node/packs.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { printTable } from "../common/table.js";
import { milliseconds } from "../common/timing.js";
import type { InkSample } from "../data/ink-sets.js";
import { benchInk } from "./ink.js";

const WARM_UP = 200;

/** Microseconds for each sample, by stage. */
async function timeStages(
  pack: Uint8Array,
  simd: boolean,
  samples: readonly InkSample[],
): Promise<Map<string, number[]>> {
  const { kernel } = await instantiateKernel({ simd });
  loadPack(kernel, pack);
  const stages: Record<string, (sample: InkSample) => unknown> = {
    "check, clean, normalise": ({ strokes }) => loadInk(kernel, flattenInk(strokes)),
    "direction maps": () => kernel.drawMaps(true),
    "map network": () => kernel.embed(),
    steps: () => kernel.cutSteps(),
    "large trajectory network": () => kernel.embedSteps(2),
    "small trajectory network": () => kernel.embedSteps(1),
    sieve: () => kernel.sieve(),
    prototypes: () => kernel.rank(),
    "radical rescoring": () => kernel.rescore(),
    softmax: () => kernel.finish(10),
  };
  const rows = [...samples.slice(0, WARM_UP), ...samples]
    .map((sample) => Object.values(stages).map((stage) => 1000 * milliseconds(() => stage(sample))))
    .slice(WARM_UP);
  return new Map(Object.keys(stages).map((name, i) => [name, rows.map((row) => row[i])]));
}

export async function run(): Promise<void> {
  const pack = readBundledPack("pen-zh-Hans");
  const { name, samples } = benchInk("zh-casual");
  const [fast, plain] = [await timeStages(pack, true, samples), await timeStages(pack, false, samples)];
  const median = (times: Map<string, number[]>, stage: string): number => quantile(times.get(stage) as number[], 0.5);
  const rows = [...fast.keys()].map((stage) => [
    stage,
    ...[fast, plain].map((times) =>
      [0.5, 0.99].map((share) => quantile(times.get(stage) as number[], share).toFixed(0)).join(" / "),
    ),
    `${(median(plain, stage) / median(fast, stage)).toFixed(1)}×`,
  ]);
  printTable(`Stages on ${name} ink, µs, median / 99th percentile`, ["Stage", "SIMD", "Plain", "SIMD's speed"], rows);
}
