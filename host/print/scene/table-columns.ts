// A table's column of short cells looks just like a vertical line. It is known by standing level with the rows beside it.

import { boundsOf } from "../../core/box.js";
import { medianOf, quantile } from "../../core/statistics.js";
import { covered } from "../layout/geometry.js";
import { CLEAR, LIKELY } from "./legibility.js";
import { agreement } from "./orientation.js";
import { readLine, type SceneLine, trimLine } from "./read-line.js";
import type { StretchReader } from "./read-stretch.js";
import { type Knot, knotAt, type Spine, squareAt } from "./spine.js";
import { coveredShare, type Taken } from "./taken.js";

// In ems of the rows.
/** How far from a row's middle its cell's may be, and the least pitch of rows: vertical writing is set closer. */
const [LEVEL, LEAST_PITCH] = [0.3, 1.15];
const CELL_LENGTH = 1.6;
/** The share of a column's characters that must be level with a row. */
const LEVEL_SHARE = 0.6;
/** Fewer horizontal lines than this are no table. */
const LEAST_CELLS = 3;

/** The levels at which a scene's horizontal lines stand. */
class Rows {
  readonly #size: number;
  readonly #levels: number[];

  /** `angle` is that of their baselines. */
  constructor(
    rows: readonly SceneLine[],
    private readonly angle: number,
  ) {
    this.#size = medianOf(rows, ({ spine }) => spine.size) ?? 1;
    const middles = rows.map(({ spine }) => this.#levelOf(knotAt(spine.knots, 1, 0.5)));
    const spans = middles.map((start) => ({ start, end: start }));
    this.#levels = covered(spans, LEVEL * this.#size).map(({ start, end }) => (start + end) / 2);
  }

  #levelOf({ x, y }: Knot): number {
    return y * Math.cos(this.angle) - x * Math.sin(this.angle);
  }

  /** Whether a spine of about the rows' size runs across them. */
  areCrossedBy({ angle, size, length }: Spine): boolean {
    return Math.abs(Math.cos(angle - this.angle)) < 0.3 && size < 2.5 * this.#size && length > 2 * this.#size;
  }

  haveCellsIn({ glyphs }: SceneLine): boolean {
    const places = glyphs.map((glyph) => this.#levelOf(glyph));
    const steps = places.slice(1).map((place, i) => Math.abs(place - places[i]));
    const level = places.filter((place) => this.#levels.some((each) => Math.abs(each - place) < LEVEL * this.#size));
    return quantile(steps, 0.6) > LEAST_PITCH * this.#size && level.length >= LEVEL_SHARE * places.length;
  }

  /** A short spine where a column crosses each row. The column may have missed a cell at either end. */
  cellsOf(column: Spine): Spine[] {
    const [size, angle, length] = [this.#size, this.angle, CELL_LENGTH * this.#size];
    const [first, last] = [0, 1].map((share) => this.#levelOf(knotAt(column.knots, 1, share)));
    const within = this.#levels.filter(
      (each) => Math.abs(each - (first + last) / 2) < Math.abs(last - first) / 2 + size,
    );
    return within.map((level): Spine => {
      const { x, y } = knotAt(column.knots, 1, (level - first) / (last - first));
      const knots = [-length / 2, length / 2].map((along) => ({
        x: x + along * Math.cos(angle),
        y: y + along * Math.sin(angle),
        size,
      }));
      return { ...column, ...boundsOf(knots.map(squareAt)), knots, angle, length, size };
    });
  }
}

/** Reads cell by cell what the detector took for vertical lines and are a table's columns. `rejected` gave no line. */
export function readColumns(reader: StretchReader, rejected: readonly Spine[], taken: Taken): SceneLine[] {
  const lines = [...taken.lines.values()];
  const horizontal = lines.filter(
    ({ aim, angle }) => aim.pose % 2 === 0 && agreement(angle, taken.common.angle) > 0.95,
  );
  if (horizontal.length < LEAST_CELLS) return [];
  const rows = new Rows(horizontal, taken.common.angle);
  const columns = lines
    .filter((line) => rows.areCrossedBy(line.spine) && rows.haveCellsIn(line))
    .map(({ spine }) => spine);
  for (const column of columns) taken.lines.delete(column);
  const cells = new Map<Spine, SceneLine>();
  for (const column of [...columns, ...rejected.filter((spine) => spine.chance > LIKELY && rows.areCrossedBy(spine))]) {
    for (const spine of rows.cellsOf(column)) {
      if (taken.covers(spine, 0) || coveredShare(spine, [...cells.keys()]) > 0) continue;
      const cell = trimLine(readLine(reader, spine, 0));
      if (cell.confidence > CLEAR && /[\p{L}\p{N}]/u.test(cell.glyphs[0].candidates[0].text)) cells.set(spine, cell);
    }
  }
  return [...cells.values()];
}
