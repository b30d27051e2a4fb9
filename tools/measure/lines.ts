import { printTable } from "../common/table.js";
import { MEASURE_SETS, readInkSet } from "../data/ink-sets.js";
import { openCorrector, openPen } from "../data/packs.js";
import { ARRANGEMENTS, drawLines, lineAccuracy } from "./line-accuracy.js";

const LINES = 200;

export async function run(): Promise<void> {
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
