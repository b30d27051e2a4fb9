// Sums of products of listed inputs and a block of weights. Both builds reach the same whole numbers.
// A window is `rows` runs of `run` bytes, from an offset among the inputs on and `pitch` bytes apart.

import { entryAt, sumBefore, toOffsets, VALUE_BITS } from "./inputs";

/** An i32 for each output of a block. */
export const SUMS: usize = memory.data(32 * 4, 16);

function addProducts(sums: v128, pair: v128, weights: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(pair, weights));
}

/** The sums over whole i16 are those of their high bytes times 256, plus those of their low bytes, plus the `excess`. */
function storeSums(to: usize, whole: v128, high: v128, excess: v128): void {
  v128.store(to, i32x4.sub(i32x4.sub(whole, i32x4.shl(high, 8)), excess));
  v128.store(to, high, 32);
}

/** With `isWide` all 32 outputs of the block; without, the first 16. */
function sumInTwos(window: usize, block: usize, rows: i32, run: usize, pitch: usize, isWide: bool): void {
  let whole0 = i32x4.splat(0);
  let whole1 = whole0;
  let whole2 = whole0;
  let whole3 = whole0;
  let high0 = whole0;
  let high1 = whole0;
  let high2 = whole0;
  let high3 = whole0;
  let total = 0;
  const apart = toOffsets;
  // Each byte of input has sixteen of weights.
  let base = block - (window << 4);
  for (let row = 0, offset = window; row < rows; row++, offset += pitch, base += (run - pitch) << 4) {
    total += sumBefore(offset + run) - sumBefore(offset);
    let at = entryAt(offset);
    const end = entryAt(offset + run);
    if (at === end) continue;
    do {
      const pair = v128.load32_splat(at);
      const first = base + ((<usize>load<u16>(at + apart)) << 4);
      const second = base + ((<usize>load<u16>(at + apart, 2)) << 4);
      at += 4;
      let a = v128.load(first);
      let b = v128.load(second);
      let weights = i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
      whole0 = addProducts(whole0, pair, weights);
      high0 = addProducts(high0, pair, i16x8.shr_s(weights, 8));
      weights = i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
      whole1 = addProducts(whole1, pair, weights);
      high1 = addProducts(high1, pair, i16x8.shr_s(weights, 8));
      if (!isWide) continue;
      a = v128.load(first, 16);
      b = v128.load(second, 16);
      weights = i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
      whole2 = addProducts(whole2, pair, weights);
      high2 = addProducts(high2, pair, i16x8.shr_s(weights, 8));
      weights = i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
      whole3 = addProducts(whole3, pair, weights);
      high3 = addProducts(high3, pair, i16x8.shr_s(weights, 8));
    } while (at !== end);
  }
  const excess = i32x4.splat(total << 7);
  storeSums(SUMS, whole0, high0, excess);
  storeSums(SUMS + 16, whole1, high1, excess);
  if (!isWide) return;
  storeSums(SUMS + 64, whole2, high2, excess);
  storeSums(SUMS + 80, whole3, high3, excess);
}

function sumSingly(window: usize, block: usize, rows: i32, run: usize, pitch: usize): void {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let s5 = 0;
  let s6 = 0;
  let s7 = 0;
  for (let row: usize = 0, offset = window; row < <usize>rows; row++, offset += pitch) {
    // Each byte of input has four of weights.
    const base = block + ((row * run - offset) << 2);
    for (let at = entryAt(offset), end = entryAt(offset + run); at < end; at += 4) {
      const entry = load<i32>(at);
      const weights = base + <usize>(entry >>> VALUE_BITS);
      const value = (entry << (32 - VALUE_BITS)) >> (32 - VALUE_BITS);
      s0 += value * load<i8>(weights, 0);
      s1 += value * load<i8>(weights, 2);
      s2 += value * load<i8>(weights, 4);
      s3 += value * load<i8>(weights, 6);
      s4 += value * load<i8>(weights, 8);
      s5 += value * load<i8>(weights, 10);
      s6 += value * load<i8>(weights, 12);
      s7 += value * load<i8>(weights, 14);
    }
  }
  store<i32>(SUMS, s0, 0);
  store<i32>(SUMS, s1, 4);
  store<i32>(SUMS, s2, 8);
  store<i32>(SUMS, s3, 12);
  store<i32>(SUMS, s4, 16);
  store<i32>(SUMS, s5, 20);
  store<i32>(SUMS, s6, 24);
  store<i32>(SUMS, s7, 28);
}

/** Writes SUMS for at least the first `outputs` of a block. */
export function sumWindow(window: usize, block: usize, outputs: usize, rows: i32, run: usize, pitch: usize): void {
  if (!ASC_FEATURE_SIMD) sumSingly(window, block, rows, run, pitch);
  else if (outputs > 16) inline.always(sumInTwos(window, block, rows, run, pitch, true));
  else inline.always(sumInTwos(window, block, rows, run, pitch, false));
}
