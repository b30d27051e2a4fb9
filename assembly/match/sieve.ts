// Keeps the prototypes whose signs differ least from the embedding's.

import { arena, clear } from "../memory";
import { EMBEDDING } from "../network/activations";
import { BARRED, handicaps } from "./characters";
import { distanceBytes, owners, PLANE_BYTES, prototypeCount, signs } from "./prototypes";

export const SIEVE_SIZE: i32 = 400;

/** The survivors' indices, as ascending i32. */
export const SURVIVORS: usize = memory.data(400 * 4, 16);
export let survivorCount: i32 = 0;

/** In the plain build: how many prototypes lie at each distance, as i32. */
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

/** With SIMD: writes distances sixteen at a time, for as long as their owners lie close together. Returns how many. */
function measureSixteens(low: u64, high: u64): usize {
  const count = <usize>prototypeCount & ~15;
  const distances = arena;
  for (let at = distances, plane = signs; at < distances + count; at += 4, plane += 4 * PLANE_BYTES) {
    store<u8>(at, popcnt(load<u64>(plane) ^ low) + popcnt(load<u64>(plane, 8) ^ high));
    store<u8>(at, popcnt(load<u64>(plane, 16) ^ low) + popcnt(load<u64>(plane, 24) ^ high), 1);
    store<u8>(at, popcnt(load<u64>(plane, 32) ^ low) + popcnt(load<u64>(plane, 40) ^ high), 2);
    store<u8>(at, popcnt(load<u64>(plane, 48) ^ low) + popcnt(load<u64>(plane, 56) ^ high), 3);
  }
  let done: usize = 0;
  for (let owner = owners; done < count; done += 16, owner += 32) {
    const first = <usize>load<u16>(owner);
    if (<usize>load<u16>(owner, 30) - first > 15) break;
    const firsts = v128.load16_splat(owner);
    const places = i8x16.narrow_i16x8_u(i16x8.sub(v128.load(owner), firsts), i16x8.sub(v128.load(owner, 16), firsts));
    const own = i8x16.swizzle(v128.load(handicaps + first), places);
    v128.store(distances + done, i8x16.add_sat_u(v128.load(distances + done), own));
  }
  return done;
}

/** Writes each prototype's distance to the arena, and bars the rest of the last 32. No branch depends on the data. */
function measureDistances(): void {
  const low = signWord(0);
  const high = signWord(64);
  const handicapOf = handicaps;
  const end = arena + <usize>prototypeCount;
  if (!ASC_FEATURE_SIMD) clear(HISTOGRAM, 256 * 4);
  const done: usize = ASC_FEATURE_SIMD ? measureSixteens(low, high) : 0;
  let plane = signs + done * PLANE_BYTES;
  for (let at = arena + done, owner = owners + done * 2; at < end; at++, plane += PLANE_BYTES, owner += 2) {
    const bits = <i32>(popcnt(load<u64>(plane) ^ low) + popcnt(load<u64>(plane, 8) ^ high));
    const distance = min(bits + load<u8>(handicapOf + <usize>load<u16>(owner)), BARRED);
    if (!ASC_FEATURE_SIMD)
      store<i32>(<usize>(distance << 2), load<i32>(<usize>(distance << 2), HISTOGRAM) + 1, HISTOGRAM);
    store<u8>(at, distance);
  }
  for (let at = end; at < arena + distanceBytes(); at++) store<u8>(at, BARRED);
}

/** A bit for each of the 32 distances from an address on that is no more than `edge`. */
function withinEdge(distances: usize, edge: i32): i32 {
  let bits = 0;
  for (let i: usize = 0; i < 32; i += ASC_FEATURE_SIMD ? 16 : 1) {
    const within = ASC_FEATURE_SIMD
      ? i8x16.bitmask(i8x16.le_u(v128.load(distances + i), i8x16.splat(<i8>edge)))
      : <i32>(<i32>load<u8>(distances + i) <= edge);
    bits |= within << (<i32>i);
  }
  return bits;
}

/** How many prototypes are nearer than `edge`. With SIMD, eight such counts cost less than a histogram. */
function countNearer(edge: i32): i32 {
  let count = 0;
  if (ASC_FEATURE_SIMD) {
    const limits = i8x16.splat(<i8>(edge - 1));
    const end = arena + distanceBytes();
    let at = arena;
    do {
      count += popcnt(i8x16.bitmask(i8x16.le_u(v128.load(at), limits)));
      count += popcnt(i8x16.bitmask(i8x16.le_u(v128.load(at, 16), limits)));
      at += 32;
    } while (at < end);
  } else for (let distance = 0; distance < edge; distance++) count += load<i32>(<usize>(distance << 2), HISTOGRAM);
  return count;
}

/** Keeps `size` prototypes, from 1 to SIEVE_SIZE, for the last embedding. Ties at the edge go to the lower index. */
export function sieveTo(size: i32): i32 {
  measureDistances();
  // The furthest edge that the nearer prototypes leave a place at.
  let edge = 0;
  let placesAtEdge = size;
  for (let step = 128; step > 0; step >>= 1) {
    const places = edge + step < BARRED ? size - countNearer(edge + step) : 0;
    if (places <= 0) continue;
    edge += step;
    placesAtEdge = places;
  }
  const distances = arena;
  let kept = 0;
  for (let first = 0; first < prototypeCount && kept < size; first += 32) {
    for (let bits = withinEdge(distances + <usize>first, edge); bits !== 0 && kept < size; bits &= bits - 1) {
      const prototype = first + ctz(bits);
      placesAtEdge -= <i32>(<i32>load<u8>(distances + <usize>prototype) === edge);
      store<i32>(<usize>(kept << 2), prototype, SURVIVORS);
      kept += <i32>(<i32>load<u8>(distances + <usize>prototype) < edge) | <i32>(placesAtEdge >= 0);
    }
  }
  survivorCount = kept;
  return kept;
}

/** Sieves for the last embedding, and returns how many survive. */
export function sieve(): i32 {
  return sieveTo(SIEVE_SIZE);
}
