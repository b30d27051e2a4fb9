import { existsSync } from "node:fs";
import { cached } from "./cache.js";
import { buildPath } from "./paths.js";

/** `cached`, for a value that takes awaiting. */
export async function cachedLater<T>(name: string, compute: () => Promise<T>): Promise<T> {
  const value = existsSync(buildPath(`cache/${name}.json`)) ? undefined : await compute();
  return cached(name, () => value as T);
}
