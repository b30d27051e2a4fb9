import { quantile } from "../../host/core/statistics.js";
import type { Recognizer } from "../../host/index.js";
import { Random } from "../common/random.js";
import { printTable, thousands } from "../common/table.js";
import { type InkSample, MEASURE_SETS, readInkSet } from "../data/ink-sets.js";
import { openPen } from "../data/packs.js";
import { range } from "../data/shapes/shape.js";
import { scribble } from "../synth/scribble.js";
import { accuracyOf, topOneAndTen } from "./accuracy.js";
import { FAULTS, withFault } from "./faults.js";

/** The gap between first scores and how often they are right, averaged over ten bands of score, in points. */
function calibrationError(pen: Recognizer, samples: readonly InkSample[]): number {
  const gaps = Array<number>(10).fill(0);
  for (const { label, strokes } of samples) {
    const [{ text, score }] = pen.recognize(strokes, { top: 1 });
    gaps[Math.min(9, Math.floor(10 * score))] += score - Number(text === label);
  }
  return (100 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0)) / samples.length;
}

export async function run(): Promise<void> {
  const faults = Object.keys(FAULTS) as (keyof typeof FAULTS)[];
  const [accuracy, robustness]: string[][][] = [[], []];
  for (const [set, language] of Object.entries(MEASURE_SETS)) {
    const pen = await openPen(language);
    const [all, held, random] = [readInkSet(set), new Set(pen.characters()), new Random(1)];
    const samples = all.filter(({ label }) => held.has(label));
    const [auto, network] = (["auto", "network"] as const).map((method) => accuracyOf(pen, samples, { method }));
    const scribbles = range(101).map(() => pen.recognize(scribble(random))[0].score);
    const counts = [samples.length, all.length - samples.length].map(thousands);
    accuracy.push([
      set,
      pen.info.name,
      ...counts,
      topOneAndTen(auto),
      topOneAndTen(network),
      calibrationError(pen, samples).toFixed(1),
      quantile(scribbles, 0.5).toFixed(2),
    ]);
    robustness.push([set, ...faults.map((fault) => topOneAndTen(accuracyOf(pen, withFault(samples, fault))))]);
  }
  const header = [
    "Set",
    "Pack",
    "Samples",
    "Labels lacking",
    "`auto`",
    "`network`",
    "Calibration error, points",
    "Median score of a synthetic scribble",
  ];
  printTable("Top-1 / top-10 on real ink", header, accuracy);
  printTable("The same ink with one fault in every sample", ["Set", ...faults], robustness);
}
