// How a stretch of a line is sampled: which way round, and with what corrections to its spine.

import type { Span } from "../../core/box.js";
import { clamp, quantile, sumOf } from "../../core/statistics.js";
import type { FoundGlyph } from "./find-glyphs.js";
import { CELL_SLICES, EM_POINTS, type Slice } from "./ribbon.js";
import { knotAt, type Spine } from "./spine.js";

/** Quarter turns clockwise from a spine's own angle to its glyphs' baseline. An odd number makes it a vertical line. */
export type Pose = 0 | 1 | 2 | 3;

export interface Aim {
  pose: Pose;
  /** In the spine's ems, downward in a row and rightward in a column. */
  offset: number;
  /** A factor on the spine's em, and the pixels along for each one across. */
  scale: number;
  aspect: number;
  /** Whether the writing is taken to be the other tone than it seems, as within a thick outline. */
  isInverted: boolean;
}

export const plainAim = (pose: Pose): Aim => ({ pose, offset: 0, scale: 1, aspect: 1, isInverted: false });

/** In ems: what is sampled beyond each end of a stretch. */
const MARGIN = 0.7;
const MAX_SLICES = 16384;
/** A ribbon is sampled again if it misses by more than these: in ems across, in log size, and in log aspect. */
const [OFFSET_SLACK, SIZE_SLACK, ASPECT_SLACK] = [0.07, 0.1, 0.35];
/** In ems: the ink of a square character. */
const SQUARE_WIDTH = 0.88;

/** The slices of a stretch, each with its place. Places are pixels from the line's start, in the order of reading. */
export function slicesOf(spine: Spine, { start, end }: Span, aim: Aim): (Slice & { along: number })[] {
  const { length, size } = spine;
  const { pose, offset, scale, aspect } = aim;
  const knots = pose === 1 || pose === 2 ? [...spine.knots].reverse() : spine.knots;
  // The glyphs of a vertical line lie transposed, so its points run the other way.
  const side = pose % 2 === 0 ? 1 : -1;
  const [margin, shift] = [MARGIN * size * Math.max(aspect, 1), (offset * EM_POINTS) / scale];
  const slices = [];
  for (let along = start - margin; slices.length < MAX_SLICES; ) {
    if (along >= end + margin && slices.length % CELL_SLICES === 0) break;
    const [here, behind, ahead] = [along, along - size, along + size].map((at) => knotAt(knots, length, at));
    const point = (scale * here.size) / EM_POINTS;
    const unit = (side * point) / Math.hypot(ahead.x - behind.x, ahead.y - behind.y);
    const [dx, dy] = [unit * (behind.y - ahead.y), unit * (ahead.x - behind.x)];
    slices.push({ x: here.x + shift * dx, y: here.y + shift * dy, dx, dy, along });
    along += aspect * point;
  }
  return slices;
}

/** What the finder says of the aim that it was given, or nothing if that was good enough. */
export function betterAim(aim: Aim, guesses: readonly FoundGlyph[]): Aim | undefined {
  const found = guesses.filter(({ chance }) => chance > 0.3);
  if (found.length === 0) return undefined;
  const weightOf = ({ start, end, chance }: FoundGlyph) => chance * (end - start);
  const mean = (value: (glyph: FoundGlyph) => number) =>
    sumOf(found, (each) => weightOf(each) * value(each)) / sumOf(found, weightOf);
  const [offset, logSize] = [
    clamp(
      mean((each) => each.offset),
      -0.5,
      0.5,
    ),
    clamp(
      mean((each) => each.logSize),
      -0.5,
      0.5,
    ),
  ];
  // Narrow characters may be letters, but characters that are too wide are stretched.
  const widths = found.map(({ start, end }) => (end - start) / (SQUARE_WIDTH * EM_POINTS));
  const logAspect = Math.log(quantile(widths, 0.7)) - logSize;
  const aspect = logAspect > ASPECT_SLACK ? Math.exp(logAspect) : 1;
  if (Math.abs(offset) < OFFSET_SLACK && Math.abs(logSize) < SIZE_SLACK && aspect === 1) return undefined;
  return {
    ...aim,
    offset: aim.offset + aim.scale * offset,
    scale: aim.scale * Math.exp(logSize),
    aspect: aim.aspect * aspect,
  };
}
