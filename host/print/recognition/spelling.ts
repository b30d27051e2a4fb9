// What a line's characters do not show one by one: where its word spaces are, and how wide its marks.

import type { Candidate } from "../../core/candidate.js";
import { isIdeographic } from "../characters.js";
import { boxAlong, endOf, highOf, lowOf, startOf } from "../layout/geometry.js";
import { type Letter, textOf } from "./letters.js";
import { findBulletAndDashes, weighLookAlikes } from "./look-alikes.js";
import { withoutSpecks, withZerosMended } from "./miscuts.js";
import { findSpaces } from "./spaces.js";

const WIDE_MARKS = ",:;!?()~";
/** In thicknesses of the line. */
const WIDEST_BEARING = 1.6;

/** A pack holds each mark once. In Chinese and Japanese it is full-width beside their own characters. */
function widened(candidate: Candidate, isAmongIdeographs: boolean, language: string): Candidate {
  const { text, score } = candidate;
  if (text === "·" && language === "ja") return { text: "・", score };
  if (!isAmongIdeographs || !WIDE_MARKS.includes(text)) return candidate;
  return { text: String.fromCharCode(text.charCodeAt(0) + 0xfee0), score };
}

/** For each letter, whether it stands beside Han or kana. Two brackets of a pair agree. */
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

/** The letters of one line with their marks in the right width, and with a letter for each space. */
export function spell(cut: readonly Letter[], vertical: boolean, thickness: number, language: string): Letter[] {
  const isKorean = language === "ko";
  const read = withZerosMended(withoutSpecks(cut, vertical, thickness), thickness);
  const spaces = findSpaces(read, vertical, thickness, isKorean);
  const letters = weighLookAlikes(findBulletAndDashes(read, vertical, thickness), spaces);
  const among = amongIdeographs(letters.map(textOf));
  return letters.flatMap((letter, i) => {
    const candidates = letter.candidates.map((each) => widened(each, among[i] && !isKorean, language));
    const spelled = { ...letter, candidates };
    if (!spaces[i]) return [spelled];
    const [from, to] = [endOf(letters[i - 1], vertical), startOf(letter, vertical)];
    // A full-width mark brings its own white.
    const isWide = (at: number) => among[at] && !isKorean && WIDE_MARKS.includes(textOf(letters[at]));
    if ((isWide(i - 1) || isWide(i)) && to - from < WIDEST_BEARING * thickness) return [spelled];
    const box = boxAlong(vertical, from, to, lowOf(letter, vertical), highOf(letter, vertical));
    return [{ ...box, candidates: [{ text: " ", score: 1 }], belief: 1, fit: 0 }, spelled];
  });
}
