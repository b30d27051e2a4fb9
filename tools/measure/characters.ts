import { quantile } from "../../host/core/statistics.js";
import type { Recognizer } from "../../host/index.js";
import { Random } from "../common/random.js";
import { printTable, thousands } from "../common/table.js";
import { type InkSample, MEASURE_SETS, readInkSet, SIGN_SETS } from "../data/ink-sets.js";
import { openPen } from "../data/packs.js";
import { characterCounts } from "../data/shapes/frequencies.js";
import { range } from "../data/shapes/shape.js";
import { scribble } from "../synth/scribble.js";
import { accuracyOf, caseAside, topOneAndTen, topOneOfAll } from "./accuracy.js";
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
  const [accuracy, robustness, tiny]: string[][][] = [[], [], []];
  for (const [set, language] of Object.entries({ ...MEASURE_SETS, ...SIGN_SETS })) {
    const [pen, small] = [await openPen(language), await openPen(`${language}-tiny`)];
    const [all, random] = [readInkSet(set), new Random(1)];
    const samples = all.filter(({ label }) => pen.has(label));
    const fold = set in SIGN_SETS ? caseAside : undefined;
    const scribbles = range(101).map(() => pen.recognize(scribble(random))[0].score);
    accuracy.push([
      set,
      pen.info.name,
      ...[all.length, all.length - samples.length].map(thousands),
      topOneOfAll(pen, all, fold).toFixed(1),
      topOneAndTen(accuracyOf(pen, samples)),
      topOneOfAll(pen, samples, fold, characterCounts(language)).toFixed(1),
      calibrationError(pen, samples).toFixed(1),
      quantile(scribbles, 0.5).toFixed(2),
    ]);
    const held = all.filter(({ label }) => small.has(label));
    const results = [
      accuracyOf(small, held),
      accuracyOf(pen, held),
      accuracyOf(small, withFault(held, "any stroke order")),
    ];
    tiny.push([set, small.info.name, thousands(held.length), ...results.map(topOneAndTen)]);
    if (!fold)
      robustness.push([set, ...faults.map((fault) => topOneAndTen(accuracyOf(pen, withFault(samples, fault))))]);
  }
  const figures = [
    "Top-1 of all",
    "Top-1 / 10 of those held",
    "Top-1 as in text",
    "Calibration error",
    "A scribble's score",
  ];
  printTable("Real ink", ["Set", "Pack", "Samples", "Labels lacking", ...figures], accuracy);
  printTable("The same ink with one fault in every sample", ["Set", ...faults], robustness);
  printTable("Tiny packs", ["Set", "Pack", "Samples held", "Tiny", "Full", "Tiny, any stroke order"], tiny);
}
