// Tells a clean page of prose from other images, at three stages of reading it, so that little time goes into the others.

import { clamp, sumOf } from "../core/statistics.js";
import type { Pixels } from "./image.js";
import type { Fragment } from "./layout/fragments.js";
import { areaOf, sharedArea } from "./layout/geometry.js";
import type { Reading } from "./reading.js";
import type { PlacedGlyph } from "./recognition/read-band.js";
import type { ReadFragment } from "./recognition/read-fragment.js";

const SAMPLES = 600;
/** The least share of a page that is bare paper, and how far a channel may stray from the paper's. */
const [PAPER_SHARE, PAPER_RANGE] = [0.35, 20];
/** In characters: the shortest line of prose. */
const PROSE_LENGTH = 5;
/** The shares of a page's lines that are prose: by area, and by length. */
const [PROSE_AREA, PROSE_SHARE] = [0.6, 0.75];
/** Log odds below which a glyph is in doubt. */
const DOUBTFUL_ODDS = 2;
/** Reading stops once this many glyphs of prose have this share in doubt. */
const [TRIAL_GLYPHS, HOPELESS_SHARE] = [15, 0.25];
/** The share of glyphs that may be in doubt: in a few lines, which are quickly read again, and in a full page. */
const [FEW_DOUBTS, PAGE_DOUBTS] = [0.01, 0.05];
/** The same for the share of the lines' area that must have been text. A page's figures are left out of it. */
const [FEW_KEPT, PAGE_KEPT] = [0.88, 0.6];
const PAGE_GLYPHS = 500;

/** Whether one colour takes up much of an image. */
export function hasPaper({ width, height, data }: Pixels): boolean {
  const depth = data.length / (width * height);
  // Steps of the golden ratio fall into line with no pattern of the image.
  const places = Array.from({ length: SAMPLES }, (_, i) => {
    return depth * (Math.floor((i * height) / SAMPLES) * width + Math.floor(((i * 0.618034) % 1) * width));
  });
  function isLike(a: number, b: number): boolean {
    for (let channel = 0; channel < depth; channel++)
      if (Math.abs(data[a + channel] - data[b + channel]) > PAPER_RANGE) return false;
    return true;
  }
  return places.some(
    (paper, i) => i % 25 === 0 && sumOf(places, (place) => Number(isLike(paper, place))) > PAPER_SHARE * SAMPLES,
  );
}

const lengthOf = ({ band }: Fragment): number => (band.end - band.start) / band.thickness;
const isProse = (fragment: Fragment): boolean => lengthOf(fragment) > PROSE_LENGTH;

/** Not so in a table, a sign or a photograph. */
export function isMostlyProse(fragments: readonly Fragment[]): boolean {
  const share = (size: (fragment: Fragment) => number) =>
    sumOf(fragments.filter(isProse), size) / sumOf(fragments, size);
  return share(areaOf) > PROSE_AREA && share(lengthOf) > PROSE_SHARE;
}

const doubtfulShare = (glyphs: readonly PlacedGlyph[]): number =>
  sumOf(glyphs, ({ logOdds }) => Number(logOdds < DOUBTFUL_ODDS)) / glyphs.length;

/** Judges the first few lines that were read. `size` is that of the page's typical character. */
export function isHopeless(read: readonly ReadFragment[], size: number): boolean {
  const glyphs = read.flatMap((each) => (isProse(each) && each.band.thickness < 2 * size ? each.glyphs : []));
  return glyphs.length >= TRIAL_GLYPHS && doubtfulShare(glyphs) > HOPELESS_SHARE;
}

/** `fragments` are all that layout found. */
export function isWellRead({ text, figures }: Reading, fragments: readonly Fragment[]): boolean {
  const glyphs = text.flatMap((fragment) => fragment.glyphs);
  const fullness = clamp(glyphs.length / PAGE_GLYPHS, 0, 1) ** 2;
  const isInFigure = (fragment: Fragment) =>
    figures.some((figure) => sharedArea(figure, fragment) > areaOf(fragment) / 2);
  const kept = sumOf(text, areaOf) / sumOf(fragments, (each) => (isInFigure(each) ? 1 - fullness : 1) * areaOf(each));
  return (
    doubtfulShare(glyphs) <= FEW_DOUBTS + fullness * (PAGE_DOUBTS - FEW_DOUBTS) &&
    kept >= FEW_KEPT + fullness * (PAGE_KEPT - FEW_KEPT)
  );
}
