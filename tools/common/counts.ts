export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function addCount<K>(counts: Map<K, number>, key: K, count = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** The keys, commonest first. */
export const byCount = <K>(counts: Map<K, number>): K[] => [...counts].sort((a, b) => b[1] - a[1]).map(([key]) => key);
