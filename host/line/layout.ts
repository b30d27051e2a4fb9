// Layout analysis: finds the text among the strokes, its direction and its rows, and puts all in reading order.
// Each row is given in its own frame, where it runs along x. Distances are in character sizes.

import { type Box, boundsOf, longSide, shortSide } from "../core/box.js";
import { clamp } from "../core/statistics.js";
import { withoutDrawings, withoutScratchOuts } from "./non-text.js";
import { type Frame, type LineStroke, middleX, middleY, type Outline, outlineOf, UPRIGHT } from "./strokes.js";
import {
  DOT_SIZE,
  estimateSize,
  isOneCell,
  isPiled,
  isVertical,
  roundSize,
  slopeOfPage,
  slopeOfRow,
} from "./writing.js";

/** `overlaid` characters are written on top of each other, as on a phone or a watch. */
export const DIRECTIONS = ["horizontal", "vertical", "overlaid"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface Row extends Frame {
  direction: Direction;
  /** Roughly the side of a character. */
  size: number;
  strokes: Outline[];
}

/** A stroke this far behind the furthest one is no longer part of the character being written. */
const LEFT_BEHIND = 1.25;
/** A stroke this far behind the furthest one takes its turn by where it lies rather than by when it was written. */
const OUT_OF_TURN = 0.75;
/** A late stroke belongs to a row only if the row has ink this near it, along. */
const ROW_REACH = 3;
/** A dot further than this above or below the other ink of its row is stray. The dot of an i lies well above. */
const [STRAY_ABOVE, STRAY_BELOW] = [0.75, 0.3];
/** How many strokes show where the row being written lies, and how many show a size of its own. */
const [RECENT_STROKES, SIZING_STROKES] = [20, 6];

/** The box round those of some strokes that are within `reach` of another, along. */
const bandNear = (stroke: Box, strokes: readonly Box[], reach: number): Box =>
  boundsOf(strokes.filter(({ left, right }) => right >= stroke.left - reach && left <= stroke.right + reach));

/** How far across a stroke's middle lies outside a band; negative inside, and Infinity if the band is empty. */
const distanceOutside = (stroke: Box, { top, bottom }: Box): number =>
  Math.max(top - middleY(stroke), middleY(stroke) - bottom);

/** The row that a stroke lies in. */
function rowAround(stroke: Box, rows: readonly Outline[][], size: number, margin: number): Outline[] | undefined {
  let [nearest, least]: [Outline[] | undefined, number] = [undefined, margin * size];
  for (const row of rows) {
    const near = distanceOutside(stroke, bandNear(stroke, row, 1.2 * size));
    // The row may be smaller than the page's size.
    const reachOf = ({ top, bottom }: Box) => ROW_REACH * clamp(bottom - top, size / 2, size);
    const away = near === Infinity ? distanceOutside(stroke, bandNear(stroke, row, reachOf(boundsOf(row)))) : near;
    if (away < least) [nearest, least] = [row, away];
  }
  return nearest;
}

/** Whether a stroke goes on from the last strokes of a row, and how far outside their band it lies. */
function follow(
  stroke: Outline,
  row: readonly Outline[],
  pageSize: number,
  vertical: boolean,
): { goesOn: boolean; outside: number } {
  const recent = row.slice(-RECENT_STROKES);
  const frontier = recent.reduce((a, b) => (middleX(b) > middleX(a) ? b : a));
  const band = bandNear(frontier, recent, 2 * pageSize);
  // A heading may be far larger than the rest of its page.
  const size = clamp(Math.max(0.85 * (band.bottom - band.top), stroke.bottom - stroke.top), pageSize, 3 * pageSize);
  const isClear = (vertical ? band.top - stroke.bottom : stroke.top - band.bottom) > 0.18 * size;
  // A stroke that is clear of a whole character, on the side of the next row, starts that row.
  const isApart = isClear && band.bottom - band.top > 0.8 * size && recent.length > 2;
  const outside = distanceOutside(stroke, band) / size;
  return { goesOn: middleX(stroke) > middleX(frontier) - LEFT_BEHIND * size && outside < 1 && !isApart, outside };
}

function findRows(strokes: readonly Outline[], size: number, vertical: boolean): Outline[][] {
  const rows: Outline[][] = [];
  let current: Outline[] | undefined;
  for (const stroke of strokes) {
    const { goesOn, outside } = current ? follow(stroke, current, size, vertical) : { goesOn: false, outside: 0 };
    // Well outside the row being written, a stroke may be a late addition to another.
    const other = !goesOn || outside > 0.3 ? rowAround(stroke, rows, size, goesOn ? -0.1 : 0) : undefined;
    current = other ?? (goesOn ? current : undefined) ?? rows[rows.push([]) - 1];
    current.push(stroke);
  }
  return rows;
}

/** Strokes at a row's very edge start a row of their own, and draw their neighbours in. This gives them back. */
function mergeSlivers(rows: readonly Outline[][], size: number): Outline[][] {
  const kept: Outline[][] = [];
  const isSmall = (row: Outline[]) => Number(longSide(boundsOf(row)) < 0.6 * size);
  for (const row of [...rows].sort((a, b) => isSmall(a) - isSmall(b))) {
    const margin = isSmall(row) ? 0.6 : 0.25;
    const homes = row.slice(0, RECENT_STROKES).map((stroke) => rowAround(stroke, kept, size, margin));
    const home = homes.every((each) => each === homes[0]) ? homes[0] : undefined;
    for (const stroke of home ? row : []) home?.push(stroke);
    home?.sort((a, b) => a.stroke.index - b.stroke.index);
    if (!home) kept.push(row);
  }
  return kept;
}

/** Rows are read in the order written, but never before a row that lies over them. So blocks stay whole. */
function inPageOrder(rows: readonly Outline[][], vertical: boolean): Outline[][] {
  const waiting = rows.map((row) => ({ row, ...boundsOf(row) }));
  waiting.sort((a, b) => a.row[0].stroke.index - b.row[0].stroke.index);
  const precedes = (a: Box, b: Box) =>
    a.left < b.right && b.left < a.right && (vertical ? middleY(a) > middleY(b) : middleY(a) < middleY(b));
  return rows.map(() => {
    let [next] = waiting;
    for (let over: Box | undefined = next; over; over = waiting.find((other) => precedes(other, next))) {
      next = over as typeof next;
    }
    return waiting.splice(waiting.indexOf(next), 1)[0].row;
  });
}

/** Leaves out stray dots, and short underlines that were drawn afterwards. */
function withoutStrays(strokes: readonly Outline[], size: number): Outline[] {
  const isFlat = (stroke: Outline) => stroke.bottom - stroke.top < 0.2 * size && longSide(stroke) > 0.7 * size;
  const solid = strokes.filter((stroke) => longSide(stroke) >= DOT_SIZE * size);
  let frontier = -Infinity;
  return strokes.filter((stroke) => {
    const isLate = stroke.right < frontier - 0.6 * size;
    frontier = Math.max(frontier, stroke.left);
    const isDot = longSide(stroke) < DOT_SIZE * size;
    if (!(isDot || (isLate && isFlat(stroke))) || solid.length < 2) return true;
    const others = solid.filter((other) => other !== stroke);
    const band = bandNear(stroke, others, (isDot ? 2.5 : 1.5) * size);
    // A full stop lies well below a row of flat characters.
    const bottom = Math.max(band.bottom, middleY(band) + 0.45 * size);
    if (!isDot) return !(middleY(stroke) > bottom + 0.06 * size);
    return stroke.top > band.top - STRAY_ABOVE * size && stroke.top < bottom + STRAY_BELOW * size;
  });
}

/** The order of writing tells overlapping characters apart, so it is kept, but for strokes that went back. */
function inReadingOrder(strokes: readonly Outline[], size: number): Outline[] {
  const ordered: Outline[] = [];
  let frontier = -Infinity;
  for (const stroke of strokes) {
    const middle = middleX(stroke);
    // A joined stroke reaches far into the next character, which may then go back to its own start.
    frontier = Math.max(frontier, Math.min(middle, stroke.left + size / 2));
    const isLate = frontier - middle > OUT_OF_TURN * size;
    // The dot of an i and the bar of a t wait for the end of their word.
    const passes = (other: Outline) =>
      isLate ? middleX(other) > middle : longSide(stroke) < 0.4 * size && other.left > stroke.right;
    let at = ordered.length;
    if (isLate) at = ordered.findIndex(passes);
    else while (at > 0 && passes(ordered[at - 1])) at--;
    ordered.splice(at < 0 ? ordered.length : at, 0, stroke);
  }
  return ordered;
}

/**
 * The rows of some strokes, which may be none. `before` is the last row of any strokes that were written earlier:
 * these are taken to run its way, and may continue it.
 */
export function layOut(strokes: readonly LineStroke[], stated?: Direction, before?: Row): Row[] {
  const inFrame = (some: readonly Outline[], frame: Frame) => some.map(({ stroke }) => outlineOf(stroke, frame));
  const written = withoutScratchOuts(strokes.map((stroke) => outlineOf(stroke, UPRIGHT)));
  const known = before?.direction ?? stated;
  const text = known === "overlaid" ? written : withoutDrawings(written);
  if (text.length === 0) return [];
  if (known === "overlaid" || (!known && isPiled(text))) {
    const bounds = boundsOf(text);
    const size = roundSize((2 * longSide(bounds) + shortSide(bounds)) / 3, text);
    return [{ ...UPRIGHT, direction: "overlaid", size, strokes: [...text] }];
  }

  if (!before && known !== "vertical" && isOneCell(text)) {
    const { top, bottom } = boundsOf(text);
    const size = roundSize(0.92 * (bottom - top), text);
    return [{ ...UPRIGHT, direction: "horizontal", size, strokes: inReadingOrder(text, size) }];
  }

  const pageSize = estimateSize(text);
  const direction = known ?? (isVertical(text, pageSize) ? "vertical" : "horizontal");
  const vertical = direction === "vertical";
  const pageAngle = slopeOfPage(inFrame(text, { angle: 0, vertical }), pageSize, vertical) ?? before?.angle ?? 0;
  const found = mergeSlivers(findRows(inFrame(text, { angle: pageAngle, vertical }), pageSize, vertical), pageSize);
  const solid = found.filter((row) => row.length > 2 || row.some((stroke) => longSide(stroke) >= DOT_SIZE * pageSize));
  return inPageOrder(solid.length > 0 ? solid : found, vertical).map((row, i) => {
    // The page's slope is too rough for a row that shows its own.
    const start = before && i === 0 ? before.angle : found.length > 1 ? pageAngle : 0;
    const angle = slopeOfRow(inFrame(row, { angle: start, vertical }), start, vertical);
    const levelled = inFrame(row, { angle, vertical });
    const own = row.length < SIZING_STROKES ? pageSize : estimateSize(inFrame(row, { angle, vertical: false }));
    const size = before && i === 0 ? clamp(own, 0.85 * before.size, 1.2 * before.size) : own;
    return { angle, vertical, direction, size, strokes: inReadingOrder(withoutStrays(levelled, size), size) };
  });
}
