import { Argument, program } from "commander";
import { parseCount } from "../../../host/cli/options.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { buildPath, modelPath } from "../../data/paths.js";
import { DEFAULT_GROUP_COUNT } from "./paper/groups.js";
import { TEXT_LANGUAGES, type TextLanguage } from "./recipes.js";
import { trainTextPack } from "./text-pack.js";
import { MAX_GROUP_COUNT } from "./training/sections.js";

program
  .description("Trains models/text-<language>.hpk.")
  .addArgument(new Argument("<language>").choices(TEXT_LANGUAGES))
  .option("--groups <m>", "how many groups the clustered model has", parseCount, DEFAULT_GROUP_COUNT)
  .option("--paper", "use Cilin and keep every character bigram, and write under build/language")
  .action((language: TextLanguage, { groups, paper = false }: { groups: number; paper?: boolean }) => {
    if (groups > MAX_GROUP_COUNT) program.error(`a pack holds at most ${MAX_GROUP_COUNT} groups`);
    const pack = trainTextPack(language, { groupCount: groups, paper });
    const path = paper ? buildPath(`language/text-${language}-paper.hpk`) : modelPath(`text-${language}`);
    writeFileAtomically(path, pack);
    console.error(`${path}: ${pack.length} bytes`);
  })
  .parse();
