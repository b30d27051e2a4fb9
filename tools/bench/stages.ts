import { flattenInk } from "../../host/core/ink.js";
import { loadPack } from "../../host/core/pack/load.js";
import { openPack, sectionBytes } from "../../host/core/pack/read.js";
import { quantile } from "../../host/core/statistics.js";
import { readBundledPack } from "../../host/node/packs.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { printTable } from "../common/table.js";
import { milliseconds } from "../common/timing.js";
import type { InkSample } from "../data/ink-sets.js";
import { range } from "../data/shapes/shape.js";
import { benchInk } from "./ink.js";

const WARM_UP = 200;

function multiplyAdds(pack: Uint8Array): number {
  const { buffer, byteOffset } = sectionBytes(openPack(pack), "NETW");
  const table = new Uint32Array(buffer, byteOffset, 64);
  let [side, inputs, sum] = [16, 16, 0];
  for (const layer of range(table[0], 1)) {
    const [outputs, kernel, stride] = table.subarray(4 * layer);
    side = layer === table[0] ? 1 : Math.floor((side + 2 - kernel) / stride) + 1;
    sum += side * side * kernel * kernel * inputs * outputs;
    inputs = outputs;
  }
  return sum;
}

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
    network: () => kernel.embed(),
    sieve: () => kernel.sieve(),
    prototypes: () => kernel.rank(),
    "radical rescoring": () => kernel.rescore(),
    softmax: () => kernel.finish(10),
  };
  const rows = [...samples.slice(0, WARM_UP), ...samples]
    .map((sample) => Object.values(stages).map((stage) => 1000 * milliseconds(() => stage(sample))))
    .slice(WARM_UP);
  const times = new Map(Object.keys(stages).map((name, i) => [name, rows.map((row) => row[i])]));
  return times.set(
    "all",
    rows.map((row) => row.reduce((sum, time) => sum + time)),
  );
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
  const [work, rates] = [
    multiplyAdds(pack),
    [fast, plain].map((times) => (multiplyAdds(pack) / median(times, "network") / 1000).toFixed(1)),
  ];
  console.log(
    `The network is ${(work / 1e6).toFixed(2)} M multiply-adds: ${rates[0]} G a second with SIMD, ${rates[1]} G without.\n`,
  );
}
