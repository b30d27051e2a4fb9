// The plain build's sums of products. Over half of a layer's inputs are zero, so those that are not are listed
// once, and every window then walks its stretch of that list without a branch to mispredict.

/** An entry holds an input's value, at most ±8191, in this many low bits, and above them the offset of its weights. */
const VALUE_BITS: i32 = 14;

let grid: usize = 0;
/** For every eight inputs, a u16: how many entries come before them. */
let starts: usize = 0;
let entries: usize = 0;

/** What `listInputs` needs for an input of so many bytes. */
export function listBytes(inputBytes: usize): usize {
  return ASC_FEATURE_SIMD ? 0 : 2 * inputBytes + ((inputBytes >> 7) << 4) + 48;
}

/** Lists the i16 at `input` that are not zero, in `space`. */
export function listInputs(input: usize, bytes: usize, space: usize): void {
  if (ASC_FEATURE_SIMD) return;
  grid = input;
  entries = space;
  starts = space + 2 * bytes + 16;
  let count: usize = 0;
  for (let first: usize = 0; first < bytes; first += 16) {
    store<u16>(starts + (first >> 3), count);
    if ((load<u64>(input + first) | load<u64>(input + first, 8)) === 0) continue;
    for (let at = first; at < first + 16; at += 2) {
      const value = <i32>load<i16>(input + at);
      const weight = <i32>(((at >> 2) << 4) | ((at >> 1) & 1));
      store<i32>(space + (count << 2), (weight << VALUE_BITS) | (value & ((1 << VALUE_BITS) - 1)));
      count += <usize>(value !== 0);
    }
  }
  store<u16>(starts + (bytes >> 3), count);
}

function entryAt(offset: usize): usize {
  return entries + ((<usize>load<u16>(starts + (offset >> 3))) << 2);
}

/** As `sumOneCell`, for a window within the input that was last listed. */
export function sumListed(sums: usize, window: usize, block: usize, rows: i32, run: usize, pitch: usize): void {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let s5 = 0;
  let s6 = 0;
  let s7 = 0;
  for (let row: usize = 0, offset = window - grid; row < <usize>rows; row++, offset += pitch) {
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
  store<i32>(sums, s0, 0);
  store<i32>(sums, s1, 4);
  store<i32>(sums, s2, 8);
  store<i32>(sums, s3, 12);
  store<i32>(sums, s4, 16);
  store<i32>(sums, s5, 20);
  store<i32>(sums, s6, 24);
  store<i32>(sums, s7, 28);
}
