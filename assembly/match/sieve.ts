// Keeps the prototypes whose signs differ least from the embedding's.

import { arena, clear } from "../memory";
import { EMBEDDING } from "../network/activations";
import { BARRED, handicaps } from "./characters";
import { owners, PLANE_BYTES, prototypeCount, signs } from "./prototypes";

export const SIEVE_SIZE: i32 = 400;

/** The survivors' indices, as ascending i32. */
export const SURVIVORS: usize = memory.data(400 * 4, 16);
export let survivorCount: i32 = 0;

/** How many prototypes lie at each distance, as i32. */
const HISTOGRAM: usize = memory.data(256 * 4, 16);

export function dropSurvivors(): void {
  survivorCount = 0;
}

function signWord(firstDimension: usize): u64 {
  let word: u64 = 0;
  for (let bit: usize = 0; bit < 64; bit++) {
    word |= (<u64>(load<f32>(EMBEDDING + ((firstDimension + bit) << 2)) >= 0)) << (<u64>bit);
  }
  return word;
}

/** Writes each prototype's distance to the arena, and counts them. No branch depends on the data. */
function measureDistances(): void {
  const low = signWord(0);
  const high = signWord(64);
  const handicapOf = handicaps;
  clear(HISTOGRAM, 256 * 4);
  let owner = owners;
  for (
    let at = arena, end = at + <usize>prototypeCount, plane = signs;
    at < end;
    at++, plane += PLANE_BYTES, owner += 2
  ) {
    const bits = <i32>(popcnt(load<u64>(plane) ^ low) + popcnt(load<u64>(plane, 8) ^ high));
    const distance = min(bits + load<u8>(handicapOf + <usize>load<u16>(owner)), BARRED);
    store<i32>(<usize>(distance << 2), load<i32>(<usize>(distance << 2), HISTOGRAM) + 1, HISTOGRAM);
    store<u8>(at, distance);
  }
}

/** A bit for each of the 16 prototypes from `first` on that is no further than `edge`. */
function withinEdge(first: i32, edge: i32): i32 {
  const distances = arena + <usize>first;
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.le_u(v128.load(distances), i8x16.splat(<i8>edge)));
  let bits = 0;
  for (let i = 0; i < 16; i++) bits |= (<i32>(<i32>load<u8>(distances + <usize>i) <= edge)) << i;
  return bits;
}

/** Keeps `size` prototypes, from 1 to SIEVE_SIZE, for the last embedding. Ties at the edge go to the lower index. */
export function sieveTo(size: i32): i32 {
  measureDistances();
  let edge = 0;
  let placesAtEdge = size;
  for (; edge < BARRED - 1 && placesAtEdge > load<i32>(<usize>(edge << 2), HISTOGRAM); edge++) {
    placesAtEdge -= load<i32>(<usize>(edge << 2), HISTOGRAM);
  }
  const count = prototypeCount;
  let kept = 0;
  for (let first = 0; first < count; first += 16) {
    for (let bits = withinEdge(first, edge); bits !== 0; bits &= bits - 1) {
      const prototype = first + ctz(bits);
      if (prototype >= count || (<i32>load<u8>(arena + <usize>prototype) === edge && placesAtEdge-- <= 0)) continue;
      store<i32>(<usize>(kept << 2), prototype, SURVIVORS);
      kept++;
    }
  }
  survivorCount = kept;
  return kept;
}

/** Sieves for the last embedding, and returns how many survive. */
export function sieve(): i32 {
  return sieveTo(SIEVE_SIZE);
}
