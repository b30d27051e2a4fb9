import { dataRecords } from "./paths.js";
import type { Polyline } from "./shapes/geometry.js";

export interface InkSample {
  label: string;
  strokes: Polyline[];
}

/** The sets of real ink that are for measuring only, each with the language of the pack that reads it. */
export const MEASURE_SETS = {
  "zh-casual": "zh-Hans",
  "ja-learner": "ja",
  "ja-neat": "ja",
  "ko-syllables": "ko",
} as const;

export const TRAINING_SETS = ["ja-kanjicanvas", "ja-katakana", "ko-jamo", "latin"] as const;

export const readInkSet = (name: string): InkSample[] => dataRecords<InkSample>(`ink/${name}.jsonl`);
