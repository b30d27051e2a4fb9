import type { RecognizeOptions, Recognizer } from "../../host/index.js";
import { type Accuracy, Evaluation } from "../../host/pen/evaluation.js";
import type { InkSample } from "../data/ink-sets.js";

export function accuracyOf(pen: Recognizer, samples: readonly InkSample[], options: RecognizeOptions = {}): Accuracy {
  const evaluation = new Evaluation(pen.characters());
  for (const { label, strokes } of samples) evaluation.add(label, pen.recognize(strokes, options));
  return evaluation.result();
}

export const topOneAndTen = ({ top1, top10 }: Accuracy): string => `${top1.toFixed(1)} / ${top10.toFixed(1)}`;

/** The samples of six strokes or more, cut to the first 70% of their strokes, rounded down. */
export const unfinished = (samples: readonly InkSample[]): InkSample[] =>
  samples
    .filter(({ strokes }) => strokes.length >= 6)
    .map(({ label, strokes }) => ({ label, strokes: strokes.slice(0, Math.floor(0.7 * strokes.length)) }));
