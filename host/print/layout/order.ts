// Reading order, by recursive XY-cut. Vertical writing is rotated 90° first, so that its
// tiers become columns and its lines run down the page.

import { type Box, boundsOf, grown, type Span, shortSide } from "../../core/box.js";
import { quantile, sumOf, weightedQuantile } from "../../core/statistics.js";
import { covered } from "./geometry.js";
import type { Grid } from "./grid.js";
import type { Rule } from "./rules.js";

/** A fragment of text or, without a direction, a figure. */
export interface Item extends Box {
  vertical?: boolean;
}

export interface Setting {
  rules: Grid<Rule>;
  /** Signs, screens, tables and receipts are read row by row, however their cells are aligned. */
  isScene?: boolean;
}

/** An item, turned. Text is trimmed to the middle of its band, so that close lines do not overlap. */
interface Placed<T> extends Box {
  item: T;
  /** Text that runs the region's way. */
  isLine: boolean;
}

// In thicknesses of the region's lines.
const MIN_GUTTER = 0.75;
/** Cells of a table hold less than this. */
const PROSE_LENGTH = 7;
/** White this deep across all columns ends them, as the fold does between two pages of tiers. */
const SECTION_GAP = 4;
const TRIM = 0.2;
/** No page nests deeper. */
const MAX_DEPTH = 60;
/** Rows on the two sides of a gap are level if their middles differ by under half of this, in line thicknesses. */
const LEVEL_TOLERANCE = 0.6;
/** In a table at least this share of rows are level across a gap. */
const TABLE_LEVEL_SHARE = 0.7;
/** In line thicknesses: the narrowest gaps that part a page number, a single line, and short columns from the rest. */
const [PAGE_NUMBER_GAP, SINGLE_LINE_GAP, SHORT_COLUMN_GAP] = [1.5, 2, 1.4];

const spanOf = ({ left, right }: Box): Span => ({ start: left, end: right });
const middleOf = ({ top, bottom }: Box): number => (top + bottom) / 2;
const gapsOf = (stretches: Span[]): Span[] =>
  stretches.slice(1).map(({ start }, i) => ({ start: stretches[i].end, end: start }));

class Region<T extends Item> {
  readonly placed: Placed<T>[];
  readonly #vertical: boolean;
  readonly #size: number;
  readonly #rules: Grid<Rule>;
  /** Whether nothing but prose is read in columns. */
  readonly isByRows: boolean;

  constructor(items: readonly T[], { rules, isScene }: Setting) {
    this.#rules = rules;
    const lead = ({ vertical, left, top, right, bottom }: T) =>
      vertical === undefined ? 0 : vertical ? (bottom - top) / (right - left) : -(right - left) / (bottom - top);
    this.#vertical = sumOf(items, lead) > 0;
    this.isByRows = isScene === true && !this.#vertical;
    const sizes: number[] = [];
    this.placed = items.map((item) => {
      const box = this.#vertical ? { left: item.top, top: -item.right, right: item.bottom, bottom: -item.left } : item;
      const isLine = item.vertical === this.#vertical;
      if (isLine) sizes.push(box.bottom - box.top);
      const trim = isLine ? TRIM * (box.bottom - box.top) : 0;
      // A figure's box is loose, and looser on a skewed page.
      const core = item.vertical === undefined ? grown(box, -0.04 * shortSide(box)) : box;
      return { left: core.left, top: core.top + trim, right: core.right, bottom: core.bottom - trim, item, isLine };
    });
    this.#size = sizes.length > 0 ? quantile(sizes, 0.5) : 1;
    // A rule makes a gutter of the narrowest gap.
    for (const each of this.placed) {
      const { left, right } = each;
      const [middle, trim] = [middleOf(each), Math.min(this.#size / 2, (right - left) / 3)];
      const isRuled = (from: number) =>
        this.#hasRule({ left: from, right: from + this.#size, top: middle, bottom: middle }, false);
      if (isRuled(left - this.#size)) each.left += trim;
      if (isRuled(right)) each.right -= trim;
    }
  }

  /** The parts of the region in order, or the region whole if it cannot be cut. */
  parts(): Placed<T>[][] {
    const strips = this.#strips();
    const parts: Placed<T>[][] = [];
    for (let first = 0, loose = 0; first < strips.length; ) {
      const end = this.#endOfColumns(strips, first);
      const group = strips.slice(first, end).flat();
      // A headline may close one gutter and happen to leave open another, which does not go as far.
      const isHeading = [1, 2].some((skip) => first + 4 * skip < end && this.#endOfColumns(strips, first + skip) > end);
      const gutter = isHeading ? undefined : this.#gutterOf(group);
      if (gutter) {
        // One column may begin above the others.
        for (; loose > 0 && this.#leadsInto(parts[parts.length - 1], group, gutter); loose--) {
          group.push(...(parts.pop() as Placed<T>[]));
        }
        const middle = (gutter.start + gutter.end) / 2;
        parts.push(
          group.filter(({ left }) => left < middle),
          group.filter(({ left }) => left >= middle),
        );
        [first, loose] = [end, 0];
      } else {
        // A long table is passed over in strides, and columns that begin within it are still found.
        const stride = isHeading ? 1 : Math.ceil((end - first) / 8);
        parts.push(...strips.slice(first, first + stride));
        [first, loose] = [first + stride, loose + stride];
      }
    }
    return parts.length > 1 || this.isByRows ? parts : this.#forcedParts();
  }

  /** For rows that slope or crowd, so that no white runs between them: each item joins the row of its level neighbour. */
  rows(): Placed<T>[][] {
    const rows: Placed<T>[][] = [];
    for (const each of [...this.placed].sort((a, b) => a.left - b.left)) {
      const step = (row: Placed<T>[]): number => {
        const last = row[row.length - 1];
        const isBeside = each.isLine && last.isLine && last.right < each.left + this.#size / 2;
        return isBeside ? Math.abs(middleOf(last) - middleOf(each)) : Infinity;
      };
      const nearest = rows.reduce((best, row) => (step(row) < step(best) ? row : best), rows[0]);
      if (nearest && step(nearest) < LEVEL_TOLERANCE * this.#size) nearest.push(each);
      else rows.push([each]);
    }
    const levelOf = (row: Placed<T>[]) => sumOf(row, middleOf) / row.length;
    return rows.sort((a, b) => levelOf(a) - levelOf(b));
  }

  isRow(): boolean {
    const { placed } = this;
    const highestBottom = placed.reduce((least, { bottom }) => Math.min(least, bottom), Infinity);
    return placed.every(({ isLine, top }) => isLine && top < highestBottom);
  }

  /** What lies between the white bands that cross the whole region. */
  #strips(): Placed<T>[][] {
    const strips: Placed<T>[][] = [];
    let bottom = -Infinity;
    for (const each of [...this.placed].sort((a, b) => a.top - b.top)) {
      if (each.top >= bottom) strips.push([]);
      strips[strips.length - 1].push(each);
      bottom = Math.max(bottom, each.bottom);
    }
    return strips;
  }

  #hasRule({ left, top, right, bottom }: Box, runsAlong: boolean): boolean {
    const box = this.#vertical
      ? { left: -bottom, top: left, right: -top, bottom: right }
      : { left, top, right, bottom };
    return this.#rules.near(box).some((rule) => (rule.vertical === this.#vertical) === runsAlong);
  }

  /** The strip after the last that shares a gutter with all those from `first` on. */
  #endOfColumns(strips: Placed<T>[][], first: number): number {
    let stretches = covered(strips[first].map(spanOf), MIN_GUTTER * this.#size);
    let end = first + 1;
    for (; end < strips.length; end++) {
      const [top, bottom] = [boundsOf(strips[end - 1]).bottom, boundsOf(strips[end]).top];
      const joined = covered([...stretches, ...strips[end].map(spanOf)], MIN_GUTTER * this.#size);
      const isOpen = (gap: Span) =>
        ![gap.start, gap.end].every((x) => this.#hasRule({ left: x, right: x, top, bottom }, true));
      // Old newspapers have a rule between every two lines.
      const isSnug = this.#vertical && bottom - top < 1.1 * this.#size;
      if (!gapsOf(joined).some((gap) => isSnug || isOpen(gap))) break;
      if (
        bottom - top > SECTION_GAP * this.#size &&
        (end - first < 2 || strips.slice(end, end + 4).flat().length > 4)
      ) {
        break;
      }
      stretches = joined;
    }
    return end;
  }

  #leadsInto(strip: Placed<T>[], group: Placed<T>[], { start: from, end: to }: Span): boolean {
    const isClear = strip.every(({ left, right }) => right < (from + to) / 2 || left > (from + to) / 2);
    return isClear && boundsOf(group).top - boundsOf(strip).bottom < SECTION_GAP * this.#size;
  }

  /** The widest gap that parts columns, and not the cells of a table or a list's numbers from its items. */
  #gutterOf(group: Placed<T>[]): Span | undefined {
    const gaps = gapsOf(covered(group.map(spanOf), MIN_GUTTER * this.#size));
    return gaps.sort((a, b) => b.end - b.start - (a.end - a.start)).find((gap) => this.#partsColumns(group, gap));
  }

  #partsColumns(group: Placed<T>[], { start: from, end: to }: Span): boolean {
    const size = this.#size;
    const sides = [group.filter(({ right }) => right <= from), group.filter(({ left }) => left >= to)];
    const lines = sides.map((side) => side.filter(({ isLine }) => isLine));
    const isProse = (side: Placed<T>[]) =>
      side.filter(({ left, right }) => right - left > PROSE_LENGTH * size).length > Math.max(0.6 * side.length, 2);
    if (this.isByRows && !lines.every(isProse)) return false;
    if (lines.some((side) => side.length === 0)) return true;
    const rows = lines.map((side) => covered(side.map(({ top, bottom }) => ({ start: top, end: bottom }))));
    const [fewer, more] = rows[0].length < rows[1].length ? rows : [rows[1], rows[0]];
    if (more.length === 1) return false;
    // A page number under vertical lines.
    if (this.#vertical && fewer.length === 1 && more.length > 4 && to - from > PAGE_NUMBER_GAP * size) return true;
    const isLevel = (a: Span, b: Span) => Math.abs(a.start + a.end - b.start - b.end) < LEVEL_TOLERANCE * size;
    if (fewer.filter((row) => more.some((other) => isLevel(row, other))).length < TABLE_LEVEL_SHARE * fewer.length)
      return true;
    // One line with a wide space in it, above a short one.
    if (fewer.length === 1 && to - from < SINGLE_LINE_GAP * size) return false;
    const lengths = lines.map((side) => side.map(({ left, right }) => (right - left) / size));
    const length = Math.min(...lengths.map((side) => weightedQuantile(side, 0.6, (each) => each)));
    if (this.#hasRule({ ...boundsOf(group), left: from, right: to }, false)) return length > 4 || more.length <= 4;
    return length > (fewer.length > 5 ? 1 : to - from > SHORT_COLUMN_GAP * size ? 1.6 : 3) * PROSE_LENGTH;
  }

  /** Where articles interlock and no white runs right through, cuts where the fewest items are in the way. */
  #forcedParts(): Placed<T>[][] {
    const { placed } = this;
    const stride = Math.ceil(placed.length / 200);
    let best = { cost: Infinity, isFirst: (each: Placed<T>) => each === placed[0] };
    for (const [from, to] of [["top", "bottom"] as const, ["left", "right"] as const]) {
      for (let i = 0; i < placed.length; i += stride) {
        const edge = placed[i][from];
        const before = sumOf(placed, (each) => Number(each[to] <= edge));
        const after = sumOf(placed, (each) => Number(each[from] >= edge));
        const cost = (placed.length - before - after + 0.5) / Math.min(before, after);
        // A cut between two lines of a column parts it from itself, so that is the last resort.
        const weighed = from === "top" ? 3 * cost : cost;
        if (weighed < best.cost) best = { cost: weighed, isFirst: (each) => each[from] < edge };
      }
    }
    if (best.cost === Infinity) return [...placed].sort((a, b) => middleOf(a) - middleOf(b)).map((each) => [each]);
    return [placed.filter(best.isFirst), placed.filter((each) => !best.isFirst(each))];
  }
}

/** The rows of a page in reading order. A row is one figure, or the fragments of one line from first to last. */
export function readingOrder<T extends Item>(items: readonly T[], setting: Setting, depth = 0): T[][] {
  if (items.length <= 1 || depth > MAX_DEPTH) return items.map((item) => [item]);
  const region = new Region(items, setting);
  if (region.isRow()) return [region.placed.sort((a, b) => a.left - b.left).map(({ item }) => item)];
  const itemsOf = (part: Placed<T>[]) => part.map(({ item }) => item);
  const parts = region.parts();
  if (parts.length === 1 && region.isByRows) return region.rows().map(itemsOf);
  return parts.flatMap((part) => readingOrder(itemsOf(part), setting, depth + 1));
}
