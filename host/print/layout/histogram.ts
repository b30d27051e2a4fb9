/** How many of a tally's values lie from `low` to `high`. */
export function countBetween(tally: Int32Array, low: number, high: number): number {
  let count = 0;
  for (let value = Math.max(Math.ceil(low), 0); value <= Math.min(high, 255); value++) count += tally[value];
  return count;
}

/** The quantile of a tally's values from `low` up. */
export function tallyQuantile(tally: Int32Array, share: number, low = 0): number {
  let value = Math.min(Math.ceil(low), 255);
  for (let rest = share * countBetween(tally, low, 255) - tally[value]; rest > 0; rest -= tally[value]) value++;
  return value;
}
