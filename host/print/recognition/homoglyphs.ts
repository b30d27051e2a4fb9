// Homoglyphs, characters that differ by size alone or hardly at all, are told apart by their neighbours.

import type { Candidate } from "../../core/candidate.js";
import { kanaPairs } from "../../core/kana.js";
import { sumOf } from "../../core/statistics.js";
import { endOf, lengthOf, startOf } from "../layout/geometry.js";
import { type PlacedGlyph, textOf } from "./read-band.js";

/** The network is surer of a size than it should be on faces that it has not seen: this share goes to each homoglyph. */
const HOMOGLYPH_SHARE = 0.04;
const HOMOGLYPHS = [..."1lI 0oO cC sS vV wW xX zZ pP".split(" "), ...kanaPairs()];
const HOMOGLYPHS_OF = new Map(HOMOGLYPHS.flatMap((group) => Array.from(group, (member) => [member, group] as const)));

/** For each neighbour in a word: how much likelier a character is to be of its kind. */
const KIND_ODDS = 7;
const KINDS = [/[0-9]/, /[a-z]/, /[A-Z]/];
const [SMALL, CAPITAL] = [1, 2];
const kindOf = (text: string): number => KINDS.findIndex((kind) => kind.test(text));

const BRACKETS = ["「」", "『』", "()", "[]", "{}", "〈〉", "《》", "【】", "〔〕"];
const PARTNER_ODDS = 30;

/** In thicknesses of the line. */
const [MIN_DASH, LARGEST_BULLET, BULLET_GAP] = [0.92, 0.45, 0.3];

/** Weighs a letter's candidates, with its homoglyphs among them, and keeps their sum and their number. */
function reweighed(glyph: PlacedGlyph, weightOf: (text: string) => number): PlacedGlyph {
  const [best] = glyph.candidates;
  const scores = new Map(glyph.candidates.map(({ text, score }) => [text, score]));
  for (const homoglyph of HOMOGLYPHS_OF.get(best.text) ?? "") {
    scores.set(homoglyph, Math.max(scores.get(homoglyph) ?? 0, HOMOGLYPH_SHARE * best.score));
  }
  const weighed = Array.from(scores, ([text, score]): Candidate => ({ text, score: score * weightOf(text) }));
  const kept = weighed.sort((a, b) => b.score - a.score).slice(0, Math.max(glyph.candidates.length, 2));
  const scale = sumOf(glyph.candidates, ({ score }) => score) / sumOf(kept, ({ score }) => score);
  return { ...glyph, candidates: kept.map(({ text, score }) => ({ text, score: Math.min(scale * score, 1) })) };
}

/** The kind of the nearest character in a word that has no homoglyph, going one way from a place; or -1. */
function kindBeside(texts: readonly string[], spaces: readonly boolean[], place: number, way: 1 | -1): number {
  for (let at = place + way; at >= 0 && at < texts.length && !spaces[way > 0 ? at : at + 1]; at += way) {
    if (!HOMOGLYPHS_OF.has(texts[at]) || kindOf(texts[at]) < 0) return kindOf(texts[at]);
  }
  return -1;
}

/** `spaces` says whether a word space stands before each letter. */
export function weighHomoglyphs(glyphs: readonly PlacedGlyph[], spaces: readonly boolean[]): PlacedGlyph[] {
  const texts = glyphs.map(textOf);
  const awaited: string[] = [];
  return glyphs.map((glyph, i) => {
    const text = texts[i];
    if (kindOf(text) >= 0 && glyph.isSpaced !== undefined) return glyph;
    let weighed = glyph;
    if (kindOf(text) >= 0) {
      const [before, after] = [kindBeside(texts, spaces, i, -1), kindBeside(texts, spaces, i, 1)];
      const isFirst = i === 0 || spaces[i] || kindOf(texts[i - 1]) < 0;
      // A word of small letters may begin with a capital.
      const agrees = (kind: number, other: number) =>
        kind === other || (isFirst && kind === CAPITAL && other === SMALL);
      const weightOf = (kind: number) =>
        kind < 0 ? 1 : KIND_ODDS ** (Number(kind === before) + Number(agrees(kind, after)));
      weighed = reweighed(glyph, (other) => weightOf(kindOf(other)));
    } else if (HOMOGLYPHS_OF.has(text) || (awaited.length > 0 && BRACKETS.some((pair) => pair[1] === text))) {
      weighed = reweighed(glyph, (other) => (other === awaited.at(-1) ? PARTNER_ODDS : 1));
    }
    const opened = BRACKETS.find((pair) => pair[0] === textOf(weighed));
    if (opened) awaited.push(opened[1]);
    else if (textOf(weighed) === awaited.at(-1)) awaited.pop();
    return weighed;
  });
}

const replaced = (glyph: PlacedGlyph, text: string): PlacedGlyph => ({
  ...glyph,
  candidates: [{ text, score: glyph.confidence }],
});

/** A list's bullet is read as a full stop or an O, and each half of a long dash as 一 or ー. Position tells them apart. */
export function findBulletAndDashes(
  glyphs: readonly PlacedGlyph[],
  vertical: boolean,
  thickness: number,
): PlacedGlyph[] {
  const sizeOf = (glyph: PlacedGlyph) => lengthOf(glyph, vertical) / thickness;
  const gapAfter = (i: number) => (startOf(glyphs[i + 1], vertical) - endOf(glyphs[i], vertical)) / thickness;
  const isBar = (glyph?: PlacedGlyph) => glyph && /[ー—-]/.test(textOf(glyph)) && sizeOf(glyph) > MIN_DASH;
  return glyphs.map((glyph, i) => {
    if (isBar(glyph) && (isBar(glyphs[i - 1]) || isBar(glyphs[i + 1]))) return replaced(glyph, "—");
    if (i === 0 && textOf(glyph) === "O" && glyphs[1] && !/[!-~]/.test(textOf(glyphs[1])) && gapAfter(0) > BULLET_GAP) {
      return replaced(glyph, "○");
    }
    if (i > 0 || vertical || glyphs.length < 2 || textOf(glyph) !== "。") return glyph;
    return sizeOf(glyph) < LARGEST_BULLET && gapAfter(0) > BULLET_GAP ? replaced(glyph, "·") : glyph;
  });
}
