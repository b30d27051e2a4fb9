// The product of the query with a prototype's codes. Both builds reach the same whole number, each in its fastest way.

import { arena } from "../memory";
import { DIMENSIONS } from "../network/layers";
import { lowPlanes, PLANE_BYTES, signs } from "./prototypes";
import { queryValue } from "./query";

/** With SIMD, the query in the order in which `addNibbles` meets the codes. */
function permute(): void {
  for (let dimension: usize = 0; dimension < <usize>DIMENSIONS; dimension++) {
    const vector = ((dimension & 3) << 2) | ((dimension >> 2) & 3);
    store<i16>(arena + (vector << 4) + ((dimension >> 4) << 1), queryValue(dimension));
  }
}

/** Without, a table: for each byte of a plane and each value of it, the i16 sum of the query where its bits are set. */
function tabulate(): void {
  for (let dimension: usize = 0; dimension < <usize>DIMENSIONS; dimension++) {
    const value = queryValue(dimension);
    const table = arena + ((dimension >> 3) << 9);
    const filled = (<usize>2) << (dimension & 7);
    store<i16>(table, 0);
    for (let at = table; at < table + filled; at += 2) store<i16>(at + filled, load<i16>(at) + value);
  }
}

/** Lays the query out in the arena, for `productWith`. */
export function prepareProducts(): void {
  if (ASC_FEATURE_SIMD) permute();
  else tabulate();
}

function planeSum(plane: usize): i32 {
  let sum = 0;
  for (let at = plane, table = arena; at < plane + PLANE_BYTES; at += 4, table += 2048) {
    sum += <i32>load<i16>(table + ((<usize>load<u8>(at)) << 1));
    sum += <i32>load<i16>(table + ((<usize>load<u8>(at, 1)) << 1), 512);
    sum += <i32>load<i16>(table + ((<usize>load<u8>(at, 2)) << 1), 1024);
    sum += <i32>load<i16>(table + ((<usize>load<u8>(at, 3)) << 1), 1536);
  }
  return sum;
}

/** Each i16 of `codes` holds four codes. */
function addNibbles(sums: v128, codes: v128, query: usize): v128 {
  const nibble = i16x8.splat(15);
  const first = i32x4.dot_i16x8_s(v128.and(codes, nibble), v128.load(query));
  const second = i32x4.dot_i16x8_s(v128.and(i16x8.shr_u(codes, 4), nibble), v128.load(query, 16));
  const third = i32x4.dot_i16x8_s(v128.and(i16x8.shr_u(codes, 8), nibble), v128.load(query, 32));
  const fourth = i32x4.dot_i16x8_s(i16x8.shr_u(codes, 12), v128.load(query, 48));
  return i32x4.add(i32x4.add(sums, i32x4.add(first, second)), i32x4.add(third, fourth));
}

/** The sum over the dimensions of the query times the prototype's code, from 0 to 15. */
export function productWith(prototype: i32): i32 {
  const top = signs + <usize>prototype * PLANE_BYTES;
  const planes = lowPlanes + <usize>prototype * 3 * PLANE_BYTES;
  if (!ASC_FEATURE_SIMD) {
    let sum = planeSum(top);
    for (let plane: usize = 0; plane < 3; plane++) sum = 2 * sum + planeSum(planes + plane * PLANE_BYTES);
    return sum;
  }
  // Two rounds of swaps gather the planes' bits into nibbles: first in pairs, then the pairs.
  const odd = i8x16.splat(<i8>0xaa);
  const upper = i8x16.splat(<i8>0xcc);
  const highEven = v128.bitselect(i16x8.shl(v128.load(top), 1), v128.load(planes), odd);
  const highOdd = v128.bitselect(v128.load(top), i16x8.shr_u(v128.load(planes), 1), odd);
  const lowEven = v128.bitselect(i16x8.shl(v128.load(planes, 16), 1), v128.load(planes, 32), odd);
  const lowOdd = v128.bitselect(v128.load(planes, 16), i16x8.shr_u(v128.load(planes, 32), 1), odd);
  let sums = addNibbles(i32x4.splat(0), v128.bitselect(i16x8.shl(highEven, 2), lowEven, upper), arena);
  sums = addNibbles(sums, v128.bitselect(i16x8.shl(highOdd, 2), lowOdd, upper), arena + 64);
  sums = addNibbles(sums, v128.bitselect(highEven, i16x8.shr_u(lowEven, 2), upper), arena + 128);
  sums = addNibbles(sums, v128.bitselect(highOdd, i16x8.shr_u(lowOdd, 2), upper), arena + 192);
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}
