// Adaptive binarisation: the grey of the paper in each cell, and the threshold that ink falls below there.

import {
  CELL_SHIFT,
  cellColumns,
  cellRows,
  fill,
  height,
  papers,
  pitch,
  rowAt,
  spareCells,
  thresholds,
  width,
} from "./page";

/** 256 counts as i32, for whatever was last counted. */
export const HISTOGRAM: usize = memory.data(256 * 4, 16);

/** Ink is darker than its paper by this share, in 256ths, of the strongest contrast nearby. */
const INK_SHARE: i32 = 104;
/** How far "nearby" is, in cells. */
const CONTRAST_REACH: i32 = 2;
/** In pixels: the side of the squares that vote on polarity. */
const PATCH: i32 = 48;
const LEAST_PATCH_RANGE: i32 = 48;

export function addToHistogram(value: i32): void {
  store<i32>(<usize>(value << 2), load<i32>(<usize>(value << 2), HISTOGRAM) + 1, HISTOGRAM);
}

export function counted(value: i32): i32 {
  return load<i32>(<usize>(value << 2), HISTOGRAM);
}

function cellCount(): usize {
  return <usize>(cellColumns * cellRows);
}

/** Measures the two cells whose top left pixel is at `start`. */
function measureTwoCells(start: usize, rows: i32, cell: usize): void {
  const end = start + <usize>(rows * pitch);
  if (ASC_FEATURE_SIMD) {
    let high = v128.load(start);
    let low = high;
    for (let at = start + <usize>pitch; at < end; at += <usize>pitch) {
      high = i8x16.max_u(high, v128.load(at));
      low = i8x16.min_u(low, v128.load(at));
    }
    for (let shift = 32; shift >= 8; shift >>= 1) {
      high = i8x16.max_u(high, i64x2.shr_u(high, shift));
      low = i8x16.min_u(low, i64x2.shr_u(low, shift));
    }
    v128.store8_lane(papers + cell, high, 0);
    v128.store8_lane(papers + cell + 1, high, 8);
    v128.store8_lane(thresholds + cell, low, 0);
    v128.store8_lane(thresholds + cell + 1, low, 8);
    return;
  }
  for (let half: usize = 0; half < 2; half++) {
    let high = 0;
    let low = 255;
    for (let row = start + half * 8; row < end; row += <usize>pitch) {
      for (let at = row; at < row + 8; at++) {
        high = max(high, <i32>load<u8>(at));
        low = min(low, <i32>load<u8>(at));
      }
    }
    store<u8>(papers + cell + half, high);
    store<u8>(thresholds + cell + half, low);
  }
}

/** Leaves each cell's lightest grey in `papers`, and its darkest in `thresholds`. */
function measureCells(): void {
  for (let y = 0; y < height; y++) {
    const end = rowAt(y) + <usize>width;
    fill(end, <usize>(pitch - width), load<u8>(end - 1));
  }
  for (let row = 0; row < cellRows; row++) {
    const y = row << CELL_SHIFT;
    for (let column = 0; column < cellColumns; column += 2) {
      measureTwoCells(
        rowAt(y) + <usize>(column << CELL_SHIFT),
        min(8, height - y),
        <usize>(row * cellColumns + column),
      );
    }
  }
}

/** Writes to `to` the greater or lesser of two runs of bytes. It may be the same as `a`. */
function combine(to: usize, a: usize, b: usize, size: usize, greater: bool): void {
  let i: usize = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 16 <= size; i += 16) {
      const first = v128.load(a + i);
      const second = v128.load(b + i);
      v128.store(to + i, greater ? i8x16.max_u(first, second) : i8x16.min_u(first, second));
    }
  }
  for (; i < size; i++) {
    const first = load<u8>(a + i);
    const second = load<u8>(b + i);
    store<u8>(to + i, greater ? max(first, second) : min(first, second));
  }
}

/** Gives each of `size` bytes the extreme of itself and of those `step` before and after it. */
function spreadRun(from: usize, to: usize, size: usize, step: usize, greater: bool): void {
  combine(to, from, from, size, greater);
  if (step >= size) return;
  combine(to, to, from + step, size - step, greater);
  combine(to + step, to + step, from, size - step, greater);
}

/** Gives each cell the extreme of the square of cells within `radius` of it, in steps that double. */
function spread(grid: usize, radius: i32, greater: bool): void {
  const columns = <usize>cellColumns;
  for (let done = 0; done < radius; ) {
    const step = <usize>min(done + 1, radius - done);
    for (let row: usize = 0; row < cellCount(); row += columns) {
      spreadRun(grid + row, spareCells + row, columns, step, greater);
    }
    spreadRun(spareCells, grid, cellCount(), step * columns, greater);
    done += <i32>step;
  }
}

/**
 * From -1 to 1: positive if the page's components are mostly lighter than what lies round them, and negative if darker.
 * Components cover less than their ground does, so the mean of a patch lies nearer to the ground's end of its range.
 */
export function polarity(): f64 {
  let balance: f64 = 0;
  let total: f64 = 1;
  for (let top = 0; top < height; top += PATCH) {
    for (let left = 0; left < width; left += PATCH) {
      let high = 0;
      let low = 255;
      let sum = 0;
      let count = 0;
      for (let y = top; y < min(top + PATCH, height); y += 3) {
        const end = rowAt(y) + <usize>min(left + PATCH, width);
        for (let at = rowAt(y) + <usize>(left + (y & 1)); at < end; at += 2, count++) {
          const value = <i32>load<u8>(at);
          high = max(high, value);
          low = min(low, value);
          sum += value;
        }
      }
      if (high - low < LEAST_PATCH_RANGE) continue;
      balance += <f64>((high + low) * count - 2 * sum) / <f64>(high - low);
      total += <f64>count;
    }
  }
  return balance / total;
}

/**
 * Finds the paper by closing over every component narrower than twice `radius` cells, so that shade and stains count as
 * paper. Returns the address of a histogram of the cells' contrasts. `setThresholds` must follow before ink is looked for.
 */
export function findPaper(radius: i32): usize {
  measureCells();
  spread(papers, radius, true);
  // One cell further, so that the cells which straddle the edge of a shade take its grey.
  spread(papers, radius + 1, false);
  fill(HISTOGRAM, 256 * 4, 0);
  for (let cell: usize = 0; cell < cellCount(); cell++) {
    addToHistogram(max(<i32>load<u8>(papers + cell) - <i32>load<u8>(thresholds + cell), 0));
  }
  return HISTOGRAM;
}

/** Ink must be darker than its paper by at least `leastContrast`. */
export function setThresholds(leastContrast: i32): void {
  spread(thresholds, CONTRAST_REACH, false);
  for (let cell: usize = 0; cell < cellCount(); cell++) {
    const paper = <i32>load<u8>(papers + cell);
    const contrast = paper - <i32>load<u8>(thresholds + cell);
    store<u8>(thresholds + cell, max(paper - max((contrast * INK_SHARE) >> 8, leastContrast), 0));
  }
}

/** One threshold for the whole page. */
export function setLevelThreshold(level: i32): void {
  fill(thresholds, cellCount(), level);
}
