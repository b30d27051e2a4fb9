// Finds the direction of writing and the rows, and puts each row's strokes in reading order.

import { boundsOf, type Direction, longSide, type Span } from "../core/box.js";
import type { LineStroke } from "./strokes.js";

/** A stroke's box along and across its row. Across runs down a horizontal row, and rightward in a vertical one. */
export interface RowStroke extends Span {
  stroke: LineStroke;
  low: number;
  high: number;
}

export interface Layout {
  vertical: boolean;
  /** Roughly the side of a character. Distances in this file are in such sizes. */
  size: number;
  rows: RowStroke[][];
}

interface Row {
  spans: RowStroke[];
  /** How far along the furthest stroke's middle is. */
  frontier: number;
}

/** The size is rounded to a power of this, so that one more stroke seldom changes it and the work done stays valid. */
const SIZE_STEP = 1.12;
/** A stroke this far behind the frontier is no longer part of the character being written. */
const LEFT_BEHIND = 1.25;
/** A stroke this far behind the frontier takes its turn by where it lies rather than by when it was written. */
const OUT_OF_TURN = 0.6;
const RECENT_STROKES = 20;

const middleOf = (span: RowStroke): number => (span.start + span.end) / 2;

/** How thick the writing is across its way, wherever it has run on for `length`, and at its end. */
function thicknesses(strokes: readonly LineStroke[], length: number): Float64Array {
  const found: number[] = [];
  for (let first = 0, next = 0; first < strokes.length; first = next) {
    let { left, top, right, bottom } = strokes[first];
    for (; next < strokes.length && Math.max(right - left, bottom - top) < length; next++) {
      left = Math.min(left, strokes[next].left);
      top = Math.min(top, strokes[next].top);
      right = Math.max(right, strokes[next].right);
      bottom = Math.max(bottom, strokes[next].bottom);
    }
    next = Math.max(next, first + 1);
    if (next < strokes.length || found.length === 0) found.push(Math.min(right - left, bottom - top));
  }
  return Float64Array.from(found).sort();
}

/** The longest strokes span most of a simple character but half of a dense one; the row's thickness settles which. */
function estimateSize(strokes: readonly LineStroke[]): number {
  const extents = Float64Array.from(strokes, longSide).sort();
  const long = extents[Math.floor(0.9 * extents.length)] || extents[extents.length - 1];
  // Nothing but taps.
  if (long === 0)
    return Math.max(...strokes.map(({ left, top }) => Math.hypot(left - strokes[0].left, top - strokes[0].top))) || 1;
  const across = thicknesses(strokes, 2.6 * long);
  const size = Math.max(1.1 * long, Math.min(across[(across.length - 1) >> 1], 2.2 * long));
  // Steps are counted from the first stroke's size, so that the ink's scale changes nothing.
  const unit = longSide(strokes[0]) || long;
  return unit * SIZE_STEP ** Math.round(Math.log(size / unit) / Math.log(SIZE_STEP));
}

/** Each time the pen has moved on by more than a character, that move votes. A return to a new row does not. */
function isVertical(strokes: readonly LineStroke[], size: number): boolean {
  let [anchor] = strokes;
  let downward = 0;
  for (const stroke of strokes) {
    const dx = (stroke.left + stroke.right - anchor.left - anchor.right) / 2 / size;
    const dy = (stroke.top + stroke.bottom - anchor.top - anchor.bottom) / 2 / size;
    if (Math.max(Math.abs(dx), Math.abs(dy)) < 1.15) continue;
    if (Math.min(Math.abs(dx), Math.abs(dy)) < 0.85 && Math.max(dx, dy) > 1) downward += dy > dx ? 1 : -1;
    anchor = stroke;
  }
  if (downward !== 0) return downward > 0;
  const { left, top, right, bottom } = boundsOf(strokes);
  return bottom - top > 1.3 * (right - left);
}

/** How far across a stroke's middle lies outside the strokes of `spans` near it; negative inside, Infinity if none is. */
function distanceOutside(span: RowStroke, spans: readonly RowStroke[], first: number, reach: number): number {
  let low = Infinity;
  let high = -Infinity;
  for (let i = Math.max(first, 0); i < spans.length; i++) {
    if (spans[i].end < span.start - reach || spans[i].start > span.end + reach) continue;
    low = Math.min(low, spans[i].low);
    high = Math.max(high, spans[i].high);
  }
  const across = (span.low + span.high) / 2;
  return Math.max(low - across, across - high);
}

/** The row that a stroke lies in, among the strokes near it or else among all of the row's. */
function rowAround(span: RowStroke, rows: readonly Row[], size: number, margin: number): Row | undefined {
  let nearest: Row | undefined;
  let least = margin * size;
  for (const row of rows) {
    const near = distanceOutside(span, row.spans, 0, 2 * size);
    const distance = near === Infinity ? distanceOutside(span, row.spans, 0, Infinity) : near;
    if (distance < least) [nearest, least] = [row, distance];
  }
  return nearest;
}

function findRows(spans: readonly RowStroke[], size: number): Row[] {
  const rows: Row[] = [];
  let current: Row | undefined;
  for (const span of spans) {
    const goesOn = current !== undefined && middleOf(span) > current.frontier - LEFT_BEHIND * size;
    const outside =
      current && goesOn
        ? distanceOutside(span, current.spans, current.spans.length - RECENT_STROKES, Infinity)
        : Infinity;
    // Well outside the row being written, a stroke may be a late addition to another.
    const other = outside > 0.3 * size ? rowAround(span, rows, size, goesOn ? -0.1 : 0) : undefined;
    current = other ?? (outside < size ? current : undefined);
    if (!current) {
      current = { spans: [], frontier: -Infinity };
      rows.push(current);
    }
    current.spans.push(span);
    current.frontier = Math.max(current.frontier, middleOf(span));
  }
  return rows;
}

const acrossOf = ({ spans }: Row): number =>
  spans.reduce((sum, { low, high }) => sum + (low + high) / 2 / spans.length, 0);

/** A stroke added at a row's very edge starts a row of its own, and draws its neighbours in. This gives them back. */
function mergeSlivers(rows: readonly Row[], size: number): Row[] {
  const kept: Row[] = [];
  for (const row of rows) {
    const homes = row.spans.slice(0, RECENT_STROKES).map((span) => rowAround(span, kept, size, 0.25));
    const home = homes.every((each) => each === homes[0]) ? homes[0] : undefined;
    if (home) home.spans = [...home.spans, ...row.spans].sort((a, b) => a.stroke.index - b.stroke.index);
    else kept.push(row);
  }
  return kept;
}

/** The order of writing tells overlapping characters apart, so it is kept, but for strokes that went back. */
function inReadingOrder({ spans }: Row, size: number): RowStroke[] {
  let frontier = -Infinity;
  const keyed = spans.map((span) => {
    frontier = Math.max(frontier, middleOf(span));
    return { span, key: frontier - middleOf(span) < OUT_OF_TURN * size ? frontier : middleOf(span) };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ span }) => span);
}

/** Lays out one or more strokes. Horizontal rows are read from the top, and vertical ones from the right. */
export function layOut(strokes: readonly LineStroke[], direction?: Direction): Layout {
  const size = estimateSize(strokes);
  const vertical = direction === undefined ? isVertical(strokes, size) : direction === "vertical";
  const spans = strokes.map((stroke): RowStroke => {
    const { left, top, right, bottom } = stroke;
    return vertical
      ? { stroke, start: top, end: bottom, low: left, high: right }
      : { stroke, start: left, end: right, low: top, high: bottom };
  });
  const rows = mergeSlivers(findRows(spans, size), size).map((row) => ({
    row,
    across: vertical ? -acrossOf(row) : acrossOf(row),
  }));
  return { vertical, size, rows: rows.sort((a, b) => a.across - b.across).map(({ row }) => inReadingOrder(row, size)) };
}
