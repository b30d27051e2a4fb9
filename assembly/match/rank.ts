// Scores the sieve's survivors by their cosine with the embedding, plus a bonus for being common.

import { arena } from "../memory";
import { DIMENSIONS } from "../network/layers";
import { priorOf } from "./characters";
import { prepareProducts, productWith } from "./products";
import {
  lengths,
  lowPlanes,
  ownerOf,
  PLANE_BYTES,
  PRODUCT_BYTES,
  priorWeight,
  prototypeCount,
  rejectCosine,
  temperature,
} from "./prototypes";
import { QUERY_SCALE, queryValue, takeQuery } from "./query";
import { offer, startShortlist } from "./shortlist";
import { SURVIVORS, survivorCount } from "./sieve";

/** Makes the shortlist from the last sieve. Without prototypes it does nothing. */
export function rank(): void {
  if (prototypeCount === 0) return;
  takeQuery();
  prepareProducts();
  let total = 0;
  for (let dimension: usize = 0; dimension < <usize>DIMENSIONS; dimension++) total += queryValue(dimension);
  const logits = arena + PRODUCT_BYTES;
  // WASM has no prefetch. In a loop as short as this, the reads of far-apart prototypes overlap.
  for (let at: usize = 0; at < (<usize>survivorCount) << 2; at += 4) {
    const planes = lowPlanes + <usize>load<i32>(at, SURVIVORS) * 3 * PLANE_BYTES;
    store<i32>(logits + at, load<u8>(planes) + load<u8>(planes + 3 * PLANE_BYTES - 1));
  }
  for (let survivor = 0; survivor < survivorCount; survivor++) {
    const prototype = load<i32>(<usize>(survivor << 2), SURVIVORS);
    // A code stands for its value less 7.5.
    const length = <f32>load<u16>(lengths + <usize>prototype * 2) / 256;
    const twiceProduct = 2 * productWith(prototype) - 15 * total;
    const cosine = <f32>twiceProduct / (QUERY_SCALE * 2 * length);
    const bonus = (priorWeight * priorOf(ownerOf(prototype))) / 255;
    store<f32>(logits + <usize>(survivor << 2), temperature * (cosine + bonus));
  }
  startShortlist(temperature * rejectCosine);
  for (let survivor = 0; survivor < survivorCount; survivor++) {
    offer(ownerOf(load<i32>(<usize>(survivor << 2), SURVIVORS)), load<f32>(logits + <usize>(survivor << 2)));
  }
}
