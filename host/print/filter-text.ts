// Filters out recognised fragments that are not text: specks, pieces of pictures, and ruby.

import { type Box, grown } from "../core/box.js";
import { sumOf } from "../core/statistics.js";
import { PLAIN_SHAPES } from "./characters.js";
import type { PageLayout } from "./layout/analyze.js";
import { areaOf, boxAlong, highOf, lengthOf, lowOf, sharedArea } from "./layout/geometry.js";
import { Grid } from "./layout/grid.js";
import { evidenceOf, meanConfidence, textOf } from "./recognition/read-band.js";
import type { ReadFragment } from "./recognition/read-fragment.js";
import { isRuby } from "./ruby.js";

/** With this evidence, in characters, and mean confidence a fragment is text. Others need such a neighbour. */
const [CONFIDENT_EVIDENCE, MIN_CONFIDENCE] = [2.5, 0.45];

/** Mean log odds that a fragment of only plain shapes needs: to count at all, and to count without a neighbour. */
const [MIN_PLAIN_ODDS, GOOD_ODDS] = [2, 6];
/** Through how many well-read fragments acceptance may spread, as in widely spaced text. */
const MAX_HOPS = 4;
/** The confidence below which a glyph counts as unread. */
const UNREAD_SHAPE = 0.3;
/** In line thicknesses: how far a neighbour may be in the same line, from a number in a table, and in the next line. */
const [LINE_REACH, NUMBER_REACH, NEXT_LINE_REACH] = [4, 15, 1.5];
/** Natural logs of the largest ratios of size: to a neighbour, and to the page's body text. */
const [NEIGHBOUR_LOG_RATIO, BODY_LOG_RATIO] = [0.35, 0.7];
/** Mean confidences that a fragment needs: next to text, if long and if short; alone, at body size and at another. */
const [LONG_CONFIDENCE, SHORT_CONFIDENCE, LONE_CONFIDENCE, ODD_SIZE_CONFIDENCE] = [0.1, 0.25, 0.6, 0.85];
/** The same inside a picture, and for what is too short to give evidence otherwise. */
const [PICTURE_CONFIDENCE, CERTAIN] = [0.7, 0.95];
/** Evidence, in characters, that a fragment needs: beside a line, alone, alone at an odd size, and inside a picture. */
const [BESIDE_EVIDENCE, LONE_EVIDENCE, ODD_SIZE_EVIDENCE, PICTURE_EVIDENCE] = [0.5, 0.55, 0.85, 1.8];

const meanLogOdds = ({ glyphs }: ReadFragment): number => sumOf(glyphs, ({ logOdds }) => logOdds) / glyphs.length;

/** The bars of a chart, or a fence, read as a row of n or l, and never quite well. */
const isPlainBelow = (fragment: ReadFragment, logOdds: number): boolean =>
  meanLogOdds(fragment) < logOdds &&
  fragment.glyphs.every(
    (glyph) => glyph.confidence < UNREAD_SHAPE || (PLAIN_SHAPES.test(textOf(glyph)) && textOf(glyph) !== "1"),
  );

const isConfident = (fragment: ReadFragment): boolean =>
  evidenceOf(fragment.glyphs) >= CONFIDENT_EVIDENCE && meanConfidence(fragment.glyphs) >= MIN_CONFIDENCE;

/** Whether other text of the same size stands in the same line, or in the next. */
function hasNeighbour(fragment: ReadFragment, text: Grid<ReadFragment>): boolean {
  const { vertical, band } = fragment;
  const { start, end, thickness } = band;
  const [low, high] = [lowOf(fragment, vertical), highOf(fragment, vertical)];
  const reach = (/[0-9]/.test(textOf(fragment.glyphs[0])) ? NUMBER_REACH : LINE_REACH) * thickness;
  const inLine = text.near(boxAlong(vertical, start - reach, end + reach, low, high));
  const beside =
    evidenceOf(fragment.glyphs) > BESIDE_EVIDENCE ? text.near(grown(fragment, NEXT_LINE_REACH * thickness)) : [];
  return [...inLine, ...beside].some(
    (other) =>
      other.vertical === vertical && Math.abs(Math.log(other.band.thickness / thickness)) < NEIGHBOUR_LOG_RATIO,
  );
}

/** Whether a fragment of low confidence, with no neighbour, is still likelier text than noise. */
function standsAlone({ glyphs, band }: ReadFragment, size: number): boolean {
  const [confidence, evidence] = [meanConfidence(glyphs), evidenceOf(glyphs)];
  if (Math.abs(Math.log(band.thickness / size)) > BODY_LOG_RATIO)
    return confidence > ODD_SIZE_CONFIDENCE && evidence > ODD_SIZE_EVIDENCE;
  return (
    (confidence > LONE_CONFIDENCE && evidence > LONE_EVIDENCE) ||
    (confidence > CERTAIN && /^[1一二]/.test(textOf(glyphs[0])))
  );
}

export function filterText(fragments: readonly ReadFragment[], { size, toned }: PageLayout): ReadFragment[] {
  const confident = new Grid(fragments.filter(isConfident), 4 * size);
  const isBare = (box: Box) => sumOf(confident.near(box), (line) => sharedArea(line, box)) < 0.1 * areaOf(box);
  const pictures = new Grid(toned.filter(isBare), 16 * size);
  const isInPicture = (fragment: Box) =>
    pictures
      .near(fragment)
      .some((box) => sharedArea(box, fragment) > 0.5 * areaOf(fragment) && areaOf(box) > 6 * areaOf(fragment));
  const possible = fragments.filter((fragment) => {
    const { glyphs } = fragment;
    if (glyphs.length === 0 || isPlainBelow(fragment, MIN_PLAIN_ODDS) || isRuby(fragment, confident)) return false;
    if (!isInPicture(fragment)) return true;
    return isConfident(fragment)
      ? meanConfidence(glyphs) > PICTURE_CONFIDENCE
      : meanConfidence(glyphs) > CERTAIN && evidenceOf(glyphs) > PICTURE_EVIDENCE;
  });
  const anchors = new Set(
    possible.filter((each) => (isConfident(each) || standsAlone(each, size)) && !isPlainBelow(each, GOOD_ODDS)),
  );
  let neighbours = new Grid([...anchors], 4 * size);
  for (let round = 0; round < MAX_HOPS; round++) {
    const reached = possible.filter(
      (each) => !anchors.has(each) && meanLogOdds(each) > GOOD_ODDS && hasNeighbour(each, neighbours),
    );
    if (reached.length === 0) break;
    for (const fragment of reached) anchors.add(fragment);
    neighbours = new Grid([...anchors], 4 * size);
  }
  const isLegible = (fragment: ReadFragment) =>
    meanConfidence(fragment.glyphs) >
    (lengthOf(fragment, fragment.vertical) > 4 * size ? LONG_CONFIDENCE : SHORT_CONFIDENCE);
  return possible.filter(
    (fragment) => anchors.has(fragment) || (isLegible(fragment) && hasNeighbour(fragment, neighbours)),
  );
}
