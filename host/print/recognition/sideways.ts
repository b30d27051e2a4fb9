// In a vertical line, Latin words are rotated, and short numbers are set horizontally in one cell (tate-chū-yoko).

import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { middleOfBand } from "../layout/fragments.js";
import type { Band } from "../strip.js";
import { meanConfidence, type PlacedGlyph, readBand, textOf } from "./read-band.js";

/** Confidences: below the first a glyph is read again, and above the second the new reading is kept. */
const [DOUBTFUL, CONVINCING] = [0.6, 0.75];
/** A glyph is upright if it has this confidence and this length, in line thicknesses. */
const [UPRIGHT_CONFIDENCE, UPRIGHT_LENGTH] = [0.9, 0.7];
/** In line thicknesses: the lengths of a tate-chū-yoko, and the least of a rotated word. */
const [SHORTEST_CELL, LONGEST_CELL, SHORTEST_WORD] = [0.5, 1.2, 0.8];

/** Whether a letter is too plain, or too unsure, to show that it stands upright. */
const mayBeRotated = (glyph: PlacedGlyph, thickness: number): boolean =>
  glyph.confidence < UPRIGHT_CONFIDENCE ||
  (glyph.bottom - glyph.top < UPRIGHT_LENGTH * thickness && !/[、。「」『』]/.test(textOf(glyph)));

const isConvincing = (glyphs: readonly PlacedGlyph[], kind: RegExp): boolean =>
  glyphs.length > 1 &&
  meanConfidence(glyphs) > CONVINCING &&
  sumOf(glyphs, (glyph) => Number(kind.test(textOf(glyph)))) > 0.75 * glyphs.length;

function reread(
  kernel: PrintKernel,
  run: readonly PlacedGlyph[],
  band: Band,
  angle: number,
): PlacedGlyph[] | undefined {
  const { thickness } = band;
  const [top, bottom] = [run[0].top, run[run.length - 1].bottom];
  const [middle, length] = [middleOfBand(band, top), bottom - top];
  if (length > SHORTEST_CELL * thickness && length < LONGEST_CELL * thickness) {
    const [start, end, centre] = [middle - 0.7 * thickness, middle + 0.7 * thickness, (top + bottom) / 2];
    const across = { start, end, middles: [centre, centre], thickness: 1.1 * length };
    const tateChuYoko = readBand(kernel, across, { vertical: false, angle });
    if (isConvincing(tateChuYoko, /[0-9!?().]/)) return tateChuYoko;
  }
  if (length < SHORTEST_WORD * thickness) return undefined;
  const along = { start: top - 1, end: bottom + 1, middles: [middle, middleOfBand(band, bottom)], thickness };
  const rotated = readBand(kernel, along, { vertical: true, angle }, true);
  return isConvincing(rotated, /[!-~]/) ? rotated : undefined;
}

/** Reads the doubtful stretches of a vertical line again in those two ways, and keeps what is better. */
export function rereadSideways(kernel: PrintKernel, glyphs: PlacedGlyph[], band: Band, angle: number): PlacedGlyph[] {
  const result: PlacedGlyph[] = [];
  for (let first = 0; first < glyphs.length; ) {
    let end = first;
    while (end < glyphs.length && mayBeRotated(glyphs[end], band.thickness)) end++;
    const run = glyphs.slice(first, Math.max(end, first + 1));
    first += run.length;
    const isDoubtful = (glyph: PlacedGlyph): boolean => glyph.confidence < DOUBTFUL;
    const whole = run.some(isDoubtful) ? reread(kernel, run, band, angle) : run;
    const singly = (glyph: PlacedGlyph) => (isDoubtful(glyph) && reread(kernel, [glyph], band, angle)) || glyph;
    result.push(...(whole ?? (run.length > 1 ? run.flatMap(singly) : run)));
  }
  return result;
}
