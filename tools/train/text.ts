// npm run train:text: builds the language packs and the converter.

import { Argument, Command, Option } from "commander";
import { parseCount } from "../../host/cli/options.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { runTool } from "../common/command.js";
import { buildPath, modelPath } from "../data/paths.js";
import { trainConvertPack } from "./convert/convert-pack.js";
import { KOREAN_PARTS, trainKoreanPack } from "./korean/korean-pack.js";
import { DEFAULT_GROUP_COUNT } from "./words/paper/groups.js";
import { TEXT_LANGUAGES, type TextLanguage } from "./words/recipes.js";
import { trainTextPack } from "./words/text-pack.js";
import { MAX_GROUP_COUNT } from "./words/training/sections.js";
import { printTunedWeights } from "./words/tune.js";

function save(path: string, pack: Uint8Array): void {
  writeFileAtomically(path, pack);
  console.error(`${path}: ${pack.length} bytes`);
}

const languageArgument = new Argument("<language>").choices(TEXT_LANGUAGES);
const program = new Command("npm run train:text --");
program
  .command("words")
  .description("build models/text-<language>.hpk, for Chinese or Japanese")
  .addArgument(languageArgument)
  .option("--groups <m>", "how many groups the clustered model has", parseCount, DEFAULT_GROUP_COUNT)
  .option("--paper", "use Cilin and keep every character bigram, and write under build/language", false)
  .action((language: TextLanguage, { groups, paper }: { groups: number; paper: boolean }) => {
    if (groups > MAX_GROUP_COUNT) throw new Error(`a pack holds at most ${MAX_GROUP_COUNT} groups`);
    const path = paper ? buildPath(`language/text-${language}-paper.hpk`) : modelPath(`text-${language}`);
    save(path, trainTextPack(language, { groupCount: groups, paper }));
  });
program
  .command("tune")
  .description("print the weights for words/recipes.ts, tuned on text held out from the corpora")
  .addArgument(languageArgument)
  .action(printTunedWeights);
program
  .command("korean")
  .description("build models/text-ko.hpk")
  .addOption(new Option("--only <parts...>", "rebuild these parts, and keep the rest").choices(KOREAN_PARTS))
  .action(async ({ only }: { only?: string[] }) => save(modelPath("text-ko"), await trainKoreanPack(only)));
program
  .command("convert")
  .description("build models/convert-zh.hpk")
  .action(() => save(modelPath("convert-zh"), trainConvertPack()));
await runTool(program);
