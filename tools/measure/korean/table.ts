import { checkLattice } from "../../../host/core/lattice.js";
import { openPack } from "../../../host/core/pack/read.js";
import { createKoreanAnalyzer } from "../../../host/language/korean/index.js";
import { KoreanModel } from "../../../host/language/korean/model.js";
import { restrict } from "../../../host/language/korean/selection/restrict.js";
import { readSettings, type Settings } from "../../../host/language/korean/settings.js";
import { openTables } from "../../../host/language/korean/tables/tables.js";
import type { Positions } from "../../../host/language/shared/model.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { characterCount, textAccuracy } from "../../common/accuracy.js";
import { percent, printTable } from "../../common/table.js";
import { heldOutKaist, heldOutKlue } from "../../train/korean/corpus/sources.js";
import { rankAnalyses, taggingAccuracy } from "./analyses.js";
import { createConfidentReader } from "./jamo-reader.js";
import { readSentences, type Sample } from "./lattices.js";
import { measureRates, type Rates } from "./rates.js";
import { type RealLine, readRealLines, stageRates } from "./real-lines.js";
import { distanceSource, penSource, rankSource, TEXTS } from "./sets.js";

const pack = readBundledPack("text-ko");
const opened = openPack(pack);
const [tables, settings] = [openTables(opened), readSettings(opened)];

/** The unseen half is reported both alone and within the whole. */
const shippedChoices = new Map<Positions, string[]>();

function correct(samples: readonly Sample[], changes: Partial<Settings> = {}): Rates {
  const model = new KoreanModel(tables, { ...settings, ...changes });
  const known = Object.keys(changes).length === 0 ? shippedChoices : new Map<Positions, string[]>();
  return measureRates(samples, (positions) => {
    if (!known.has(positions)) known.set(positions, model.decode(positions, { top: 1, context: "" })[0].choices);
    return known.get(positions) as string[];
  });
}

async function printRates(): Promise<void> {
  const rows = [];
  for (const source of [await penSource(), await penSource(true), await distanceSource(), rankSource()]) {
    const unseen = await source.samples("unseen");
    const sets = {
      dev: [...(await source.samples("tuning")), ...unseen],
      "dev, unseen half": unseen,
      news: await source.samples("news"),
    };
    for (const [text, samples] of Object.entries(sets)) {
      const { raw, listed, recovered, syllables, eojeols, correction, spoiledConfident } = correct(samples);
      const spoiled = Number.isNaN(spoiledConfident) ? "" : percent(spoiledConfident, 2);
      rows.push([
        source.title,
        text,
        ...[raw, listed, recovered, syllables, eojeols, correction].map((share) => percent(share)),
        spoiled,
      ]);
    }
  }
  const header = [
    "Lattices",
    "Text",
    "First right",
    "Listed",
    "Unlisted recovered",
    "Syllables",
    "Eojeols",
    "Correction rate",
    "Confident spoiled",
  ];
  printTable("Correction (synthetic lattices)", header, rows);
}

/** Without the syllable model, the other stages take over its weight. */
const WITHOUT_SYLLABLES = { syllables: 0, morphology: 0.75, tagging: 0.65, cooccurrence: 0.5 };

const STAGES: Record<string, Partial<Settings>> = {
  "first candidates": { theta1: 0, supplement: 0 },
  "+ morphology": { ...WITHOUT_SYLLABLES, tagging: 0, cooccurrence: 0, supplement: 0 },
  "+ tagging": { ...WITHOUT_SYLLABLES, cooccurrence: 0, supplement: 0 },
  "+ co-occurrence": { ...WITHOUT_SYLLABLES, supplement: 0 },
  "+ syllable model": { supplement: 0 },
  "+ supplement (as shipped)": {},
};

const THETAS = Object.fromEntries([2, 4, 6, 9, settings.theta1].map((theta1) => [theta1, { theta1 }]));

async function printVariants(
  title: string,
  column: string,
  variants: Record<string, Partial<Settings>>,
): Promise<void> {
  const sets = [await (await penSource()).samples("unseen"), await rankSource().samples("unseen")];
  const rows = Object.entries(variants).map(([name, changes]) => [
    name,
    ...sets
      .map((samples) => correct(samples, changes))
      .flatMap(({ syllables, eojeols }) => [percent(syllables), percent(eojeols)]),
  ]);
  const header = [column, "Pen: syllables", "Pen: eojeols", "Jamo ranks: syllables", "Jamo ranks: eojeols"];
  printTable(`${title} (synthetic lattices, unseen half of dev)`, header, rows);
}

function lineAccuracy(lines: readonly RealLine[], changes: Partial<Settings>): number {
  const model = new KoreanModel(tables, { ...settings, ...changes });
  const read = ({ positions }: RealLine): string =>
    model.decode(checkLattice(positions), { top: 1, context: "" })[0].choices.join("");
  const labels = lines.map(({ label }) => label);
  return textAccuracy(lines.map(read), labels);
}

function printRealLines(lines: readonly RealLine[]): void {
  const rates = Object.values(STAGES).map((changes) => lineAccuracy(lines, changes));
  const rows = stageRates(rates).map(({ correction, resolution }, i) => [
    Object.keys(STAGES)[i],
    ...[rates[i], correction, resolution].map((share) => percent(share)),
  ]);
  printTable(
    `What each stage adds (${lines.length} real lines, ${characterCount(lines.map(({ label }) => label))} characters)`,
    ["Stage", "Characters right", "Correction rate", "Ambiguity resolution rate"],
    rows,
  );
}

function printTheta2(lines: readonly RealLine[]): void {
  const lists = lines.flatMap(({ positions }) => positions).filter(({ length }) => length > 1);
  const rows = [1, 3, settings.theta2, Infinity].map((theta2) => [
    theta2 === Infinity ? "none" : theta2,
    (lists.flatMap((list) => restrict(list, { ...settings, theta2 })).length / lists.length).toFixed(1),
    percent(lineAccuracy(lines, { theta2 })),
  ]);
  printTable("The effect of θ2 (real lines)", ["θ2", "Candidates kept, of ten", "Characters right"], rows);
}

function printSpoiled(): void {
  const rows = [0.9, 0.99].map((confidence) => [
    confidence,
    ...[TEXTS.unseen(), TEXTS.news()].map((sentences) =>
      percent(correct(readSentences(sentences, createConfidentReader(confidence, 1))).spoiled, 2),
    ),
  ]);
  printTable(
    "Right text that is spoiled (synthetic lattices)",
    ["Score of every first candidate", "Dev, unseen half", "News"],
    rows,
  );
}

export async function printAnalyser(): Promise<void> {
  const analyzer = createKoreanAnalyzer({ pack });
  const treebanks = { "KAIST, UD dev and test": heldOutKaist(), "KLUE-DP, every third sentence": heldOutKlue() };
  const rows = Object.entries(treebanks).map(([name, sentences]) => {
    const ranks = rankAnalyses(analyzer, sentences.flat(), 10);
    const within = [1, 3, 10].map((top) => percent(ranks.filter((rank) => rank <= top).length / ranks.length));
    return [name, ranks.length, ...within, percent(taggingAccuracy(analyzer, sentences))];
  });
  const header = ["Held-out treebank", "Eojeols", "First", "Among 3", "Among 10", "First, in its sentence"];
  printTable("The treebank's analysis", header, rows);
}

export async function run(): Promise<void> {
  const lines = await readRealLines();
  printRealLines(lines);
  printTheta2(lines);
  await printRates();
  await printVariants("What each stage adds", "Stage", STAGES);
  await printVariants("The effect of θ1", "θ1, nats", THETAS);
  printSpoiled();
}
