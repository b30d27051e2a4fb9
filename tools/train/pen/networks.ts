import { existsSync, readFileSync } from "node:fs";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { buildPath } from "../../data/paths.js";
import { Repertoire } from "../../data/shapes/repertoire.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";
import { createWriter, type Writer } from "../../synth/writer.js";
import { convolutions, type NetworkShape } from "../network/architecture.js";
import { descend } from "../network/descend.js";
import type { FloatNetwork } from "../network/quantize-network.js";
import { batchMaker } from "./batches.js";
import { hanCurriculum, hangulCurriculum } from "./curricula.js";

const BATCH = 512;
const fourBitsFrom = 32_768;

/** In the order of the cascade: the small trajectory network, the large one, and the map network. */
const SHAPES: NetworkShape[] = [
  { input: "steps", convolutions: convolutions("32/5/2 48/5/2 64/3/2 64/3/1 192/3/2"), fourBitsFrom },
  { input: "steps", convolutions: convolutions("64/5/2 96/5/2 128/3/1 192/3/2 192/3/1 512/1/1"), fourBitsFrom },
  { input: "maps", convolutions: convolutions("64/4/2 64/3/1 96/3/2 96/3/1"), fourBitsFrom },
];

/**
 * One set of networks serves every Han pack, and another Korean. Hangul has few parts to learn, which leaves room for
 * a larger share of much rougher samples.
 */
const SCRIPTS = {
  han: { language: "zh-Hans", curriculum: hanCurriculum, steps: 15_000, rate: 0.015, roughShare: 0.1 },
  hangul: { language: "ko", curriculum: hangulCurriculum, steps: 3000, rate: 0.025, roughShare: 0.3 },
} as const;

const ROUGH = 1.6;

/**
 * Synthetic ink keeps its reference's stroke order more than people do, so training trusts the trajectory too much. The
 * map network's share of the sum is raised by this factor afterwards.
 */
const MAP_EMPHASIS = 1.8;

function amplified({ layers, probes }: FloatNetwork, factor: number): FloatNetwork {
  const head = layers[layers.length - 1];
  const [weights, biases] = [head.weights, head.biases].map((values) => values.map((value) => factor * value));
  return { layers: layers.with(-1, { ...head, weights, biases }), probes };
}

export interface TrainingOptions {
  seed: number;
  threads: number;
  steps?: number;
  /** Use the last checkpoint as it is. */
  draft?: boolean;
  /** Tells this run's checkpoints from those of runs with other settings. */
  runName: string;
  /** Further characters to train on: those of a user's own ink. */
  extraLabels: readonly string[];
  /** Which of the usual characters to train on. */
  isWanted(label: string): boolean;
}

/** Trains a script's networks, or what remains of their training, and returns them in the order of the cascade. */
export async function trainNetworks(
  script: keyof typeof SCRIPTS,
  library: ShapeLibrary,
  traced: ShapeLibrary,
  options: TrainingOptions,
): Promise<FloatNetwork[]> {
  const recipe = SCRIPTS[script];
  const { seed, threads, steps = recipe.steps } = options;
  const [checkpoint, output] = ["pt", "json"].map((ending) =>
    buildPath(`networks/${script}-${options.runName}.${ending}`),
  );
  if (!options.draft) {
    const curriculum = new Map([...recipe.curriculum(library)].filter(([label]) => options.isWanted(label)));
    for (const label of options.extraLabels) curriculum.set(label, curriculum.get(label) ?? 4);
    const writeAt = createWriter(new Repertoire(library, recipe.language), curriculum.keys(), traced);
    const write: Writer = (label, random) =>
      writeAt(label, random, { severity: random.chance(recipe.roughShare) ? ROUGH : 1 });
    const batchAt = batchMaker((await instantiateKernel()).kernel, write, curriculum, BATCH, seed);
    const shape = { networks: SHAPES, dimensions: DIMENSIONS, classes: curriculum.size, batch: BATCH };
    const schedule = { steps, rate: recipe.rate, hardNegatives: true, seed, threads };
    await descend(`${script} networks`, { ...shape, ...schedule, checkpoint, output }, batchAt);
  }
  if (!existsSync(output)) throw new Error(`there is no checkpoint of the ${script} networks yet; run without --draft`);
  const [small, large, map]: FloatNetwork[] = JSON.parse(readFileSync(output, "utf8"));
  return [small, large, amplified(map, MAP_EMPHASIS)];
}
