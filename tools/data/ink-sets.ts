import { HanpenError } from "../../host/core/errors.js";
import { type InkOptions, sampleOf } from "../../host/formats/read.js";
import type { Sample } from "../../host/formats/sample.js";
import { readInkFileRecords } from "../../host/node/ink-file.js";
import { inputName } from "../../host/node/input.js";
import { dataRecords, hasDataFile } from "./paths.js";
import type { Polyline } from "./shapes/geometry.js";

export interface InkSample {
  label: string;
  writer?: string;
  strokes: Polyline[];
}

/** The sets of real ink that are for measuring only, each with the language of the pack that reads it. */
export const MEASURE_SETS = {
  "zh-casual": "zh-Hans",
  "ja-learner": "ja",
  "ja-neat": "ja",
  "ko-syllables": "ko",
} as const;

/** Further sets for measuring only: single characters with many letters and signs among them, and lines of notes. */
export const SIGN_SETS = { "ja-casual": "ja", "latin-letters": "zh-Hans" } as const;
export const LINE_SETS = { "ko-notes-lines": "ko", "zh-Hant-notes-lines": "zh-Hant" } as const;

export const isMeasureOnly = (name: string): boolean =>
  Object.hasOwn({ ...MEASURE_SETS, ...SIGN_SETS, ...LINE_SETS }, name);

export const TRAINING_SETS = ["ja-kanjicanvas", "ja-katakana", "ko-jamo", "latin"] as const;

export const hasInkSet = (name: string): boolean => hasDataFile(`ink/${name}.jsonl`);

export const readInkSet = (name: string): InkSample[] => dataRecords<InkSample>(`ink/${name}.jsonl`);

/** All the samples of an ink file, each passed through `check`. It is refused, by its place, at the first bad one. */
export async function readInkFile<T>(file: string, check: (sample: Sample) => T, options?: InkOptions): Promise<T[]> {
  const samples: T[] = [];
  for await (const entries of readInkFileRecords(file, options)) {
    for (const { place, read } of entries) {
      try {
        samples.push(check(sampleOf(read())));
      } catch (error) {
        if (!(error instanceof HanpenError)) throw error;
        throw new HanpenError(error.code, `${inputName(file)}, ${place}: ${error.message}`);
      }
    }
  }
  return samples;
}
