import { createRecognizer, type Recognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable } from "../common/table.js";
import { MEASURE_SETS, readInkSet } from "../data/ink-sets.js";
import { isHan } from "../data/shapes/character-sets.js";
import { accuracyOf, topOneAndTen, unfinished } from "./accuracy.js";

const open = (name: string): Promise<Recognizer> => createRecognizer({ pack: readBundledPack(name) });
/** The slow methods are measured on about this many samples of a set, evenly spaced. */
const MOST_SAMPLES = 750;

export async function run(): Promise<void> {
  const [all, radicals] = [await open("pen-han"), await open("radical-han")];
  const rows: string[][] = [];
  for (const [set, language] of Object.entries(MEASURE_SETS)) {
    const pen = await open(`pen-${language}`);
    const held = new Set(pen.characters());
    const samples = readInkSet(set).filter(({ label }) => held.has(label) && (language === "ko" || isHan(label)));
    const some = samples.filter((_, i) => i % Math.ceil(samples.length / MOST_SAMPLES) === 0);
    const own = [
      accuracyOf(pen, samples),
      accuracyOf(pen, some, { method: "hmm" }),
      accuracyOf(pen, unfinished(some), { partial: true }),
    ];
    const wide =
      language === "ko" ? ["", ""] : [accuracyOf(all, samples), accuracyOf(radicals, some)].map(topOneAndTen);
    rows.push([set, ...own.map(topOneAndTen), ...wide]);
  }
  printTable(
    "Han characters and syllables, top-1 / top-10",
    ["Set", "Own pack", "Own pack, `hmm`", "Own pack, 70% of the strokes", "pen-han", "radical-han"],
    rows,
  );
}
