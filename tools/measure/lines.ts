import { createLineRecognizer } from "../../host/line/index.js";
import { characterCount, textAccuracy } from "../common/accuracy.js";
import { percent, printTable } from "../common/table.js";
import { type InkSample, LINE_SETS, MEASURE_SETS, readInkSet } from "../data/ink-sets.js";
import { openCorrector, openPen } from "../data/packs.js";
import { ARRANGEMENTS, drawLines, lineAccuracy } from "./line-accuracy.js";

const LINES = 50;

async function printRealLines(): Promise<void> {
  const rows = [];
  for (const [set, language] of Object.entries(LINE_SETS)) {
    const [recognizer, samples] = [await openPen(language), readInkSet(set)];
    const truths = samples.map(({ label }) => label);
    const shares = [openCorrector(language), undefined].map((corrector) => {
      const lines = createLineRecognizer({ recognizer, corrector });
      const readings = samples.map(({ strokes }) => lines.recognize(strokes, { top: 1 })[0].text);
      return percent(textAccuracy(readings, truths));
    });
    rows.push([set, samples.length, characterCount(truths), ...shares]);
  }
  printTable("Characters right in real lines", ["Set", "Lines", "Characters", "With the text pack", "Without"], rows);
}

async function printLoneCharacters(): Promise<void> {
  const rows = [];
  for (const [set, language] of Object.entries(MEASURE_SETS)) {
    const recognizer = await openPen(language);
    const lines = createLineRecognizer({ recognizer, corrector: openCorrector(language) });
    const samples = drawLines(recognizer, readInkSet(set), LINES).flat();
    const readings = samples.map(({ strokes }) => lines.recognize(strokes, { top: 1 })[0]?.text ?? "");
    const share = (holds: (sample: InkSample, i: number) => boolean) =>
      percent(samples.filter(holds).length / samples.length);
    rows.push([
      set,
      samples.length,
      share(({ label, strokes }) => recognizer.recognize(strokes)[0].text === label),
      share(({ label }, i) => readings[i] === label),
      share((_, i) => [...readings[i]].length > 1),
    ]);
  }
  printTable("One real character as a line", ["Set", "Samples", "Right as a character", "As a line", "Split"], rows);
}

export async function run(): Promise<void> {
  await printRealLines();
  await printLoneCharacters();
  const columns: string[][] = [];
  for (const [set, language] of Object.entries(MEASURE_SETS)) {
    const pen = await openPen(language);
    const corrector = openCorrector(language);
    const lines = drawLines(pen, readInkSet(set), LINES);
    const results = Object.values(ARRANGEMENTS).map((arrangement) => lineAccuracy(pen, corrector, lines, arrangement));
    columns.push([results[0].oneByOne, ...results.map(({ asLines }) => asLines)].map((percent) => percent.toFixed(1)));
  }
  const rows = ["given one by one", ...Object.keys(ARRANGEMENTS)].map((name, i) => [
    name,
    ...columns.map((column) => column[i]),
  ]);
  printTable(
    "Characters right in lines assembled from real characters, %",
    ["Arrangement", ...Object.keys(MEASURE_SETS)],
    rows,
  );
}
