// Sums of products of i16 activations and i8 weights, for eight outputs at a time.
//
// A block of weights lists, for each pair of inputs in turn, the two weights of each of its eight outputs: 16 bytes.
// That is the operand order of i32x4.dot_i16x8_s, so no sum ever has to cross lanes.
// In the plain build a layer's input must have been given to `listInputs` first.

import { sumListed } from "./sparse";

/** Sums for up to four cells, eight i32 each. */
export const SUMS: usize = memory.data(4 * 32, 16);

function addProducts(sum: v128, pair: v128, weights: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(pair, weights));
}

/** One cell, whose window is `rows` runs of `run` bytes, `pitch` bytes apart. */
export function sumOneCell(window: usize, block: usize, rows: i32, run: usize, pitch: usize): void {
  if (!ASC_FEATURE_SIMD) {
    sumListed(SUMS, window, block, rows, run, pitch);
    return;
  }
  let weights = block;
  let low = i32x4.splat(0);
  let high = low;
  for (let row = 0, start = window; row < rows; row++, start += pitch) {
    for (let at = start; at < start + run; at += 4, weights += 16) {
      const pair = v128.load32_splat(at);
      low = addProducts(low, pair, v128.load8x8_s(weights));
      high = addProducts(high, pair, v128.load8x8_s(weights, 8));
    }
  }
  v128.store(SUMS, low);
  v128.store(SUMS, high, 16);
}

/** Up to four cells whose windows start `step` bytes apart. With SIMD, each weight loaded serves all four, wanted or not. */
export function sumCells(
  cells: usize,
  window: usize,
  step: usize,
  block: usize,
  rows: i32,
  run: usize,
  pitch: usize,
): void {
  if (!ASC_FEATURE_SIMD) {
    for (let cell: usize = 0; cell < cells; cell++)
      sumListed(SUMS + cell * 32, window + cell * step, block, rows, run, pitch);
    return;
  }
  let low0 = i32x4.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  let weights = block;
  const twoSteps = step * 2;
  const threeSteps = step * 3;
  for (let row = 0, start = window; row < rows; row++, start += pitch) {
    let at = start;
    const end = start + run;
    do {
      const low = v128.load8x8_s(weights);
      const high = v128.load8x8_s(weights, 8);
      let pair = v128.load32_splat(at);
      low0 = addProducts(low0, pair, low);
      high0 = addProducts(high0, pair, high);
      pair = v128.load32_splat(at + step);
      low1 = addProducts(low1, pair, low);
      high1 = addProducts(high1, pair, high);
      pair = v128.load32_splat(at + twoSteps);
      low2 = addProducts(low2, pair, low);
      high2 = addProducts(high2, pair, high);
      pair = v128.load32_splat(at + threeSteps);
      low3 = addProducts(low3, pair, low);
      high3 = addProducts(high3, pair, high);
      weights += 16;
      at += 4;
    } while (at !== end);
  }
  v128.store(SUMS, low0);
  v128.store(SUMS, high0, 16);
  v128.store(SUMS, low1, 32);
  v128.store(SUMS, high1, 48);
  v128.store(SUMS, low2, 64);
  v128.store(SUMS, high2, 80);
  v128.store(SUMS, low3, 96);
  v128.store(SUMS, high3, 112);
}
