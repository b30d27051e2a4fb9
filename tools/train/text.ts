// npm run train:text: builds the language packs and the converter.

import { basename, join, resolve } from "node:path";
import { Argument, Command, Option } from "commander";
import { encodingOption, parseCount } from "../../host/cli/options.js";
import type { Encoding } from "../../host/encodings/encodings.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { runTool } from "../common/command.js";
import { readOwnText } from "../data/corpora/own-text.js";
import { buildPath, modelPath } from "../data/paths.js";
import { trainConvertPack } from "./convert/convert-pack.js";
import { KOREAN_PARTS, retrainSyllables, trainKoreanPack } from "./korean/korean-pack.js";
import { DEFAULT_GROUP_COUNT } from "./words/paper/groups.js";
import { TEXT_LANGUAGES, type TextLanguage } from "./words/recipes.js";
import { trainTextPack } from "./words/text-pack.js";
import { MAX_GROUP_COUNT } from "./words/training/sections.js";
import { printTunedWeights } from "./words/tune.js";

function save(path: string, pack: Uint8Array): void {
  writeFileAtomically(path, pack);
  console.error(`${path}: ${pack.length} bytes`);
}

interface OwnOptions {
  encoding?: Encoding;
  textLicence: string;
  output: string;
}

async function trainOnOwnText(language: TextLanguage | "ko", folder: string, options: OwnOptions): Promise<void> {
  const own = {
    lines: await readOwnText(folder, language, options.encoding),
    credit: { source: `${basename(resolve(folder))} (text)`, licence: options.textLicence },
  };
  const usual = { groupCount: DEFAULT_GROUP_COUNT, paper: false };
  const pack = language === "ko" ? retrainSyllables(own) : trainTextPack(language, { ...usual, own });
  save(join(options.output, `text-${language}.hpk`), pack);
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
  .command("own")
  .description("build a text pack from your own text, with nothing from the data folder")
  .addArgument(new Argument("<language>").choices([...TEXT_LANGUAGES, "ko"]))
  .argument("<folder>", "of .txt or .txt.gz files, with a sentence or a paragraph on each line")
  .addOption(encodingOption("those files"))
  .option("--text-licence <text>", "the terms of that text, for the pack's credits", "not stated")
  .option("--output <folder>", "where the pack goes", buildPath("own"))
  .action(trainOnOwnText);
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
