// The embedding in whole numbers, so that sums over it do not depend on their order.

import { EMBEDDING } from "../network/activations";
import { DIMENSIONS } from "../network/layers";

/** The length of the query, which keeps the sum of any eight of its values within an i16. */
export const QUERY_SCALE: f32 = 8192;

/** An i16 for each dimension. */
export const QUERY: usize = memory.data(128 * 2, 16);

/** Reads the last embedding into QUERY. */
export function takeQuery(): void {
  let squares: f32 = 0;
  for (let at = EMBEDDING; at < EMBEDDING + <usize>DIMENSIONS * 4; at += 4) squares += load<f32>(at) * load<f32>(at);
  const scale = QUERY_SCALE / sqrt(squares);
  for (let dimension: usize = 0; dimension < <usize>DIMENSIONS; dimension++) {
    const scaled = nearest(load<f32>(EMBEDDING + (dimension << 2)) * scale);
    // A damaged network can give NaN, which must not reach the conversion.
    store<i16>(QUERY + (dimension << 1), abs(scaled) <= 2 * QUERY_SCALE ? <i32>scaled : 0);
  }
}

export function queryValue(dimension: usize): i32 {
  return load<i16>(QUERY + (dimension << 1));
}
