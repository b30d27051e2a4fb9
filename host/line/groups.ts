// The runs of pieces between two cuts that could be one character, and what their geometry says of that.

import { type Box, longSide } from "../core/box.js";
import { clamp } from "../core/statistics.js";
import { bounded, CUT_FEATURES, type Cut, findCuts, findPieces, type Piece } from "./cuts.js";
import type { Row } from "./layout.js";
import type { Network } from "./network.js";
import { blank } from "./network.js";
import { type Arc, bestScores } from "./paths.js";
import { distance, middleX, middleY } from "./strokes.js";

export interface Group extends Arc {
  /** Its length along the row and across it, in character sizes. */
  along: number;
  across: number;
  /** In nats: what it loses for having what looks like a full stop, a comma or a colon at one end. */
  penalty: number;
  /** Whether its geometry makes it worth the recogniser's full effort. */
  isLikely: boolean;
  /** What the networks see of it, beside its two cuts. */
  features: number[];
}

/** A row with all the ways to cut it. `groups` are in the order of their last cuts. */
export interface CutRow {
  row: Row;
  pieces: Piece[];
  cuts: Cut[];
  groups: Group[];
}

export const GROUP_FEATURES = 18;
/** The inputs of a network: a group's features, then those of the cuts before and after it. */
export const GEOMETRY_FEATURES = GROUP_FEATURES + 2 * CUT_FEATURES;
/** Unless it cannot be cut, no character is longer than this or has more ink, in character sizes, or more pieces. */
const [MAX_LENGTH, MAX_INK, MAX_PIECES] = [2, 15, 36];
/** Only the groups on a path within this many nats of the best by geometry are recognised, and so many at one cut. */
const [MARGIN, GROUPS_AT_CUT] = [4.5, 5];
/** Those on no path within this many get only a glance. */
const LIKELY_MARGIN = 2;
/** In nats. The recogniser overlooks a small mark beside a character, so nothing else would miss it. */
const SWALLOWED_MARK = 4;
/** In character sizes. A mark that is nearer costs less to swallow, as it may be the last dot of 心 or 页. */
const CLEAR_MARK = 0.12;
/** The i32 that hold the bits of a 16 × 16 grid. */
const WORDS = 8;
const NO_FEATURES = blank(GROUP_FEATURES);

/** For each piece, the cells of a 16 × 16 grid that it passes through, as bits. The grid repeats. */
function rasterize(pieces: readonly Piece[], size: number): Int32Array {
  const cells = new Int32Array(WORDS * (pieces.length + 1));
  const [originX, originY] = pieces[0].path[0];
  pieces.forEach(({ path }, piece) => {
    for (let i = 1; i < path.length; i++) {
      const [from, to] = [path[i - 1], path[i]];
      const steps = Math.min(Math.ceil((20 * distance(from, to)) / size) || 1, 40);
      for (let step = 0; step <= steps; step++) {
        const x = Math.floor((14 * (from[0] + ((to[0] - from[0]) * step) / steps - originX)) / size) & 15;
        const y = Math.floor((14 * (from[1] + ((to[1] - from[1]) * step) / steps - originY)) / size) & 15;
        cells[WORDS * piece + (y >> 1)] |= 1 << (x + 16 * (y & 1));
      }
    }
  });
  return cells;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A group as it grows backward from its last cut. */
class Growth implements Box {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;
  ink = 0;
  strokes = 0;
  /** The greatest gap, pause and backward move of the pen at the cuts within it. */
  gap = -0.6;
  pause = 0;
  retreat = -1;
  /** The cells that it inks, and how often it inks one again. */
  readonly cells = new Int32Array(WORDS);
  inked = 0;
  repeated = 0;

  addPiece(piece: Piece, next: Piece | undefined): void {
    this.left = Math.min(this.left, piece.left);
    this.top = Math.min(this.top, piece.top);
    this.right = Math.max(this.right, piece.right);
    this.bottom = Math.max(this.bottom, piece.bottom);
    this.ink += piece.length;
    if (piece.stroke !== next?.stroke) this.strokes++;
  }

  addCut({ gap, pause, features }: Cut): void {
    this.gap = Math.max(this.gap, gap);
    this.pause = Math.max(this.pause, pause);
    // Up and to the left, as from the end of one character to the start of the next.
    this.retreat = Math.max(this.retreat, (features[7] - features[13] - features[3]) / 2);
  }

  /** How many of a piece's cells it has inked. With `add` it inks the others. */
  meet(cells: Int32Array, piece: number, add: boolean): number {
    let shared = 0;
    for (let i = 0; i < WORDS; i++) {
      const word = cells[WORDS * piece + i];
      shared += countBits(word & this.cells[i]);
      if (!add) continue;
      this.inked += countBits(word & ~this.cells[i]);
      this.cells[i] |= word;
    }
    return shared;
  }
}

function describe(growth: Growth, before: Cut, after: Cut, size: number): number[] {
  const middle = (before.middle + after.middle) / 2;
  const [along, across] = [(growth.right - growth.left) / size, (growth.bottom - growth.top) / size];
  const features = NO_FEATURES.slice();
  features[0] = bounded(3 * (along - 0.7), -3, 4);
  features[1] = bounded(3 * (across - 0.7), -3, 3);
  features[2] = bounded(Math.log((along + 0.05) / (across + 0.05)), -3, 3);
  features[3] = bounded((4 * (growth.top - middle)) / size + 1.5, -3, 4);
  features[4] = bounded((4 * (growth.bottom - middle)) / size - 1.5, -4, 3);
  features[5] = Math.log(growth.strokes / 3);
  features[6] = 2 / growth.strokes - 1;
  features[7] = bounded(Math.log(growth.ink / size + 0.1) - 1, -3, 3);
  features[8] = 5 * bounded(growth.gap, -0.6, 0.5);
  features[9] = growth.pause;
  features[10] = growth.retreat;
  return features;
}

/** The pairs of cuts between which lies one small stroke at the foot of the row, or two dots one over the other. */
function findMarks(pieces: readonly Piece[], cuts: readonly Cut[]): [from: number, to: number][] {
  return cuts.flatMap(({ at, size, middle }, from) => {
    const [first, second] = [pieces[at], pieces[at + 1]];
    const isSmall = (piece: Piece | undefined, most: number) =>
      piece?.start === 0 && piece.end === piece.stroke.points.length && longSide(piece) < most * size;
    // Descenders lower the middle of a row, but not the baseline that the piece before stands on.
    const foot = clamp((pieces[at - 1]?.bottom ?? Infinity) - 0.12 * size, middle + 0.1 * size, middle + 0.24 * size);
    const isStop = isSmall(first, 0.36) && middleY(first) > foot;
    const isPair =
      isSmall(first, 0.16) && isSmall(second, 0.16) && Math.abs(middleX(first) - middleX(second)) < 0.12 * size;
    const count = isPair && second.top - first.bottom > 0.12 * size ? 2 : Number(isStop);
    const to = [from + 1, from + 2].find((cut) => cuts[cut]?.at === at + count);
    return to === undefined ? [] : [[from, to]];
  });
}

function penaltyForMarks(from: number, to: number, marks: readonly [number, number][], cuts: readonly Cut[]): number {
  let clearance = 0;
  for (const [start, end] of marks) {
    if (start === from && end < to) clearance = Math.max(clearance, cuts[end].gap);
    if (end === to && start > from) clearance = Math.max(clearance, cuts[start].gap);
  }
  return SWALLOWED_MARK * Math.min(clearance / CLEAR_MARK, 1);
}

/** Every group of a row. The one between two neighbouring cuts is always among them, so a path exists. */
export function cutRow(row: Row, isKorean: boolean): CutRow {
  const pieces = findPieces(row);
  const cuts = findCuts(pieces, row);
  // Characters on top of each other leave no gaps, but cross each other's ink far more than their own.
  const cells = row.direction === "overlaid" ? rasterize(pieces, row.size) : undefined;
  const marks = row.direction === "horizontal" ? findMarks(pieces, cuts) : [];
  const groups: Group[] = [];
  for (let to = 1; to < cuts.length; to++) {
    const [growth, after] = [new Growth(), cuts[to]];
    for (let from = to - 1; from >= 0; from--) {
      const before = cuts[from];
      for (let i = cuts[from + 1].at - 1; i >= before.at; i--) {
        growth.addPiece(pieces[i], i + 1 < after.at ? pieces[i + 1] : undefined);
        if (cells) growth.repeated += growth.meet(cells, i, true);
      }
      const size = (before.size + after.size) / 2;
      const along = (growth.right - growth.left) / size;
      const isTooLarge = along > MAX_LENGTH || growth.ink > MAX_INK * size || after.at - before.at > MAX_PIECES;
      if (isTooLarge && from < to - 1) break;
      const features = describe(growth, before, after, size);
      features[11] = Number(isKorean);
      if (cells) {
        features[12] = bounded((5 * ((growth.left + growth.right) / 2 - pieces[before.at].path[0][0])) / size, -3, 3);
        features[13] = (8 * growth.repeated) / (growth.inked + 4) - 1;
        features[14] = growth.inked / 40 - 1;
        features[15] = Math.min(growth.meet(cells, after.at, false) / 4, 3);
        features[16] = from > 0 ? Math.min(growth.meet(cells, before.at - 1, false) / 4, 3) : 0;
        features[17] = bounded(Math.log((cuts.length - 1) / 20), -2, 0.5);
      } else {
        features[12] = Number(row.vertical);
        features[13] = bounded(3 * (before.openness + after.openness) - 1, -1, 3);
        features[14] = bounded(Math.log((before.density + after.density) / 8), -2, 2);
        features[15] = bounded((3 * size) / row.size - 3, -2, 2);
      }
      const [across, penalty] = [(growth.bottom - growth.top) / size, penaltyForMarks(from, to, marks, cuts)];
      groups.push({ from, to, state: 0, score: 0, along, across, penalty, isLikely: true, features });
      growth.addCut(before);
    }
  }
  return { row, pieces, cuts, groups };
}

/** A network's outputs for each of some groups. `more` gives any further inputs. */
export function scoreGroups(
  network: Network,
  { cuts }: CutRow,
  groups: readonly Group[],
  more?: (index: number) => number[],
): (index: number) => number[] {
  // Each cut's share of the hidden layer serves all the groups that start or end there.
  const shares: number[][] = [];
  const shareOf = (cut: number, side: number): number[] => {
    shares[2 * cut + side] ??= network.project(cuts[cut].features, GROUP_FEATURES + side * CUT_FEATURES);
    return shares[2 * cut + side];
  };
  return (index) => {
    const { from, to, features, penalty } = groups[index];
    network.start(shareOf(from, 0), shareOf(to, 1));
    network.add(features, 0);
    if (more) network.add(more(index), GEOMETRY_FEATURES);
    const outputs = network.finish();
    for (let i = 0; i < outputs.length; i++) outputs[i] -= penalty;
    return outputs;
  };
}

/** Scores a row's groups by geometry alone, and returns those that are worth recognising. */
export function proposeGroups(cut: CutRow, network: Network): Group[] {
  const { groups, cuts } = cut;
  const outputsOf = scoreGroups(network, cut, groups);
  for (let i = 0; i < groups.length; i++) groups[i].score = outputsOf(i)[0];
  const { best, through } = bestScores(groups, cuts.length);
  const ranked = groups
    .filter((group) => through(group) > best - MARGIN)
    .sort((a, b) => a.to - b.to || through(b) - through(a));
  for (const group of ranked) group.isLikely = through(group) > best - LIKELY_MARGIN;
  return ranked.filter(({ to }, i) => ranked[i - GROUPS_AT_CUT]?.to !== to);
}
