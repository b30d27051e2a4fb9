// Two segmentation errors that show only once a whole line is read.

import { boundsOf } from "../../core/box.js";
import { isIdeographic } from "../characters.js";
import { endOf, lengthOf, startOf } from "../layout/geometry.js";
import { type PlacedGlyph, textOf } from "./read-band.js";

/** In thicknesses: characters whose middles are nearer than this have no room between them for a mark that was set. */
const CLOSEST_ROUND_MARK = { vertical: 1.4, horizontal: 1.12 };
/** Down a column, a smaller dot is noise wherever it stands, except in a number or a Latin word. */
const SMALLEST_DOT = 0.18;
const WIDEST_DIGIT = 0.7;

/** Leaves out noise that was read as a dot or a dash. */
export function withoutSpecks(glyphs: readonly PlacedGlyph[], vertical: boolean, thickness: number): PlacedGlyph[] {
  const middleAt = (i: number) => (startOf(glyphs[i], vertical) + endOf(glyphs[i], vertical)) / 2;
  const closest = CLOSEST_ROUND_MARK[vertical ? "vertical" : "horizontal"] * thickness;
  const isFull = (glyph?: PlacedGlyph) => isIdeographic(textOf(glyph)) && /\p{L}/u.test(textOf(glyph));
  return glyphs.filter((glyph, i) => {
    const isTiny = vertical && /[·.'’”]/.test(textOf(glyph)) && lengthOf(glyph, true) < SMALLEST_DOT * thickness;
    if (isTiny && !/[0-9A-Za-z]/.test(textOf(glyphs[i - 1]))) return false;
    if (!/[-·.,'’”一]/.test(textOf(glyph)) || !isFull(glyphs[i - 1]) || !isFull(glyphs[i + 1])) return true;
    return middleAt(i + 1) - middleAt(i - 1) >= closest;
  });
}

/** A 0 whose hairlines have faded falls into two brackets. */
export function withZerosMended(glyphs: readonly PlacedGlyph[], thickness: number): PlacedGlyph[] {
  const mended: PlacedGlyph[] = [];
  glyphs.forEach((glyph, i) => {
    const previous = mended.at(-1);
    const isByDigit = /[0-9]/.test(textOf(mended.at(-2)) + textOf(glyphs[i + 1]));
    if (previous && isByDigit && textOf(previous) + textOf(glyph) === "()") {
      const box = boundsOf([previous, glyph]);
      if (lengthOf(box, false) < WIDEST_DIGIT * thickness) {
        mended[mended.length - 1] = { ...glyph, ...box, candidates: [{ text: "0", score: glyph.confidence }] };
        return;
      }
    }
    mended.push(glyph);
  });
  return mended;
}
