import { createLineRecognizer } from "../../host/line/index.js";
import { characterCount, textAccuracy } from "../common/accuracy.js";
import { percent, printTable } from "../common/table.js";
import { LINE_SETS, MEASURE_SETS, readInkSet } from "../data/ink-sets.js";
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

export async function run(): Promise<void> {
  await printRealLines();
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
