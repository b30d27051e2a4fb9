// Grids of i16 activations, of any size. They are laid one after another above the image, and given back all at once.

import { align16, clear, reach } from "../../memory";

/** Cells of zeros round every grid, which a convolution may take as its padding. */
export const BORDER_ROWS: i32 = 1;
export const BORDER_COLUMNS: i32 = 3;
const MAX_GRID_BYTES: u64 = 1 << 28;

/** The host reads these five i32 to find a network's output. */
@unmanaged
export class Grid {
  /** The address of the top left cell. */
  cells: usize = 0;
  rows: i32 = 0;
  columns: i32 = 0;
  channels: i32 = 0;
  /** The bytes from one row to the next. */
  pitch: usize = 0;
}

/** Where the next grid goes. */
export let free: usize = 0;

/** Gives back every grid from an address on. */
export function freeFrom(address: usize): void {
  free = address;
}

/** A grid of zeros, or null if memory cannot grow that far. */
export function newGrid(rows: i32, columns: i32, channels: i32): Grid | null {
  const pitch = <u64>(columns + 2 * BORDER_COLUMNS) * <u64>channels * 2;
  const bytes = pitch * <u64>(rows + 2 * BORDER_ROWS);
  const start = free + align16(offsetof<Grid>());
  if (bytes > MAX_GRID_BYTES || <u64>start + bytes > 0xf0000000 || !reach(start + <usize>bytes)) return null;
  const grid = changetype<Grid>(free);
  grid.rows = rows;
  grid.columns = columns;
  grid.channels = channels;
  grid.pitch = <usize>pitch;
  grid.cells = start + grid.pitch * BORDER_ROWS + <usize>(BORDER_COLUMNS * channels * 2);
  clear(start, <usize>bytes);
  free = start + <usize>bytes;
  return grid;
}

export function cellAt(grid: Grid, row: i32, column: i32): usize {
  return grid.cells + <usize>row * grid.pitch + <usize>(column * grid.channels * 2);
}
