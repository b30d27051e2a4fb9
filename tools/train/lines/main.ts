import { Command } from "commander";
import { readPackFile } from "../../../host/node/packs.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { withLineWeights } from "./fit-pack.js";

await runTool(
  new Command("npm run train:lines --")
    .description("Fit the line recogniser's weights to pen packs again, in place. Building a pen pack does it too.")
    .argument("<packs...>", ".hpk files")
    .action(async (paths: string[]) => {
      for (const path of paths) writeFileAtomically(path, await withLineWeights(readPackFile(path)));
    }),
);
