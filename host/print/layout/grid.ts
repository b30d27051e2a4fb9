import { type Box, boundsOf } from "../../core/box.js";
import { clamp } from "../../core/statistics.js";
import { touches } from "./geometry.js";

const MAX_CELLS_A_SIDE = 1000;

/** A spatial index: finds the boxes near a place, in a time that does not grow with the page. */
export class Grid<T extends Box> {
  readonly #bounds: Box;
  readonly #side: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: (T[] | undefined)[];

  /** `side` is that of a cell: best a little above the typical rectangle's. */
  constructor(items: readonly T[], side: number) {
    this.#bounds = items.length > 0 ? boundsOf(items) : { left: 0, top: 0, right: 0, bottom: 0 };
    const { left, top, right, bottom } = this.#bounds;
    this.#side = Math.max(side, Math.sqrt((right - left) * (bottom - top)) / MAX_CELLS_A_SIDE, 1);
    this.#columns = Math.floor((right - left) / this.#side) + 1;
    this.#rows = Math.floor((bottom - top) / this.#side) + 1;
    this.#cells = new Array(this.#columns * this.#rows);
    for (const item of items) {
      for (let row = this.#rowAt(item.top); row <= this.#rowAt(item.bottom); row++) {
        for (let column = this.#columnAt(item.left); column <= this.#columnAt(item.right); column++) {
          const cell = this.#cells[row * this.#columns + column];
          if (cell) cell.push(item);
          else this.#cells[row * this.#columns + column] = [item];
        }
      }
    }
  }

  /** Each item that touches a rectangle, once. */
  near(box: Box): T[] {
    const found: T[] = [];
    const [firstRow, lastRow] = [this.#rowAt(box.top), this.#rowAt(box.bottom)];
    const [firstColumn, lastColumn] = [this.#columnAt(box.left), this.#columnAt(box.right)];
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const cell = this.#cells[row * this.#columns + column];
        if (!cell) continue;
        for (const item of cell) {
          if (!touches(item, box)) continue;
          const isFirstRow = row === firstRow || row === this.#rowAt(item.top);
          if (isFirstRow && (column === firstColumn || column === this.#columnAt(item.left))) found.push(item);
        }
      }
    }
    return found;
  }

  #columnAt(x: number): number {
    return clamp(Math.floor((x - this.#bounds.left) / this.#side), 0, this.#columns - 1);
  }

  #rowAt(y: number): number {
    return clamp(Math.floor((y - this.#bounds.top) / this.#side), 0, this.#rows - 1);
  }
}
