// Whether a line is writing, by what the detector thought of it and how well it read.

import { PLAIN_SHAPES } from "../characters.js";
import type { SceneLine } from "./read-line.js";

/** A line's confidences: one that reaches the first needs no further thought, and one below the second is hardly writing. */
export const [CLEAR, LEGIBLE] = [0.8, 0.35];
/** The detector's probabilities for what is likely to be a line, and for what is surely one. */
export const [LIKELY, SURE] = [0.72, 0.86];
/** The confidence that a line needs: if the detector has no doubt, for each unit of its doubt, and at the most. */
const [LEAST_CONFIDENCE, DOUBT_WEIGHT, MOST_CONFIDENCE] = [0.3, 1.4, 0.93];
/** With less evidence than this, the detector's doubt counts twice. */
const LEAST_EVIDENCE = 0.9;
/** So many legible characters in a row show a faint line to be writing, whatever the rest is like. */
const WORD_LENGTH = 4;

export function isText({ glyphs, confidence, evidence, spine }: SceneLine): boolean {
  // A fence or a row of windows reads well as a row of signs or bars.
  const texts = glyphs.map(({ candidates }) => candidates[0].text);
  const isPlain = (text: string) => !/\d/.test(text) && (texts.length > 3 ? PLAIN_SHAPES : /[\p{P}\p{S}]/u).test(text);
  if (texts.length > 1 && texts.every(isPlain)) return false;
  const beginsWord = (_: unknown, at: number) =>
    at + WORD_LENGTH <= glyphs.length &&
    glyphs.slice(at, at + WORD_LENGTH).every((glyph) => glyph.confidence > LEGIBLE);
  if (spine.chance > SURE && glyphs.some(beginsWord) && confidence > LEGIBLE / 2) return true;
  // The surer the detector, the less the reading has to show.
  const doubt = (1 - spine.chance) * (evidence < LEAST_EVIDENCE ? 2 : 1);
  return confidence > Math.min(LEAST_CONFIDENCE + DOUBT_WEIGHT * doubt, MOST_CONFIDENCE);
}
