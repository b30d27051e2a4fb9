/** How many of a histogram's values lie from `low` to `high`. */
export function countBetween(histogram: Int32Array, low: number, high: number): number {
  let count = 0;
  for (let value = Math.max(Math.ceil(low), 0); value <= Math.min(high, 255); value++) count += histogram[value];
  return count;
}

/** The quantile of a histogram's values from `low` up. */
export function histogramQuantile(histogram: Int32Array, share: number, low = 0): number {
  let value = Math.min(Math.ceil(low), 255);
  for (let rest = share * countBetween(histogram, low, 255) - histogram[value]; rest > 0; rest -= histogram[value])
    value++;
  return value;
}
