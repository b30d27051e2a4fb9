import { join } from "node:path";
import { Command, Option } from "commander";
import { parseCount } from "../../../host/cli/options.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { SCENE_PACK } from "../../../host/print/scene/labels.js";
import { runTool } from "../../common/command.js";
import { ROOT } from "../../data/paths.js";
import { buildScenePack } from "./build-pack.js";
import { type TrainingOptions, trainDetector, trainLineReader } from "./networks.js";

const [DETECTOR_STEPS, READER_STEPS] = [10_000, 24_000];
const DRAFT_EFFORT = 0.25;

interface Options extends TrainingOptions {
  detectorSteps: number;
  readerSteps: number;
  only?: "detector" | "reader" | "pack";
  draft?: boolean;
  output: string;
}

async function train(options: Options): Promise<void> {
  const { seed, draft, only = draft && "pack" } = options;
  if (!only || only === "detector") await trainDetector(options.detectorSteps, options);
  if (!only || only === "reader") await trainLineReader(options.readerSteps, options);
  if (only && only !== "pack") return;
  const pack = await buildScenePack({ seed, effort: draft ? DRAFT_EFFORT : 1 });
  const path = join(options.output, `${SCENE_PACK}.hpk`);
  writeFileAtomically(path, pack);
  console.log(`${path}: ${pack.length} bytes`);
}

await runTool(
  new Command("npm run train:scene --")
    .description("Rebuild the scene pack. A stopped run resumes where it was.")
    .option("--seed <number>", "seeds every random draw", parseCount, 1)
    .option("--detector-steps <number>", "batches for the text detector", parseCount, DETECTOR_STEPS)
    .option("--reader-steps <number>", "batches for the line reader", parseCount, READER_STEPS)
    .option("--threads <number>", "for PyTorch", parseCount, 1)
    .addOption(
      new Option("--only <part>", "one step; the networks can train side by side").choices([
        "detector",
        "reader",
        "pack",
      ]),
    )
    .option("--draft", "build quickly from the last checkpoints, without training further")
    .option("--output <folder>", "where the pack goes", join(ROOT, "models"))
    .action(train),
);
