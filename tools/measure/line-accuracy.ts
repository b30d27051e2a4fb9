import type { Recognizer } from "../../host/index.js";
import type { Corrector } from "../../host/language/index.js";
import { createLineRecognizer } from "../../host/line/index.js";
import { textAccuracy } from "../common/accuracy.js";
import { Random } from "../common/random.js";
import type { InkSample } from "../data/ink-sets.js";
import { type Arrangement, assembleLine } from "../synth/lines.js";

export const ARRANGEMENTS: Record<string, Arrangement> = {
  horizontal: {},
  vertical: { vertical: true },
  "in even cells": { pitch: 1.1 },
  "uneven sizes": { unevenness: 2 },
  "two rows": { perRow: 4 },
  "two columns": { vertical: true, perRow: 4 },
  "touching or overlapping": { gaps: [-0.1, 0.05] },
  "on top of each other": { overlaid: true },
  "every third joined": { joins: (index) => index % 3 === 1 },
  "sloping 12°": { slope: -12 },
  underlined: { underlined: true },
  "a stroke added late": { late: "stroke" },
  "a character added late": { late: "character" },
};

export const LINE_LENGTH = 8;

/** Lines of random samples that the pack holds. */
export function drawLines(pen: Recognizer, samples: readonly InkSample[], count: number, seed = 1): InkSample[][] {
  const held = new Set(pen.characters());
  const pool = new Random(seed).shuffled(samples.filter(({ label }) => held.has(label)));
  return Array.from({ length: count }, (_, i) => pool.slice(i * LINE_LENGTH, (i + 1) * LINE_LENGTH)).filter(
    (line) => line.length === LINE_LENGTH,
  );
}

/** Percentages of characters right, by edit distance: given one by one to the same language stage, and as lines. */
export function lineAccuracy(
  recognizer: Recognizer,
  corrector: Corrector | undefined,
  lines: readonly InkSample[][],
  arrangement: Arrangement,
): { oneByOne: number; asLines: number } {
  const reader = createLineRecognizer({ recognizer, corrector });
  const random = new Random(2);
  const assembled = lines.map((samples) => assembleLine(samples, random, arrangement));
  const oneByOne = lines.map((samples) => {
    const positions = samples.map((sample) =>
      sample.label === " " ? [{ text: " ", score: 1 }] : recognizer.recognize(sample.strokes),
    );
    return corrector?.correct(positions)[0].text ?? positions.map(([first]) => first.text).join("");
  });
  const asLines = assembled.map(({ strokes }) => reader.recognize(strokes, { top: 1 })[0].text);
  const truths = assembled.map(({ text }) => text);
  return { oneByOne: 100 * textAccuracy(oneByOne, truths), asLines: 100 * textAccuracy(asLines, truths) };
}
