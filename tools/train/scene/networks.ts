// Trains the scene pack's detector and line reader.

import { existsSync, readFileSync } from "node:fs";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { buildPath } from "../../data/paths.js";
import { gridConvolutions } from "../network/architecture.js";
import { descend } from "../network/descend.js";
import { DETECTOR_BATCH, detectorBatchMaker } from "./detector-batches.js";
import { LINE_BATCH, lineBatchMaker } from "./line-batches.js";
import { SCENE_SIDE } from "./scene-examples.js";
import type { FloatConvolution, FloatLineReader } from "./sections.js";

/** It sees about 100 pixels round a cell, so each size of writing is found at its own level of the pyramid. */
const DETECTOR = gridConvolutions("32/4/2/1 32/3/1/1 48/4/2/1 48/3/1/1 48/3/1/1 48/3/1/1 48/3/1/1 48/3/1/1 24/1/1/0");
const LINE_READER = {
  trunk: gridConvolutions("32/4/2/1 64/3/2/1 64/3/1/1"),
  // It sees two characters to each side, and so their pitch.
  finder: gridConvolutions("32/4x3/2x1/1 64/4x3/1/0x1 64/1x7/1/0x3 64/1x7/1/0x3 64/1x7/1/0x3 8/1/1/0"),
  namer: gridConvolutions(`128/3/2/1 128/3/1/1 ${DIMENSIONS}/4/1/0`),
};
const RATE = 0.012;
const SOFTMAX_SCALE = 20;

export interface TrainingOptions {
  seed: number;
  threads: number;
}

const filesOf = (name: string, seed: number) => ({
  checkpoint: buildPath(`networks/${name}-${seed}.pt`),
  output: buildPath(`networks/${name}-${seed}.json`),
});

export async function trainDetector(steps: number, { seed, threads }: TrainingOptions): Promise<void> {
  const batchAt = await detectorBatchMaker((await instantiatePrintKernel()).kernel, seed);
  const task = { task: "detector", layers: DETECTOR, batch: DETECTOR_BATCH, side: SCENE_SIDE } as const;
  await descend("text detector", { ...task, steps, rate: RATE, seed, threads, ...filesOf("detector", seed) }, batchAt);
}

export async function trainLineReader(steps: number, { seed, threads }: TrainingOptions): Promise<void> {
  const { labels, batchAt } = await lineBatchMaker((await instantiatePrintKernel()).kernel, seed);
  const classes = { classes: labels.length, dimensions: DIMENSIONS, scale: SOFTMAX_SCALE, hardNegatives: true };
  const task = { task: "lines", ...LINE_READER, ...classes, batch: LINE_BATCH } as const;
  await descend("line reader", { ...task, steps, rate: RATE, seed, threads, ...filesOf("lines", seed) }, batchAt);
}

/** The networks as their last checkpoints have them. */
export function trainedNetworks(seed: number): { detector: FloatConvolution[]; reader: FloatLineReader } {
  const [detector, reader] = ["detector", "lines"].map((name) => {
    const { output } = filesOf(name, seed);
    if (!existsSync(output)) throw new Error(`${output} is missing; run without --draft to train it`);
    return JSON.parse(readFileSync(output, "utf8"));
  });
  return { detector, reader };
}
