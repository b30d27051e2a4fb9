// Sorts the fragments that were read into text and the rest: specks, pieces of pictures, and ruby.

import { type Box, grown } from "../core/box.js";
import { sumOf } from "../core/statistics.js";
import { PLAIN_SHAPES } from "./characters.js";
import { areaOf, boxAlong, highOf, lengthOf, lowOf, overlapAlong, sharedArea } from "./layout/geometry.js";
import { Grid } from "./layout/grid.js";
import type { Survey } from "./layout/survey.js";
import { beliefOf, evidenceOf, type Letter, textOf } from "./recognition/letters.js";
import type { ReadFragment } from "./recognition/read-fragment.js";

/** Fragments with this much evidence and belief stand by themselves. Others need to be in line with one. */
const [SURE_EVIDENCE, SURE_BELIEF] = [2.5, 0.45];
/** In thicknesses of the line that ruby stands beside. */
const [THICKEST_RUBY, RUBY_GAP] = [0.68, 0.4];

/** Mean fits that nothing but plain shapes need: to count at all, and to stand without company or to give it. */
const [LEAST_PLAIN_FIT, GOOD_FIT] = [2, 6];
/** How many well-read fragments in a row may hand company on, as in widely spaced text. */
const MOST_RELAYS = 4;

const meanFit = ({ letters }: ReadFragment): number => sumOf(letters, ({ fit }) => fit) / letters.length;

/** The bars of a chart, or a fence, read as a row of n or l, and never quite well. */
const isPlainBelow = (fragment: ReadFragment, fit: number): boolean =>
  meanFit(fragment) < fit &&
  fragment.letters.every(
    (letter) => letter.belief < 0.3 || (PLAIN_SHAPES.test(textOf(letter)) && textOf(letter) !== "1"),
  );

const isSure = (fragment: ReadFragment): boolean =>
  evidenceOf(fragment.letters) >= SURE_EVIDENCE && beliefOf(fragment.letters) >= SURE_BELIEF;

/** Small kana, pinyin or something unreadable, close above a line or to its right. */
function isRuby(fragment: ReadFragment, sure: Grid<ReadFragment>): boolean {
  const { vertical, letters, course } = fragment;
  const shareOf = (all: readonly Letter[], kind: RegExp) =>
    sumOf(all, (letter) => Number(letter.belief < 0.5 || kind.test(textOf(letter)))) / all.length;
  const isPinyin = shareOf(letters, /[a-z]/) > 0.2 && shareOf(letters, /[!-~]/) > 0.7;
  if (!isPinyin && shareOf(letters, /[ぁ-ー]/) < 0.5) return false;
  return sure.near(grown(fragment, course.thickness)).some((base) => {
    const { thickness } = base.course;
    if (base.vertical !== vertical || Math.abs(course.thickness / thickness - 0.45) > THICKEST_RUBY - 0.45)
      return false;
    if (shareOf(base.letters, /[\u3400-\u9fff]/) < 0.15) return false;
    const gap = vertical ? fragment.left - base.right : base.top - fragment.bottom;
    return Math.abs(gap) < RUBY_GAP * thickness && overlapAlong(base, fragment, vertical) > 0;
  });
}

/** Whether other text of the same size stands in the same line, or in the next. */
function hasCompany(fragment: ReadFragment, text: Grid<ReadFragment>): boolean {
  const { vertical, course } = fragment;
  const { start, end, thickness } = course;
  const [low, high] = [lowOf(fragment, vertical), highOf(fragment, vertical)];
  const reach = (/[0-9]/.test(textOf(fragment.letters[0])) ? 15 : 4) * thickness;
  const inLine = text.near(boxAlong(vertical, start - reach, end + reach, low, high));
  const beside = evidenceOf(fragment.letters) > 0.5 ? text.near(grown(fragment, 1.5 * thickness)) : [];
  return [...inLine, ...beside].some(
    (other) => other.vertical === vertical && Math.abs(Math.log(other.course.thickness / thickness)) < 0.35,
  );
}

/** Whether a fragment that is not sure, and has no company, is still likelier text than dirt. */
function standsAlone({ letters, course }: ReadFragment, size: number): boolean {
  const [belief, evidence] = [beliefOf(letters), evidenceOf(letters)];
  if (Math.abs(Math.log(course.thickness / size)) > 0.7) return belief > 0.85 && evidence > 0.85;
  return (belief > 0.6 && evidence > 0.55) || (belief > 0.95 && /^[1一二]/.test(textOf(letters[0])));
}

export function keepText(fragments: readonly ReadFragment[], { size, toned }: Survey): ReadFragment[] {
  const sure = new Grid(fragments.filter(isSure), 4 * size);
  const isBare = (box: Box) => sumOf(sure.near(box), (line) => sharedArea(line, box)) < 0.1 * areaOf(box);
  const pictures = new Grid(toned.filter(isBare), 16 * size);
  const isInPicture = (fragment: Box) =>
    pictures
      .near(fragment)
      .some((box) => sharedArea(box, fragment) > 0.5 * areaOf(fragment) && areaOf(box) > 6 * areaOf(fragment));
  const possible = fragments.filter((fragment) => {
    const { letters } = fragment;
    if (letters.length === 0 || isPlainBelow(fragment, LEAST_PLAIN_FIT) || isRuby(fragment, sure)) return false;
    if (!isInPicture(fragment)) return true;
    return isSure(fragment) ? beliefOf(letters) > 0.7 : beliefOf(letters) > 0.95 && evidenceOf(letters) > 1.8;
  });
  const anchors = new Set(
    possible.filter((each) => (isSure(each) || standsAlone(each, size)) && !isPlainBelow(each, GOOD_FIT)),
  );
  let company = new Grid([...anchors], 4 * size);
  for (let round = 0; round < MOST_RELAYS; round++) {
    const relays = possible.filter(
      (each) => !anchors.has(each) && meanFit(each) > GOOD_FIT && hasCompany(each, company),
    );
    if (relays.length === 0) break;
    for (const relay of relays) anchors.add(relay);
    company = new Grid([...anchors], 4 * size);
  }
  const isLegible = (fragment: ReadFragment) =>
    beliefOf(fragment.letters) > (lengthOf(fragment, fragment.vertical) > 4 * size ? 0.1 : 0.25);
  return possible.filter((fragment) => anchors.has(fragment) || (isLegible(fragment) && hasCompany(fragment, company)));
}
