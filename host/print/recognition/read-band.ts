import type { Box } from "../../core/box.js";
import type { Candidate } from "../../core/candidate.js";
import { sumOf } from "../../core/statistics.js";
import { PLAIN_SHAPES } from "../characters.js";
import type { PrintKernel } from "../kernel.js";
import { middleOfBand } from "../layout/fragments.js";
import { bandBox } from "../layout/geometry.js";
import { type Band, type Orientation, sampleLine } from "../strip.js";
import { chooseCuts } from "./segment.js";

/** The share of a character's evidence that a plain shape gives. */
const PLAIN_EVIDENCE = 0.25;

/** A character on the deskewed page. Its rectangle spans the band of its line. */
export interface PlacedGlyph extends Box {
  candidates: Candidate[];
  /** The probability that it is one character, whichever that is. */
  confidence: number;
  /** The log odds of its best candidate against nothing known. */
  logOdds: number;
  /** Whether there is a space before it. Only the glyphs of a scene have it, and their words have been spelled already. */
  isSpaced?: boolean;
}

export const textOf = (glyph?: PlacedGlyph): string => glyph?.candidates[0].text ?? "";

export const meanConfidence = (glyphs: readonly PlacedGlyph[]): number =>
  sumOf(glyphs, ({ confidence }) => confidence) / Math.max(glyphs.length, 1);

/** How much some glyphs look like writing: about the number of them that could be nothing else. */
export const evidenceOf = (glyphs: readonly PlacedGlyph[]): number =>
  sumOf(glyphs, (glyph) => (PLAIN_SHAPES.test(textOf(glyph)) ? PLAIN_EVIDENCE : 1) * glyph.confidence);

/** `isLying` reads a vertical band as a horizontal line that has been rotated 90° clockwise. */
export function readBand(kernel: PrintKernel, band: Band, orientation: Orientation, isRotated = false): PlacedGlyph[] {
  const { vertical } = orientation;
  const { start, thickness } = band;
  const { profile, step } = sampleLine(kernel, band, orientation, isRotated);
  return chooseCuts(kernel, profile, vertical && !isRotated).map(({ candidates, confidence, logOdds, ...span }) => {
    const [from, to] = [start + span.start * step, start + span.end * step];
    const middle = middleOfBand(band, from);
    return { ...bandBox(vertical, from, to, middle, thickness), candidates, confidence, logOdds };
  });
}
