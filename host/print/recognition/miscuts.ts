// Two slips of cutting that show only once a whole line is read.

import { boundsOf } from "../../core/box.js";
import { isIdeographic } from "../characters.js";
import { endOf, lengthOf, startOf } from "../layout/geometry.js";
import { type Letter, textOf } from "./letters.js";

/** In thicknesses: characters whose middles are nearer than this have no room between them for a mark that was set. */
const CLOSEST_ROUND_MARK = { vertical: 1.4, horizontal: 1.12 };
/** Down a column, a smaller dot is dirt wherever it stands, except in a number or a Latin word. */
const SMALLEST_DOT = 0.18;
const WIDEST_DIGIT = 0.7;

/** Leaves out dirt that was read as a dot or a dash. */
export function withoutSpecks(letters: readonly Letter[], vertical: boolean, thickness: number): Letter[] {
  const middleAt = (i: number) => (startOf(letters[i], vertical) + endOf(letters[i], vertical)) / 2;
  const closest = CLOSEST_ROUND_MARK[vertical ? "vertical" : "horizontal"] * thickness;
  const isFull = (letter?: Letter) => isIdeographic(textOf(letter)) && /\p{L}/u.test(textOf(letter));
  return letters.filter((letter, i) => {
    const isTiny = vertical && /[·.'’”]/.test(textOf(letter)) && lengthOf(letter, true) < SMALLEST_DOT * thickness;
    if (isTiny && !/[0-9A-Za-z]/.test(textOf(letters[i - 1]))) return false;
    if (!/[-·.,'’”一]/.test(textOf(letter)) || !isFull(letters[i - 1]) || !isFull(letters[i + 1])) return true;
    return middleAt(i + 1) - middleAt(i - 1) >= closest;
  });
}

/** A 0 whose hairlines have faded falls into two brackets. */
export function withZerosMended(letters: readonly Letter[], thickness: number): Letter[] {
  const mended: Letter[] = [];
  letters.forEach((letter, i) => {
    const previous = mended.at(-1);
    const isByDigit = /[0-9]/.test(textOf(mended.at(-2)) + textOf(letters[i + 1]));
    if (previous && isByDigit && textOf(previous) + textOf(letter) === "()") {
      const box = boundsOf([previous, letter]);
      if (lengthOf(box, false) < WIDEST_DIGIT * thickness) {
        mended[mended.length - 1] = { ...letter, ...box, candidates: [{ text: "0", score: letter.belief }] };
        return;
      }
    }
    mended.push(letter);
  });
  return mended;
}
