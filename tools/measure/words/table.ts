import { existsSync, readFileSync } from "node:fs";
import { openPack, sectionBytes } from "../../../host/core/pack/read.js";
import { createConverter } from "../../../host/language/convert/index.js";
import { createCorrector, type LanguageModel } from "../../../host/language/index.js";
import { type ModelName, TAG } from "../../../host/language/words/tables/layout.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { CONFIDENT, type LabelledLattice, measureAccuracy } from "../../common/accuracy.js";
import { percent, printTable, thousands } from "../../common/table.js";
import { buildPath } from "../../data/paths.js";
import { findSeverity, penLattices } from "../../train/words/held-out/lattices.js";
import { devLines, newsLines } from "../../train/words/held-out/test-texts.js";
import { TEXT_LANGUAGES, type TextLanguage } from "../../train/words/recipes.js";

const LEXICON = [TAG.words, TAG.wordCosts];
const NGRAMS = [TAG.ngrams, TAG.ngramCosts, TAG.backoffs];

/** The sections that each model reads, in the order of the paper's table. */
const SECTIONS: Record<ModelName, string[]> = {
  "char-bigram": NGRAMS,
  "pos-bigram": [...LEXICON, TAG.wordClasses, TAG.tagPairs],
  "pos-trigram": [...LEXICON, TAG.wordClasses, TAG.tagTriples],
  clustered: [...LEXICON, TAG.wordClasses, TAG.clusteredPairs],
  best: [...LEXICON, TAG.refinedGroups, TAG.refinedPairs, ...NGRAMS],
};

function row(
  title: string,
  bytes: number,
  model: Pick<LanguageModel, "decode">,
  sets: readonly LabelledLattice[][],
): string[] {
  const figures = sets.map((set) => measureAccuracy(set, model));
  return [
    title,
    thousands(bytes),
    ...figures.flatMap((f) => [percent(f.corrected), percent(f.removed), percent(f.spoiled, 2)]),
  ];
}

function modelRow(title: string, pack: Uint8Array, name: ModelName, sets: readonly LabelledLattice[][]): string[] {
  const model = createCorrector({ pack, model: name }).languageModel();
  const opened = openPack(pack);
  const bytes = SECTIONS[name].reduce((sum, tag) => sum + sectionBytes(opened, tag).length, 0);
  return row(title, bytes, model, sets);
}

/** Correction and conversion in one search, judged by its readings turned back into simplified characters. */
function convertingRow(pack: Uint8Array, sets: readonly LabelledLattice[][]): string[] {
  const convertPack = readBundledPack("convert-zh");
  const converter = createConverter({ pack: convertPack });
  const joint = createCorrector({ pack, converter }).languageModel({ to: "zh-Hant" });
  const decode: LanguageModel["decode"] = (positions, options) =>
    joint.decode(positions, options).map(({ choices, logScore }) => ({
      choices: [...converter.convert(choices.join(""), { to: "zh-Hans" })],
      logScore,
    }));
  return row("`best` with `--to zh-Hant`", convertPack.length, { decode }, sets);
}

async function printModels(language: TextLanguage): Promise<void> {
  const severity = await findSeverity(language, devLines(language));
  const sets: LabelledLattice[][] = [];
  for (const lines of [devLines(language), newsLines(language)])
    sets.push(await penLattices(language, lines, severity));
  const raw = sets.map((set) => measureAccuracy(set));
  const pack = readBundledPack(`text-${language}`);
  const titleOf = (name: ModelName): string =>
    name === "clustered" && language === "ja" ? "`clustered` (distributional)" : `\`${name}\``;
  const rows = (Object.keys(SECTIONS) as ModelName[]).map((name) => modelRow(titleOf(name), pack, name, sets));
  if (language === "zh-Hans") rows.push(convertingRow(pack, sets));
  const paperPath = buildPath(`language/text-${language}-paper.hpk`);
  if (existsSync(paperPath)) {
    rows.push(modelRow("every character bigram", readFileSync(paperPath), "char-bigram", sets));
    rows.push(modelRow("clustered with Cilin", readFileSync(paperPath), "clustered", sets));
  }
  const sizes = `${thousands(raw[0].characters)} characters of dev.txt and ${thousands(raw[1].characters)} of news`;
  printTable(
    `${language}: ${sizes}, in synthetic ink of severity ${severity}. Confident means at least ${CONFIDENT}.`,
    [
      "Model",
      "Bytes",
      "Right",
      "Errors removed",
      "Confident spoiled",
      "News: right",
      "Errors removed",
      "Confident spoiled",
    ],
    [
      ["raw", "", ...raw.flatMap((figures) => [percent(figures.raw), "", ""])],
      ...rows,
      ["among the candidates", "", ...raw.flatMap(({ ceiling }) => [percent(ceiling), "", ""])],
    ],
  );
}

/** The paper's table of language models, on lattices from the pen recogniser. */
export async function run(): Promise<void> {
  for (const language of TEXT_LANGUAGES) await printModels(language);
}
