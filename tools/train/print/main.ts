import { join } from "node:path";
import { Command } from "commander";
import { parseCount } from "../../../host/cli/options.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { ROOT } from "../../data/paths.js";
import { buildPrintPacks } from "./build-packs.js";
import { type NetworkOptions, trainPrintNetwork } from "./network.js";

const STEPS = 9000;
const DRAFT_EFFORT = 0.2;

async function train(options: NetworkOptions & { output: string }): Promise<void> {
  const network = await trainPrintNetwork(options);
  const packs = await buildPrintPacks(network, { seed: options.seed, effort: options.draft ? DRAFT_EFFORT : 1 });
  for (const [name, pack] of packs) {
    const path = join(options.output, `${name}.hpk`);
    writeFileAtomically(path, pack);
    console.log(`${path}: ${pack.length} bytes`);
  }
}

await runTool(
  new Command("npm run train:print --")
    .description("Rebuild the four print packs. A stopped run resumes where it was.")
    .option("--seed <number>", "seeds every random draw", parseCount, 1)
    .option("--steps <number>", "batches of gradient descent", parseCount, STEPS)
    .option("--threads <number>", "for PyTorch", parseCount, 1)
    .option("--draft", "build quickly from the last checkpoint, without training further")
    .option("--output <folder>", "where packs go", join(ROOT, "models"))
    .action(train),
);
