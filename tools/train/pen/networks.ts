import { existsSync, readFileSync } from "node:fs";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { buildPath } from "../../data/paths.js";
import { Repertoire } from "../../data/shapes/repertoire.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";
import { createWriter, type Writer } from "../../synth/writer.js";
import { ARCHITECTURE, BATCH } from "../network/architecture.js";
import { descend } from "../network/descend.js";
import { type FloatNetwork, quantizeNetwork } from "../network/quantize-network.js";
import { batchMaker } from "./batches.js";
import { hanCurriculum, hangulCurriculum } from "./curricula.js";
import { createEmbedder, dot, unit } from "./embedder.js";

/**
 * One network serves every Han pack, and another Korean. Hangul has few parts to learn, which leaves its network room
 * for a share of much rougher samples.
 */
const NETWORKS = {
  han: { language: "zh-Hans", curriculum: hanCurriculum, steps: 16_000, rate: 0.0135, roughShare: 0 },
  hangul: { language: "ko", curriculum: hangulCurriculum, steps: 3500, rate: 0.023, roughShare: 0.3 },
} as const;

const ROUGH = 1.7;
/** The least cosine between an int8 embedding and PyTorch's that a pack may ship with. */
const FAITHFUL = 0.995;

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
}

/** Quantises a float network, and checks the kernel's embeddings against PyTorch's. */
async function quantizeChecked({ layers, probes }: FloatNetwork): Promise<Uint8Array> {
  const network = quantizeNetwork(layers);
  const embedder = await createEmbedder(network);
  const worst = Math.min(
    ...probes.map(({ maps, embedding }) => dot(embedder.ofMaps(maps), unit(Float32Array.from(embedding)))),
  );
  if (!(worst >= FAITHFUL)) throw new Error(`the int8 network strays from the float one: a cosine of ${worst}`);
  console.error(`int8 against float network: least cosine ${worst.toFixed(5)} over ${probes.length} samples`);
  return network;
}

/** Trains a network, or what remains of its training, and returns its NETW section. */
export async function trainNetwork(
  name: keyof typeof NETWORKS,
  library: ShapeLibrary,
  options: TrainingOptions,
): Promise<Uint8Array> {
  const recipe = NETWORKS[name];
  const { seed, threads, steps = recipe.steps } = options;
  const [checkpoint, output] = ["pt", "json"].map((ending) =>
    buildPath(`networks/${name}-${options.runName}.${ending}`),
  );
  if (!options.draft) {
    const curriculum = recipe.curriculum(library);
    for (const label of options.extraLabels) curriculum.set(label, curriculum.get(label) ?? 2);
    const writeAt = createWriter(new Repertoire(library, recipe.language), curriculum.keys());
    const write: Writer = (label, random) =>
      writeAt(label, random, { severity: recipe.roughShare > 0 && random.chance(recipe.roughShare) ? ROUGH : 1 });
    const batchAt = batchMaker((await instantiateKernel()).kernel, write, curriculum, BATCH, seed);
    const shape = { ...ARCHITECTURE, classes: curriculum.size };
    await descend(
      `${name} network`,
      { ...shape, steps, rate: recipe.rate, seed, threads, checkpoint, output },
      batchAt,
    );
  }
  if (!existsSync(output)) throw new Error(`there is no checkpoint of the ${name} network yet; run without --draft`);
  return quantizeChecked(JSON.parse(readFileSync(output, "utf8")));
}
