// Short lines of random characters, degraded and sampled as a page's lines are, with the true place of each.

import type { Span } from "../../../host/core/box.js";
import { findCuts, spansBetween } from "../../../host/print/cuts.js";
import type { PrintKernel } from "../../../host/print/kernel.js";
import { loadImage } from "../../../host/print/load-image.js";
import { BAND_POINTS, STRIP_POINTS, sampleLine } from "../../../host/print/strip.js";
import type { Random } from "../../common/random.js";
import { degrade, randomDegradation } from "./degrade.js";
import { blankRaster, type Raster } from "./raster.js";
import { EM, type Glyph } from "./typefaces.js";
import { type Distortion, fillRectangle, stamp, verticalGlyph } from "./typeset.js";

/** A character with its glyph, and the extra space before it in ems. */
export interface SpacedGlyph {
  character: string;
  glyph: Glyph;
  space: number;
}

/** A line that lies in the kernel's strip. */
export interface LineSample {
  characters: (Span & { character: string })[];
  /** Stretches that the cutter would offer and that are no one character. */
  miscuts: Span[];
  /** Those of them that begin and end at gaps or between characters: the halves and pairs that look most like one. */
  nearMisses: Span[];
}

const MARGIN = 14;
/** Faces differ widely in how large they draw these. */
const BULLETS = "○●□■△▲▽▼◇◆";
/** In points of the strip: a cut this near to a character's edge is its cut. */
const NEAR = 2.5;

interface Placed {
  character: string;
  glyph: Glyph;
  x: number;
  y: number;
  distortion: Distortion;
}

const isLetter = (character: string): boolean => /[!-~]/.test(character);

function place(glyphs: readonly SpacedGlyph[], isVertical: boolean, random: Random): Placed[] {
  const tracking = EM * (random.chance(0.7) ? random.between(-0.05, 0.05) : 0.45 * random.next() ** 2);
  const letterTracking = EM * (random.chance(0.12) ? random.between(0, 0.4) : random.between(-0.04, 0.025));
  const stretch = Math.exp(random.chance(0.2) ? random.between(-0.3, 0.22) : random.normal(0.03));
  const [letterScale, letterShift] = [random.between(0.92, 1.12), random.normal(1.2)];
  const unevenness = random.chance(0.3) ? 1 : 0.35;
  // The horizontals of Fangsong and Kai rise to the right, and a slant stands in for italics.
  const rise = random.chance(0.2) ? -random.between(0, 0.12) : 0;
  const slant = random.chance(0.03) ? -random.between(0.1, 0.22) : 0;
  let pen = MARGIN;
  return glyphs.map(({ character, glyph: upright, space }) => {
    const glyph = isVertical ? verticalGlyph(character, upright, EM) : upright;
    const isSmall = isLetter(character) && !isVertical;
    const size = isSmall ? letterScale : 1;
    const shrinking = BULLETS.includes(character) ? random.between(0.55, 1) : 1;
    const shears = [slant + random.normal(0.012), (isSmall ? 0 : rise) + random.normal(0.012)];
    const distortion = {
      scaleX: stretch * size * shrinking * Math.exp(random.normal(0.04 * unevenness)),
      scaleY: size * shrinking * Math.exp(random.normal(0.04 * unevenness)),
      slant: shears[isVertical ? 1 : 0],
      rise: shears[isVertical ? 0 : 1],
      bulgeX: random.normal(0.022),
      bulgeY: random.normal(0.022),
    };
    // Typesetters often close up the empty half of a full-width mark.
    const isClosedUp = glyph.width < 0.45 * glyph.advance && /\p{P}/u.test(character) && random.chance(0.35);
    const bearing = isClosedUp ? random.between(1, 7) : glyph.left;
    const advance = isClosedUp ? bearing + glyph.width + random.between(2, 8) : glyph.advance;
    pen += space * EM;
    const x = pen + (bearing + glyph.width / 2) * stretch * size;
    pen += advance * stretch * size + (isSmall ? letterTracking : tracking);
    const fromBaseline = (glyph.top + glyph.height / 2 - 0.88 * EM) * size;
    const y = MARGIN + 0.88 * EM + fromBaseline + (isSmall ? letterShift : 0) + random.normal(1.2 * unevenness);
    return { character, glyph, x, y, distortion };
  });
}

const halfWidth = ({ glyph, distortion }: Placed): number => (glyph.width * distortion.scaleX) / 2;

/** The top and bottom of the line as layout would measure them, with layout's errors. */
function measureBand(placed: readonly Placed[], random: Random): [top: number, bottom: number] {
  const edges = (side: number) =>
    placed.map(({ y, glyph, distortion }) => side * y + (glyph.height * distortion.scaleY) / 2).sort((a, b) => b - a);
  const rank = random.below(Math.min(3, placed.length));
  let [top, bottom] = [-edges(-1)[rank], edges(1)[rank]];
  if (bottom - top < 0.62 * EM) [top, bottom] = [MARGIN + 0.04 * EM, MARGIN + 0.96 * EM];
  return [top + random.normal(1.9), bottom + random.normal(1.9)];
}

function addClutter(raster: Raster, [top, bottom]: number[], random: Random): void {
  if (random.chance(0.07)) {
    const y = random.chance(0.75) ? bottom + random.between(-1, 4) : top - random.between(1, 5);
    const start = random.between(-0.5, 0.7) * raster.width;
    fillRectangle(raster, start, y, random.between(0.2, 1.5) * raster.width, random.between(1.5, 3));
  }
  for (let specks = random.chance(0.15) ? random.below(12) : 0; specks > 0; specks--) {
    const [x, y, size] = [random.below(raster.width), random.below(raster.height), random.between(1, 3.5)];
    fillRectangle(raster, x, y, size, size, random.between(100, 255));
  }
}

/** Degrades a raster, and leaves its band in the kernel's strip. Returns the cuts, and the points for each clean pixel. */
function sampleWorn(kernel: PrintKernel, clean: Raster, [top, bottom]: number[], random: Random) {
  const degradation = randomDegradation(random, EM);
  const { width, height, data } = degrade(clean, degradation, random);
  for (let at = 0; at < data.length; at++) data[at] = 255 - data[at];
  loadImage(kernel, { width, height, data });
  kernel.findPaper(8);
  const middle = (degradation.scale * (top + bottom)) / 2;
  const band = { start: 0, end: width, middles: [middle, middle], thickness: degradation.scale * (bottom - top) };
  const { profile } = sampleLine(kernel, band, { vertical: false, angle: 0 });
  return { cuts: findCuts(profile), points: BAND_POINTS / (bottom - top) };
}

export function renderSample(
  kernel: PrintKernel,
  glyphs: SpacedGlyph[],
  isVertical: boolean,
  random: Random,
): LineSample {
  const placed = place(glyphs, isVertical, random);
  const raster = blankRaster(Math.ceil((placed.at(-1) as Placed).x + EM / 2 + MARGIN), EM + 2 * MARGIN);
  for (const { glyph, x, y, distortion } of placed) stamp(raster, glyph, x, y, distortion);
  const band = measureBand(placed, random);
  addClutter(raster, band, random);
  const { cuts, points } = sampleWorn(kernel, raster, band, random);

  const nearest = (edges: number[], edge: number): number => {
    const best = edges.reduce((a, b) => (Math.abs(b - edge) < Math.abs(a - edge) ? b : a), -STRIP_POINTS);
    return Math.abs(best - edge) <= NEAR ? best : Math.round(edge);
  };
  const [starts, ends] = [cuts.map(({ next }) => next), cuts.map(({ previous }) => previous)];
  const characters = placed.map((each) => {
    const start = Math.max(0, nearest(starts, (each.x - halfWidth(each)) * points));
    const end = Math.max(start + 1, nearest(ends, (each.x + halfWidth(each)) * points));
    return { character: each.character, start, end };
  });
  const miscuts = spansBetween(cuts).filter((span) =>
    characters.every(({ start, end }) => {
      const error = Math.max(Math.abs(span.start - start), Math.abs(span.end - end));
      return error >= (end - start > 18 ? 5 : 4);
    }),
  );
  const isEdge = (cut: number, place: number, edge: keyof Span): boolean =>
    cuts[cut].ink === 0 || characters.some((character) => character[edge] === place);
  const nearMisses = miscuts.filter(
    ({ start, end, from, to }) => isEdge(from, start, "start") && isEdge(to, end, "end"),
  );
  return { characters, miscuts, nearMisses };
}

/** Blots and streaks such as a photograph or a drawing leaves, and stretches of them. */
export function renderNonText(kernel: PrintKernel, random: Random): Span[] {
  const raster = blankRaster(5 * EM, EM + 2 * MARGIN);
  const size = random.between(5, 30);
  for (let blots = random.between(0.3, 1.5) * (6000 / size ** 1.7); blots > 0; blots--) {
    const [width, height] = [2 + size * random.next(), 2 + size * random.next()];
    fillRectangle(raster, random.below(raster.width), random.below(raster.height), width, height, random.below(256));
  }
  const { cuts } = sampleWorn(kernel, raster, [MARGIN, MARGIN + EM], random);
  return spansBetween(cuts).filter(({ start, end }) => end - start > STRIP_POINTS / 2);
}
