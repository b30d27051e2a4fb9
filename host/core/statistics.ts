export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

export const sumOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** The value that a share of the values lie below. There must be at least one. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.min(Math.floor(share * values.length), values.length - 1)];
}

/** The same, where each value counts for its `weight`. */
export function weightedQuantile(values: readonly number[], share: number, weight: (value: number) => number): number {
  let rest = share * sumOf(values, weight);
  const sorted = Float64Array.from(values).sort();
  for (const value of sorted) {
    rest -= weight(value);
    if (rest <= 0) return value;
  }
  return sorted[sorted.length - 1];
}

/** Undefined if there are no items. */
export function medianOf<T>(items: readonly T[], value: (item: T) => number): number | undefined {
  return items.length > 0 ? quantile(items.map(value), 0.5) : undefined;
}
