// Over-segmentation: every place where a row could be cut into characters, between strokes or within one.
// Distances are in character sizes.

import { boundsOf, longSide } from "../core/box.js";
import { clamp, quantile } from "../core/statistics.js";
import type { Row } from "./layout.js";
import { blank } from "./network.js";
import { middleX, middleY, type Outline, outlineAlong } from "./strokes.js";
import { DOT_SIZE } from "./writing.js";

/** A stroke, or the part of one from its point `start` up to `end`. */
export interface Piece extends Outline {
  start: number;
  end: number;
}

export interface Cut {
  /** The first of the row's pieces after the cut. */
  at: number;
  /** The side of a full character here, and the middle of the row across it. */
  size: number;
  middle: number;
  /** The clear space at the cut; negative if the two sides overlap, and Infinity at the row's ends. */
  gap: number;
  /** The share of the row nearby that is clear of ink, and its pieces for each character's length. */
  openness: number;
  density: number;
  /** The log of how much longer than usual the pen was up; 0 without times. */
  pause: number;
  /** What the networks see of it: figures of about -2 to 2. */
  features: number[];
}

export const CUT_FEATURES = 19;
const NO_FEATURES = blank(CUT_FEATURES);
/** Neighbours may overlap by this much, and by this much where a stroke joins them. */
const [MAX_OVERLAP, MAX_JOINED_OVERLAP] = [0.55, 0.12];
/** A join moves on by at least this much. */
const MIN_JOIN = 0.08;
/** The row at a cut is measured from the pieces within this reach, among this many on each side. */
const [BAND_REACH, BAND_PIECES] = [1.6, 30];
/** The size at a cut is that of the thickest band within this reach. */
const SIZE_REACH = 3;

/** For each box, where the first of it and those after it starts. */
function startsOf(boxes: readonly Outline[]): Float64Array {
  const starts = new Float64Array(boxes.length + 1).fill(Infinity);
  for (let i = boxes.length - 1; i >= 0; i--) starts[i] = Math.min(starts[i + 1], boxes[i].left);
  return starts;
}

/** Splits strokes at the straight moves that lead from all the ink before them to all the ink after. */
export function findPieces({ strokes, size, direction }: Row): Piece[] {
  const pieces: Piece[] = [];
  const starts = startsOf(strokes);
  let reached = -Infinity;
  strokes.forEach((outline, i) => {
    const { path, stroke } = outline;
    let first = 0;
    const take = (last: number): void => {
      const {
        left,
        top,
        right,
        bottom,
        length,
        path: own,
      } = first === 0 && last === path.length - 1 ? outline : outlineAlong(stroke, path.slice(first, last + 1));
      const [start, end] = [stroke.corners[first], stroke.corners[last] + 1];
      pieces.push({ left, top, right, bottom, stroke, path: own, length, start, end });
      first = last + 1;
    };
    for (let at = 1; at < path.length - 2 && direction !== "overlaid"; at++) {
      reached = Math.max(reached, path[at - 1][0], path[at][0]);
      if (path[at + 1][0] - path[at][0] < MIN_JOIN * size) continue;
      let next = starts[i + 1];
      for (let later = at + 1; later < path.length; later++) next = Math.min(next, path[later][0]);
      if (next - reached > -MAX_JOINED_OVERLAP * size) take(at);
    }
    take(path.length - 1);
    reached = Math.max(reached, outline.right);
  });
  return pieces;
}

/** The top and bottom of the pieces from `first` up to `end` that lie within `reach` of a place, dots apart. */
function bandOf(pieces: readonly Piece[], first: number, end: number, place: number, reach: number, size: number) {
  let [top, bottom] = [Infinity, -Infinity];
  for (let i = Math.max(first, 0); i < Math.min(end, pieces.length); i++) {
    const piece = pieces[i];
    if (piece.right < place - reach || piece.left > place + reach || piece.length < DOT_SIZE * size) continue;
    if (piece.top < top) top = piece.top;
    if (piece.bottom > bottom) bottom = piece.bottom;
  }
  return { top, bottom };
}

interface Place {
  at: number;
  /** Along: where the ink before it ends, and where the ink after it starts. */
  end: number;
  start: number;
  /** The same for the middles of the pieces, which a sweeping stroke moves less. */
  spacing: number;
  thickness: number;
  middle: number;
}

function findPlaces(pieces: readonly Piece[], { size, direction }: Row): Place[] {
  if (direction === "overlaid") {
    const bounds = boundsOf(pieces);
    // Rounded from a fixed point, so that a new stroke seldom moves it.
    const [x, y] = [middleX(bounds), middleY(bounds)].map((middle, axis) => {
      const origin = pieces[0].path[0][axis];
      return origin + (Math.round((16 * (middle - origin)) / size) * size) / 16;
    });
    const place = { end: x, start: x, spacing: 0, thickness: size, middle: y };
    return Array.from({ length: pieces.length + 1 }, (_, at) => ({ at, ...place }));
  }
  const starts = startsOf(pieces);
  const middles = new Float64Array(pieces.length + 1).fill(Infinity);
  for (let i = pieces.length - 1; i >= 0; i--) middles[i] = Math.min(middles[i + 1], middleX(pieces[i]));
  const places: Place[] = [];
  for (let at = 0, end = -Infinity, last = -Infinity; at <= pieces.length; at++) {
    if (at > 0) [end, last] = [Math.max(end, pieces[at - 1].right), Math.max(last, middleX(pieces[at - 1]))];
    const start = starts[at];
    if (start - end < -MAX_OVERLAP * size) continue;
    const [first, stop] = [at - BAND_PIECES, at + BAND_PIECES];
    const reach = BAND_REACH * size + (at > 0 && at < pieces.length ? Math.max(start - end, 0) / 2 : 0);
    const place = at === 0 ? start : at === pieces.length ? end : (start + end) / 2;
    const band = bandOf(pieces, first, stop, place, reach, size);
    const { top, bottom } = band.top <= band.bottom ? band : boundsOf(pieces.slice(Math.max(at - 4, 0), at + 4));
    // Characters wander a little across a row, and a row of flat ones (一二) is thinner than they are large.
    const thickness = Math.max(0.92 * (bottom - top), 0.8 * size);
    const [from, to] = [at === 0 ? place : end, at === pieces.length ? place : start];
    places.push({ at, end: from, start: to, spacing: middles[at] - last, thickness, middle: (top + bottom) / 2 });
  }
  return places;
}

/** Within its limits, and 0 if it is no number. */
export const bounded = (value: number, least: number, most: number): number => clamp(value, least, most) || 0;

function describe(pieces: readonly Piece[], place: Place, size: number, gap: number, pause: number): number[] {
  const { at, middle } = place;
  const features = NO_FEATURES.slice();
  const [before, after] = [pieces[at - 1] as Piece | undefined, pieces[at] as Piece | undefined];
  const scaled = (length: number): number => bounded((2.5 * length) / size, -3, 3);
  features[0] = Number(gap === Infinity);
  if (before && after) {
    const [lifted, landed] = [before.path[before.path.length - 1], after.path[0]];
    features[1] = 5 * bounded(gap, -0.6, 0.5);
    features[2] = scaled(Math.min(place.spacing, 0.8 * size));
    features[3] = scaled(landed[0] - lifted[0]);
    features[4] = Number(before.stroke === after.stroke);
    features[5] = pause;
  }
  [before, after].forEach((piece, side) => {
    if (!piece) return;
    const [first, last] = [piece.path[0], piece.path[piece.path.length - 1]];
    const [x, y] = side === 0 ? last : first;
    const edge = side === 0 ? place.end : place.start;
    const from = at - (1 - side) * 8;
    const { top, bottom } = bandOf(pieces, from, from + 8, edge, 0.35 * size, size);
    const own = [x - edge, y - middle, last[0] - first[0], last[1] - first[1]];
    const near = top <= bottom ? [top - middle, bottom - middle] : [piece.top - middle, piece.bottom - middle];
    for (let i = 0; i < 6; i++) features[6 + 6 * side + i] = scaled(i < 4 ? own[i] : near[i - 4]);
  });
  features[18] =
    Number(longSide(before ?? pieces[at]) < DOT_SIZE * size) -
    Number(longSide(after ?? pieces[at - 1]) < DOT_SIZE * size);
  return features;
}

/** The cuts of a row, with one before its first piece and one after its last. */
export function findCuts(pieces: readonly Piece[], row: Row): Cut[] {
  const places = findPlaces(pieces, row);
  const pauses = row.strokes.map(({ stroke }) => stroke.pause).filter((pause) => pause > 0);
  // Rounded, so that one more stroke seldom changes it.
  const usualPause = pauses.length > 1 ? Math.round(4 * Math.log(quantile(pauses, 0.35))) / 4 : Number.NaN;
  const isPile = row.direction === "overlaid";
  return places.map((place, i): Cut => {
    const { at, start, end, middle } = place;
    let [size, open, first, last] = [place.thickness, 0, place, place];
    for (let j = Math.max(0, i - BAND_PIECES); j < Math.min(places.length, i + BAND_PIECES) && !isPile; j++) {
      const near = places[j];
      if (Math.abs(near.end - end) > SIZE_REACH * row.size) continue;
      // A few narrow or small characters in a row do not make the writing small.
      size = Math.max(size, near.thickness);
      if (near.at < first.at) first = near;
      if (near.at > last.at) last = near;
      open += clamp(near.start - near.end, 0, row.size / 2);
    }
    const extent = Math.max(last.end - first.end, size);
    const gap = at === 0 || at === pieces.length ? Infinity : (start - end) / size || 0;
    const isLift = gap !== Infinity && pieces[at].stroke.index === pieces[at - 1].stroke.index + 1;
    const pause =
      isLift && pieces[at].stroke.pause > 0 ? bounded(Math.log(pieces[at].stroke.pause) - usualPause, -1, 2) : 0;
    const [openness, density] = [open / extent, ((last.at - first.at) * size) / extent];
    return { at, size, middle, gap, openness, density, pause, features: describe(pieces, place, size, gap, pause) };
  });
}
