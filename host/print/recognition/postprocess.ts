// Post-processing of a whole line: word spaces, and full-width or half-width punctuation.

import type { Candidate } from "../../core/candidate.js";
import { isIdeographic } from "../characters.js";
import { boxAlong, endOf, highOf, lowOf, startOf } from "../layout/geometry.js";
import { findBulletAndDashes, weighHomoglyphs } from "./homoglyphs.js";
import { withoutSpecks, withZerosMended } from "./miscuts.js";
import { type PlacedGlyph, textOf } from "./read-band.js";
import { findSpaces } from "./spaces.js";

const WIDE_MARKS = ",:;!?()~";
/** In thicknesses of the line. */
const WIDEST_BEARING = 1.6;

/** A pack holds each mark once. In Chinese and Japanese it is full-width beside their own characters. */
function widened(candidate: Candidate, isAmongIdeographs: boolean, language: string): Candidate {
  const { text, score } = candidate;
  if (text === "·" && language === "ja") return { text: "・", score };
  if (text === "~" && language === "ja" && isAmongIdeographs) return { text: "〜", score };
  if (!isAmongIdeographs || !WIDE_MARKS.includes(text)) return candidate;
  return { text: String.fromCharCode(text.charCodeAt(0) + 0xfee0), score };
}

/** For each glyph, whether it stands beside Han or kana. Two brackets of a pair agree. */
function amongIdeographs(texts: readonly string[]): boolean[] {
  const isWide = (text = "") => isIdeographic(text) || /[“”‘’…—]/.test(text);
  const among = texts.map((_, i) => isWide(texts[i - 1]) || isWide(texts[i + 1]));
  const open: number[] = [];
  texts.forEach((text, i) => {
    if (text === "(") open.push(i);
    const partner = text === ")" ? open.pop() : undefined;
    if (partner !== undefined) among[i] = among[partner] = among[i] || among[partner];
    else if (i > 0 && WIDE_MARKS.includes(texts[i - 1]) && among[i - 1]) among[i] = true;
  });
  return among;
}

/** The glyphs of one line with their marks in the right width, and with a glyph for each space. */
export function postprocess(
  cut: readonly PlacedGlyph[],
  vertical: boolean,
  thickness: number,
  language: string,
): PlacedGlyph[] {
  const isKorean = language === "ko";
  const read = withZerosMended(withoutSpecks(cut, vertical, thickness), thickness);
  const spaces = findSpaces(read, vertical, thickness, isKorean);
  const glyphs = weighHomoglyphs(findBulletAndDashes(read, vertical, thickness), spaces);
  const among = amongIdeographs(glyphs.map(textOf));
  return glyphs.flatMap((glyph, i) => {
    const candidates = glyph.candidates.map((each) => widened(each, among[i] && !isKorean, language));
    const processed = { ...glyph, candidates };
    if (!spaces[i]) return [processed];
    const [from, to] = [endOf(glyphs[i - 1], vertical), startOf(glyph, vertical)];
    // A full-width mark includes its own spacing.
    const isWide = (at: number) => among[at] && !isKorean && WIDE_MARKS.includes(textOf(glyphs[at]));
    if ((isWide(i - 1) || isWide(i)) && to - from < WIDEST_BEARING * thickness) return [processed];
    const box = boxAlong(vertical, from, to, lowOf(glyph, vertical), highOf(glyph, vertical));
    return [{ ...box, candidates: [{ text: " ", score: 1 }], confidence: 1, logOdds: 0 }, processed];
  });
}
