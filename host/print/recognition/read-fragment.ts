// Reads the fragments of lines that layout found.

import { type Box, boundsOf, grown, longSide } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import type { PageLayout } from "../layout/analyze.js";
import type { Fragment } from "../layout/fragments.js";
import { areaOf, endOf, middleOf, sharedArea, startOf, thicknessOf } from "../layout/geometry.js";
import { Grid } from "../layout/grid.js";
import { type Band, sampleLine } from "../strip.js";
import { evidenceOf, type PlacedGlyph, readBand } from "./read-band.js";
import { rereadSideways } from "./sideways.js";
import { baseOfRuby, trimBand } from "./trim.js";

export interface ReadFragment extends Fragment {
  glyphs: PlacedGlyph[];
}

/** Evidence for each glyph. With less a fragment is no text, however sampled; with more it covers those within it. */
const HOPELESS = 0.2;
/** Mean log odds. Below the first a line may have been sampled wrongly; above the second its band is right. */
const [POOR_ODDS, CLEAN_ODDS] = [2.5, 6.5];
/** In nats of mean log odds: what a retry must gain. */
const MIN_GAIN = 0.5;
/** In line thicknesses: a band whose middle moves further than this is curved. */
const CURVED = 0.12;
/** The share of a fragment that recognised text may cover before it is skipped. */
const MAX_COVERED = 0.45;
/** In characters: the longest fragment that may be half of a line, and the thickest whole that halves may make. */
const [LONGEST_HALF, THICKEST_WHOLE] = [8, 1.8];

const TRIAL_FRAGMENTS = 12;

/** For condensed and flat type, for characters that do not fill their band, and for a band swollen by other ink. */
const RETRIES: ((band: Band) => Partial<Band>)[] = [
  () => ({ aspect: 0.72 }),
  ({ aspect = 1 }) => ({ aspect: aspect === 1 ? 1.3 : 1 }),
  ({ thickness }) => ({ thickness: 1.3 * thickness }),
  ({ thickness, middles }) => ({
    thickness: 0.76 * thickness,
    middles: middles.map((middle) => middle - 0.12 * thickness),
  }),
];

/** A mean by area, so that a line cut into many small marks gains nothing by them. */
const meanLogOdds = (glyphs: readonly PlacedGlyph[]): number =>
  sumOf(glyphs, (glyph) => areaOf(glyph) * Math.min(glyph.logOdds, 8)) / (sumOf(glyphs, areaOf) || 1);

function bandThrough(box: Box, vertical: boolean): Band {
  const [middle, thickness] = [middleOf(box, vertical), thicknessOf(box, vertical)];
  return { start: startOf(box, vertical) - 1, end: endOf(box, vertical) + 1, middles: [middle, middle], thickness };
}

const evidencePerGlyph = (glyphs: readonly PlacedGlyph[]): number => evidenceOf(glyphs) / Math.max(glyphs.length, 1);

function readFragment(kernel: PrintKernel, fragment: Fragment, size: number, angle: number): ReadFragment {
  const { vertical } = fragment;
  let { band } = fragment;
  let glyphs = readBand(kernel, band, { vertical, angle });
  function retry(other: Band | undefined): void {
    const tried = other ? readBand(kernel, other, { vertical, angle }) : [];
    const isBetter =
      meanLogOdds(tried) > meanLogOdds(glyphs) + MIN_GAIN && evidencePerGlyph(tried) > 0.9 * evidencePerGlyph(glyphs);
    if (other && isBetter) [band, glyphs] = [other, tried];
  }
  const isLong = longSide(fragment) > 2 * band.thickness;
  if (isLong && meanLogOdds(glyphs) < CLEAN_ODDS) {
    const { middles, thickness } = band;
    const straight = { ...band, middles: middles.map(() => sumOf(middles, Number) / middles.length) };
    const isBent = Math.max(...middles) - Math.min(...middles) > CURVED * thickness;
    retry(trimBand(kernel, band));
    // The same ink may have bent the band.
    if (isBent && meanLogOdds(glyphs) < CLEAN_ODDS) {
      sampleLine(kernel, straight, { vertical, angle });
      retry(trimBand(kernel, straight) ?? straight);
    }
    if (meanLogOdds(glyphs) < 2 * POOR_ODDS) retry(baseOfRuby(straight, vertical, size));
  }
  if (vertical && (evidencePerGlyph(glyphs) > HOPELESS || glyphs.length < 3))
    glyphs = rereadSideways(kernel, glyphs, band, angle);
  for (const change of isLong ? RETRIES : []) {
    if (evidencePerGlyph(glyphs) > HOPELESS && meanLogOdds(glyphs) < POOR_ODDS) retry({ ...band, ...change(band) });
  }
  // A page number that was taken for a vertical line.
  if (fragment.vertical && glyphs.length > 1 && glyphs.every(({ top }) => top === glyphs[0].top)) {
    const box = boundsOf(glyphs);
    return { ...box, vertical: false, band: bandThrough(box, false), glyphs };
  }
  return { ...fragment, band, glyphs };
}

/** A few characters whose parts are all stacked, as 監警 are, may have been taken for two thin lines that read badly. */
function joinHalves(kernel: PrintKernel, fragments: ReadFragment[], size: number, angle: number): ReadFragment[] {
  const isPoor = ({ glyphs }: ReadFragment) => meanLogOdds(glyphs) < POOR_ODDS || evidencePerGlyph(glyphs) < 0.5;
  const poor = fragments.filter((each) => longSide(each) < LONGEST_HALF * size && isPoor(each));
  const grid = new Grid(poor, 4 * size);
  const result = new Set(fragments);
  for (const half of poor) {
    const { vertical } = half;
    const parts = grid.near(grown(half, 0.2 * size)).filter((each) => result.has(each));
    if (parts.length < 2 || !result.has(half)) continue;
    const box = boundsOf(parts);
    if (thicknessOf(box, vertical) > THICKEST_WHOLE * size) continue;
    const whole = readFragment(kernel, { ...box, vertical, band: bandThrough(box, vertical) }, size, angle);
    if (isPoor(whole)) continue;
    for (const part of parts) result.delete(part);
    result.add(whole);
  }
  return [...result];
}

/**
 * Reads the largest first, and leaves out those whose ink has been read as part of another.
 * It returns nothing as soon as `shouldStop` says so of the first few.
 */
export function readFragments(
  kernel: PrintKernel,
  { fragments, size, angle }: PageLayout,
  shouldStop?: (read: readonly ReadFragment[], size: number) => boolean,
): ReadFragment[] {
  const grid = new Grid(fragments, 4 * size);
  const accepted = new Set<Fragment>();
  const read: ReadFragment[] = [];
  for (const fragment of [...fragments].sort((a, b) => areaOf(b) - areaOf(a))) {
    const covered = sumOf(grid.near(fragment), (other) => (accepted.has(other) ? sharedArea(other, fragment) : 0));
    if (covered > MAX_COVERED * areaOf(fragment)) continue;
    read.push(readFragment(kernel, fragment, size, angle));
    if (evidencePerGlyph(read[read.length - 1].glyphs) > HOPELESS) accepted.add(fragment);
    if (read.length <= TRIAL_FRAGMENTS && shouldStop?.(read, size)) return [];
  }
  return joinHalves(kernel, read, size, angle);
}
