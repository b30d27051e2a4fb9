import type { RecognizeOptions, Recognizer } from "../../host/index.js";
import { type Accuracy, Evaluation } from "../../host/pen/evaluation.js";
import type { InkSample } from "../data/ink-sets.js";
import { addTo } from "../data/shapes/shape.js";

export function accuracyOf(pen: Recognizer, samples: readonly InkSample[], options: RecognizeOptions = {}): Accuracy {
  const evaluation = new Evaluation(pen.characters());
  for (const { label, strokes } of samples) evaluation.add(label, pen.recognize(strokes, options));
  return evaluation.result();
}

/** Letters of either case, and marks of either width, as one: a character alone does not show its size. */
export const caseAside = (text: string): string => text.normalize("NFKC").toLowerCase();

/**
 * Top-1 in percent over all samples, whether the pack holds their labels or not. With `counts`, each character weighs
 * as often as it is counted there, however many samples it has.
 */
export function topOneOfAll(
  pen: Recognizer,
  samples: readonly InkSample[],
  fold = (text: string) => text,
  counts?: Map<string, number>,
): number {
  const byLabel = new Map<string, number[]>();
  for (const { label, strokes } of samples) {
    addTo(byLabel, label, Number(fold(pen.recognize(strokes, { top: 1 })[0].text) === fold(label)));
  }
  let [right, total] = [0, 0];
  for (const [label, marks] of byLabel) {
    const weight = counts ? (counts.get(label) ?? 0) / marks.length : 1;
    right += weight * marks.reduce((sum, mark) => sum + mark);
    total += weight * marks.length;
  }
  return (100 * right) / total;
}

export const topOneAndTen = ({ top1, top10 }: Accuracy): string => `${top1.toFixed(1)} / ${top10.toFixed(1)}`;

/** The samples of six strokes or more, cut to the first 70% of their strokes, rounded down. */
export const unfinished = (samples: readonly InkSample[]): InkSample[] =>
  samples
    .filter(({ strokes }) => strokes.length >= 6)
    .map(({ label, strokes }) => ({ label, strokes: strokes.slice(0, Math.floor(0.7 * strokes.length)) }));
