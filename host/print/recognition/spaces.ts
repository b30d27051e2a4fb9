// Where a line's word spaces are.

import { quantile } from "../../core/statistics.js";
import { isIdeographic } from "../characters.js";
import { endOf, lengthOf, middleOf, startOf } from "../layout/geometry.js";
import { type PlacedGlyph, textOf } from "./read-band.js";

const isSyllable = (text: string): boolean => /[가-힣]/.test(text);
const isAscii = (text: string): boolean => /[!-~]/.test(text);

// In thicknesses of the line.
/** By how much a word space is wider than the gaps within words: at the least, and beyond doubt. */
const [MIN_SPACE, SURE_SPACE] = [0.125, 0.22];
/** Such a gap parts the cells of a table, in any language. */
const CELL_GAP = 2.6;
/** The same, where a learned detector or finder has parted the two sides as well. */
const FRAGMENT_GAP = 1;
/** A mark within a number may have as much room as a digit. */
const DECIMAL_ROOM = 0.12;
/** Only a wider gap is a space before closing or after opening punctuation. */
const PUNCTUATION_GAP = 0.7;
/** In pitches of a monospaced face: the step between two letters that a space parts. */
const SPACED_PITCH = 1.45;

/** Chinese and Japanese are set loose, or round Latin words, without any space being meant. */
const mayBeSpaced = (before: string, after: string, isKorean: boolean): boolean =>
  isKorean || !(isIdeographic(before) || isIdeographic(after));

/** The side bearing of a character, where it is narrower than others of its kind. */
function bearingOf(text: string, length: number, syllable: number): number {
  if (isSyllable(text) || isIdeographic(text)) return Math.max(0, 0.45 * (syllable - length));
  return text === "1" ? 0.09 : /[.,:;·()[\]]/.test(text) ? 0.04 : 0;
}

/** The stem of ㅏ reaches into the white after a syllable, and a bare upright stands back from it. */
function overhangOf(text: string): number {
  if (!isSyllable(text)) return 0;
  const vowel = text.normalize("NFD")[1];
  return /[\u1161\u1163\u116a]/.test(vowel) ? 0.04 : /[\u1169\u116d\u116e\u1172\u1173]/.test(vowel) ? 0 : -0.025;
}

/** The least gap that is a space, from a line's gaps between two characters of one kind. */
function leastSpace(gaps: readonly number[]): number {
  // A few cannot show the typical gap, and are taken to be set close.
  const typical = quantile([0.06, 0.06, ...gaps], 0.35);
  const wide = quantile([typical + 0.32, ...gaps.filter((gap) => gap > typical + MIN_SPACE)], 0.45);
  return typical + Math.max(MIN_SPACE, Math.min(0.56 * (wide - typical), SURE_SPACE));
}

/** For each letter, the pitch of the monospaced face that it is set in, if it is; in the unit of `middles`. */
function fixedPitches(texts: readonly string[], middles: readonly number[]): (number | undefined)[] {
  const pitches = new Array<number | undefined>(texts.length);
  const marked = texts.map((text) => (isAscii(text) ? text : " ")).join("");
  for (const { 0: run, index } of marked.matchAll(/[!-~]{5,}/g)) {
    const steps = Array.from(run.slice(1), (_, i) => middles[index + i + 1] - middles[index + i]);
    const pitch = quantile(steps, 0.4);
    const misfits = steps.filter((step) => Math.abs(step / pitch - Math.max(1, Math.round(step / pitch))) > 0.2);
    // Only a narrow character can show that the face gives all the same room.
    if (/[il1.,:]/.test(run) && misfits.length <= steps.length / 10) pitches.fill(pitch, index + 1, index + run.length);
  }
  return pitches;
}

/** Whether there is a space before each letter. */
export function findSpaces(
  glyphs: readonly PlacedGlyph[],
  vertical: boolean,
  thickness: number,
  isKorean: boolean,
): boolean[] {
  const texts = glyphs.map(textOf);
  const lengths = glyphs.map((glyph) => lengthOf(glyph, vertical) / thickness);
  const syllable = quantile([0.85, ...lengths.filter((_, i) => isSyllable(texts[i]))], 0.75);
  const bearings = texts.map((text, i) => bearingOf(text, lengths[i], syllable));
  const gaps = glyphs.map((glyph, i) => {
    if (i === 0) return 0;
    const white = (startOf(glyph, vertical) - endOf(glyphs[i - 1], vertical)) / thickness;
    return white - bearings[i] - bearings[i - 1] + (vertical ? 0 : overhangOf(texts[i - 1]));
  });
  const [korean, latin] = [isSyllable, isAscii].map((isKind) =>
    leastSpace(gaps.filter((_, i) => i > 0 && isKind(texts[i]) && isKind(texts[i - 1]))),
  );
  const middles = glyphs.map((glyph) => middleOf(glyph, !vertical));
  const pitches = fixedPitches(texts, middles);
  return gaps.map((gap, i) => {
    if (i === 0 || gap > CELL_GAP) return i > 0;
    const [before, after] = [texts[i - 1], texts[i]];
    const { isSpaced } = glyphs[i];
    if (isSpaced !== undefined) return isSpaced && (gap > FRAGMENT_GAP || mayBeSpaced(before, after, isKorean));
    const pitch = pitches[i];
    if (pitch) return middles[i] - middles[i - 1] > SPACED_PITCH * pitch;
    if (/\d[.,:]\d/.test(texts[i - 2] + before + after)) return gap > latin + DECIMAL_ROOM;
    if (gap < PUNCTUATION_GAP && (/[.,:;?!)\]’”」』》〉%]/.test(after) || /[([‘“「『《〈]/.test(before))) {
      return after === ":" && isKorean && gap > korean;
    }
    if (isAscii(before) && isAscii(after)) return gap > latin && (!vertical || isKorean || gap < 0.5);
    if (/[.,?!]/.test(before) && isSyllable(after)) return isKorean && gap > korean / 2;
    return isKorean && gap > korean + (/[·ㄱ-ㅣ]/.test(before + after) ? 0.25 : 0);
  });
}
