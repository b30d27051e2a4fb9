import { Command } from "commander";
import { readPackFile } from "../../../host/node/packs.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { withBigrams } from "./add-to-pack.js";

await runTool(
  new Command("npm run train:bigrams --")
    .description(
      "Give pen packs 150 kB of character bigrams, in place. Building a pen pack does it too, room allowing.",
    )
    .argument("<packs...>", ".hpk files")
    .action((paths: string[]) => {
      for (const path of paths) writeFileAtomically(path, withBigrams(readPackFile(path)));
    }),
);
