// Characters that differ by size alone, or hardly at all, are told apart by the company that they keep.

import type { Candidate } from "../../core/candidate.js";
import { kanaPairs } from "../../core/kana.js";
import { sumOf } from "../../core/statistics.js";
import { endOf, lengthOf, startOf } from "../layout/geometry.js";
import { type Letter, textOf } from "./letters.js";

/** The network is surer of a size than it should be on faces that it has not seen: this share goes to each twin. */
const TWIN_SHARE = 0.04;
const TWINS = [..."1lI 0oO cC sS vV wW xX zZ pP".split(" "), ...kanaPairs()];
const TWINS_OF = new Map(TWINS.flatMap((group) => Array.from(group, (member) => [member, group] as const)));

/** For each neighbour in a word: how much likelier a character is to be of its kind. */
const KIND_ODDS = 7;
const KINDS = [/[0-9]/, /[a-z]/, /[A-Z]/];
const [SMALL, CAPITAL] = [1, 2];
const kindOf = (text: string): number => KINDS.findIndex((kind) => kind.test(text));

const BRACKETS = ["「」", "『』", "()", "[]", "{}", "〈〉", "《》", "【】", "〔〕"];
const PARTNER_ODDS = 30;

/** In thicknesses of the line. */
const [LEAST_DASH, LARGEST_BULLET, BULLET_GAP] = [0.92, 0.45, 0.3];

/** Weighs a letter's candidates, with its twins among them, and keeps their sum and their number. */
function reweighed(letter: Letter, weightOf: (text: string) => number): Letter {
  const [best] = letter.candidates;
  const scores = new Map(letter.candidates.map(({ text, score }) => [text, score]));
  for (const twin of TWINS_OF.get(best.text) ?? "") {
    scores.set(twin, Math.max(scores.get(twin) ?? 0, TWIN_SHARE * best.score));
  }
  const weighed = Array.from(scores, ([text, score]): Candidate => ({ text, score: score * weightOf(text) }));
  const kept = weighed.sort((a, b) => b.score - a.score).slice(0, Math.max(letter.candidates.length, 2));
  const scale = sumOf(letter.candidates, ({ score }) => score) / sumOf(kept, ({ score }) => score);
  return { ...letter, candidates: kept.map(({ text, score }) => ({ text, score: Math.min(scale * score, 1) })) };
}

/** The kind of the nearest character in a word that has no twin, going one way from a place; or -1. */
function kindBeside(texts: readonly string[], spaces: readonly boolean[], place: number, way: 1 | -1): number {
  for (let at = place + way; at >= 0 && at < texts.length && !spaces[way > 0 ? at : at + 1]; at += way) {
    if (!TWINS_OF.has(texts[at]) || kindOf(texts[at]) < 0) return kindOf(texts[at]);
  }
  return -1;
}

/** `spaces` says whether a word space stands before each letter. */
export function weighLookAlikes(letters: readonly Letter[], spaces: readonly boolean[]): Letter[] {
  const texts = letters.map(textOf);
  const awaited: string[] = [];
  return letters.map((letter, i) => {
    const text = texts[i];
    let weighed = letter;
    if (kindOf(text) >= 0) {
      const [before, after] = [kindBeside(texts, spaces, i, -1), kindBeside(texts, spaces, i, 1)];
      const isFirst = i === 0 || spaces[i] || kindOf(texts[i - 1]) < 0;
      // A word of small letters may begin with a capital.
      const agrees = (kind: number, other: number) =>
        kind === other || (isFirst && kind === CAPITAL && other === SMALL);
      const weightOf = (kind: number) =>
        kind < 0 ? 1 : KIND_ODDS ** (Number(kind === before) + Number(agrees(kind, after)));
      weighed = reweighed(letter, (other) => weightOf(kindOf(other)));
    } else if (TWINS_OF.has(text) || (awaited.length > 0 && BRACKETS.some((pair) => pair[1] === text))) {
      weighed = reweighed(letter, (other) => (other === awaited.at(-1) ? PARTNER_ODDS : 1));
    }
    const opened = BRACKETS.find((pair) => pair[0] === textOf(weighed));
    if (opened) awaited.push(opened[1]);
    else if (textOf(weighed) === awaited.at(-1)) awaited.pop();
    return weighed;
  });
}

const replaced = (letter: Letter, text: string): Letter => ({
  ...letter,
  candidates: [{ text, score: letter.belief }],
});

/** A list's bullet is read as a full stop or an O, and each half of a long dash as 一 or ー. Their places give them away. */
export function findBulletAndDashes(letters: readonly Letter[], vertical: boolean, thickness: number): Letter[] {
  const sizeOf = (letter: Letter) => lengthOf(letter, vertical) / thickness;
  const gapAfter = (i: number) => (startOf(letters[i + 1], vertical) - endOf(letters[i], vertical)) / thickness;
  const isBar = (letter?: Letter) => letter && /[ー—-]/.test(textOf(letter)) && sizeOf(letter) > LEAST_DASH;
  return letters.map((letter, i) => {
    if (isBar(letter) && (isBar(letters[i - 1]) || isBar(letters[i + 1]))) return replaced(letter, "—");
    if (
      i === 0 &&
      textOf(letter) === "O" &&
      letters[1] &&
      !/[!-~]/.test(textOf(letters[1])) &&
      gapAfter(0) > BULLET_GAP
    ) {
      return replaced(letter, "○");
    }
    if (i > 0 || vertical || letters.length < 2 || textOf(letter) !== "。") return letter;
    return sizeOf(letter) < LARGEST_BULLET && gapAfter(0) > BULLET_GAP ? replaced(letter, "·") : letter;
  });
}
