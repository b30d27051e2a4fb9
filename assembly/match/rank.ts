// Scores the sieve's survivors by their cosine with the embedding, plus a bonus for being common.

import { arena } from "../memory";
import { DIMENSIONS } from "../network/layers";
import { priorOf } from "./characters";
import {
  lengths,
  lowPlanes,
  ownerOf,
  PLANE_BYTES,
  priorWeight,
  prototypeCount,
  rejectCosine,
  signs,
  temperature,
} from "./prototypes";
import { QUERY_SCALE, queryValue, takeQuery } from "./query";
import { offer, startShortlist } from "./shortlist";
import { SURVIVORS, survivorCount } from "./sieve";

/**
 * Fills the arena with a table: for each byte of a plane and each value of that byte, the i16 sum of the embedding
 * over the dimensions whose bits are set. Returns the sum over all dimensions.
 */
function tabulate(): i32 {
  takeQuery();
  let total = 0;
  for (let dimension: usize = 0; dimension < <usize>DIMENSIONS; dimension++) {
    const value = queryValue(dimension);
    const table = arena + ((dimension >> 3) << 9);
    const filled = (<usize>2) << (dimension & 7);
    store<i16>(table, 0);
    if (ASC_FEATURE_SIMD && filled >= 16) {
      const values = i16x8.splat(<i16>value);
      for (let at = table; at < table + filled; at += 16) v128.store(at + filled, i16x8.add(v128.load(at), values));
    } else {
      for (let at = table; at < table + filled; at += 2) store<i16>(at + filled, load<i16>(at) + value);
    }
    total += value;
  }
  return total;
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

/** Makes the shortlist from the last sieve. Without prototypes it does nothing. */
export function rank(): void {
  if (prototypeCount === 0) return;
  const total = tabulate();
  startShortlist(temperature * rejectCosine);
  for (let survivor = 0; survivor < survivorCount; survivor++) {
    const prototype = load<i32>(<usize>(survivor << 2), SURVIVORS);
    const planes = lowPlanes + <usize>prototype * 3 * PLANE_BYTES;
    let sum = planeSum(signs + <usize>prototype * PLANE_BYTES);
    for (let plane: usize = 0; plane < 3; plane++) sum = 2 * sum + planeSum(planes + plane * PLANE_BYTES);
    // A code stands for its value less 7.5.
    const length = <f32>load<u16>(lengths + <usize>prototype * 2) / 256;
    const twiceProduct = 2 * sum - 15 * total;
    const cosine = <f32>twiceProduct / (QUERY_SCALE * 2 * length);
    const character = ownerOf(prototype);
    offer(character, temperature * (cosine + (priorWeight * priorOf(character)) / 255));
  }
}
