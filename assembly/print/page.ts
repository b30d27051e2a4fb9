// The page in memory: grey pixels, three coarse grids of them, and the buffers that later stages fill.
// All of it lies above the arena's scratch space, and lasts until the next `reservePage` or `reservePack`.

import { align16, arena, arenaEnd, reach, resetArena } from "../memory";

/** The arena has at least this much, with a pack or without: a bitmap is cropped into it. */
const LEAST_SCRATCH: usize = 131072;
/** A cell of the coarse grids is 8 × 8 pixels. */
export const CELL_SHIFT: i32 = 3;
export const MAX_RECORDS: i32 = 200_000;
export const RECORD_BYTES: usize = 20;
export const MAX_SLICES: i32 = 16384;
const STRIP_BYTES: usize = <usize>MAX_SLICES * 36;
const MAX_SIDE: u32 = 65535;
const MAX_PIXELS: u64 = 100_000_000;
/** For each pixel of a row: two rows of runs, and the components that are still open. */
const LABELLING_BYTES: usize = 80;

export let width: i32 = 0;
export let height: i32 = 0;
/** The bytes from one row to the next: a multiple of 16, and more than `width`. */
export let pitch: i32 = 0;
/** One byte a pixel, 0 for black. A spare row follows the last. */
export let grey: usize = 0;

export let cellColumns: i32 = 0;
export let cellRows: i32 = 0;
/** For each cell, the grey of its paper. */
export let papers: usize = 0;
/** For each cell, the grey below which a pixel is ink. */
export let thresholds: usize = 0;
/** A third grid, for passing use. */
export let spareCells: usize = 0;

/** The line being read, and its profile. */
export let strip: usize = 0;
export let labelling: usize = 0;
/** Components or rules, whichever were last looked for. Rows of RGBA wait here too, before there are any. */
export let records: usize = 0;

/** Where a page or a scene goes. Training reads both without a pack. */
export function imageRoom(): usize {
  if (arena === 0) resetArena();
  return max(arenaEnd(), arena + LEAST_SCRATCH);
}

/** Makes room for a page. Returns the address of its grey pixels, or 0 if it cannot fit. */
export function reservePage(columns: u32, rows: u32): usize {
  width = 0;
  height = 0;
  if (columns - 1 >= MAX_SIDE || rows - 1 >= MAX_SIDE || <u64>columns * <u64>rows > MAX_PIXELS) return 0;
  pitch = <i32>align16(columns + 1);
  cellColumns = pitch >> CELL_SHIFT;
  cellRows = (rows + 7) >> CELL_SHIFT;
  const gridBytes = align16(cellColumns * cellRows);
  grey = imageRoom();
  papers = grey + <usize>pitch * (rows + 1);
  thresholds = papers + gridBytes;
  spareCells = thresholds + gridBytes;
  strip = spareCells + gridBytes;
  labelling = strip + STRIP_BYTES;
  records = labelling + <usize>pitch * LABELLING_BYTES;
  if (!reach(records + <usize>MAX_RECORDS * RECORD_BYTES)) return 0;
  width = columns;
  height = rows;
  return grey;
}

export function pagePitch(): i32 {
  return pitch;
}

export function recordsAddress(): usize {
  return records;
}

export function rowAt(y: i32): usize {
  return grey + <usize>(y * pitch);
}

/** The index in a coarse grid of the cell that holds a pixel. */
export function cellOf(x: i32, y: i32): usize {
  return <usize>((y >> CELL_SHIFT) * cellColumns + (x >> CELL_SHIFT));
}

export function isInk(x: i32, y: i32): bool {
  if (<u32>x >= <u32>width || <u32>y >= <u32>height) return false;
  return load<u8>(rowAt(y) + <usize>x) < load<u8>(thresholds + cellOf(x, y));
}

/** Sets bytes without the bulk memory instructions, which the plain build lacks. */
export function fill(start: usize, size: usize, value: i32): void {
  for (let at = start; at < start + size; at++) store<u8>(at, value);
}
