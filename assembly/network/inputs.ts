// Over half of a layer's inputs are zero. Those that are not are listed once, and every window then walks its stretch
// of that list. An input's offset counts bytes as if the rows that were listed lay end to end.

import { gridBytes, listRoom } from "./scratch";

/** A plain entry is an i32: a value, at most ±8191, in this many low bits, and above them the offset of its weights. */
export const VALUE_BITS: i32 = 14;
/** With SIMD, entries come in twos, from one cell. Their i16 values are at `entries`, and their u16 offsets so far on. */
export let toOffsets: usize = 0;

let entries: usize = 0;
/** At each cell's start: the bytes of the entries before it, and with SIMD the sum of their values. */
let marks: usize = 0;

/** With SIMD, for each set of eight lanes: the swizzle that brings them to the front. */
const GATHERS: usize = memory.data(ASC_FEATURE_SIMD ? 256 * 16 : 1, 16);

function fillGathers(): void {
  for (let lanes: usize = 1; lanes < 256; lanes++) {
    for (let rest = lanes, at = GATHERS + lanes * 16; rest !== 0; rest &= rest - 1, at += 2)
      store<u16>(at, ctz(rest) * 0x202 + 0x100);
  }
}

function markAt(offset: usize): usize {
  return marks + (offset >> (ASC_FEATURE_SIMD ? 1 : 3));
}

/** The first entry of the cell at an offset. */
export function entryAt(offset: usize): usize {
  return entries + (ASC_FEATURE_SIMD ? load<usize>(markAt(offset)) : (<usize>load<u16>(markAt(offset))) << 2);
}

/** With SIMD: the sum of the inputs before the cell at an offset. */
export function sumBefore(offset: usize): i32 {
  return load<i32>(markAt(offset), 4);
}

function listInTwos(input: usize, rows: usize, rowBytes: usize, pitch: usize, cellBytes: usize): void {
  if (load<u16>(GATHERS, 16) === 0) fillGathers();
  const first = entries;
  const apart = toOffsets;
  let next = first;
  let offset: usize = 0;
  const zero = i32x4.splat(0);
  let sums = zero;
  for (let row: usize = 0; row < rows; row++) {
    for (let at = input + row * pitch, end = at + rowBytes; at < end; ) {
      const cell = offset;
      const cellEnd = at + cellBytes;
      do {
        const values = v128.load(at);
        // Not i16x8.bitmask, which V8 compiles so that each round waits for the last.
        const lanes = <usize>i8x16.bitmask(i8x16.ne(i8x16.narrow_i16x8_s(values, zero), zero));
        const gather = v128.load(lanes << 4, GATHERS);
        v128.store(next, i8x16.swizzle(values, gather));
        v128.store(next + apart, i16x8.add(i16x8.shr_u(gather, 8), i16x8.splat(<i16>(offset - 1))));
        next += popcnt(lanes) << 1;
        sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(values));
        at += 16;
        offset += 16;
      } while (at !== cellEnd);
      // An odd one out is paired with a zero.
      store<i16>(next, 0);
      store<u16>(next + apart, cell);
      next += next & 2;
      const halves = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
      store<usize>(markAt(offset), next - first);
      store<i32>(markAt(offset), i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1), 4);
    }
  }
}

function listSingly(input: usize, rows: usize, rowBytes: usize, pitch: usize): void {
  const first = entries;
  let count: usize = 0;
  for (let row: usize = 0, offset: usize = 0; row < rows; row++) {
    for (let eight = input + row * pitch, end = eight + rowBytes; eight < end; eight += 16) {
      const isBlank = (load<u64>(eight) | load<u64>(eight, 8)) === 0;
      for (let at = offset; !isBlank && at < offset + 16; at += 2) {
        const value = <i32>load<i16>(eight + at - offset);
        const weight = <i32>(((at >> 2) << 4) | ((at >> 1) & 1));
        store<i32>(first + (count << 2), (weight << VALUE_BITS) | (value & ((1 << VALUE_BITS) - 1)));
        count += <usize>(value !== 0);
      }
      offset += 16;
      store<u16>(markAt(offset), count);
    }
  }
}

/** Lists some rows of i16 that lie `pitch` bytes apart. Together they are no larger than `gridBytes`. */
export function listInputs(input: usize, rows: usize, rowBytes: usize, pitch: usize, cellBytes: usize): void {
  entries = listRoom();
  toOffsets = gridBytes + 16;
  marks = entries + 2 * toOffsets;
  store<u64>(marks, 0);
  if (ASC_FEATURE_SIMD) listInTwos(input, rows, rowBytes, pitch, cellBytes);
  else listSingly(input, rows, rowBytes, pitch);
}
