import { createCorrector } from "../../host/language/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { measureAccuracy } from "../common/accuracy.js";
import { percent, printTable, thousands } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { modelPath } from "../data/paths.js";
import { readyMilliseconds } from "../measure/words/ready.js";
import { findSeverity, penLattices } from "../train/words/held-out/lattices.js";
import { devLines, newsLines } from "../train/words/held-out/test-texts.js";
import { TEXT_LANGUAGES, type TextLanguage } from "../train/words/recipes.js";

const SHORT = 2000;

/** The best of three, which leaves out compiling and most of what other programs cost. */
const leastSeconds = (work: () => unknown): number => Math.min(...[1, 2, 3].map(() => cpuSeconds(work)));

async function measure(language: TextLanguage): Promise<string[]> {
  const pack = readBundledPack(`text-${language}`);
  const corrector = createCorrector({ pack });
  const lattices = await penLattices(language, newsLines(language), await findSeverity(language, devLines(language)));
  const { raw, corrected } = measureAccuracy(lattices, corrector.languageModel());
  const positions = lattices.flatMap((lattice) => lattice.positions);
  const rate = (top: number): string =>
    thousands(positions.length / leastSeconds(() => lattices.map((lattice) => corrector.correct(lattice, { top }))));
  const joined = Array.from({ length: 10 * SHORT }, (_, i) => positions[i % positions.length]);
  const tenths = Array.from({ length: 10 }, (_, i) => joined.slice(i * SHORT, (i + 1) * SHORT));
  const long = leastSeconds(() => corrector.correct(joined));
  const short = leastSeconds(() => tenths.map((tenth) => corrector.correct(tenth))) / 10;
  return [
    language,
    thousands(pack.length),
    readyMilliseconds(modelPath(`text-${language}`)).toFixed(0),
    rate(1),
    rate(10),
    (long / short).toFixed(1),
    `${percent(raw)} → ${percent(corrected)}`,
  ];
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const language of TEXT_LANGUAGES) rows.push(await measure(language));
  printTable(
    "Correction with `best`, on news in synthetic ink at ten candidates a position, in processor time:",
    [
      "Language",
      "Bytes",
      "Ready, ms",
      "Positions a second",
      "With 10 readings",
      "Time for 10 times the length",
      "Right",
    ],
    rows,
  );
}
