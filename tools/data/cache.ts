import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { buildPath } from "./paths.js";

/** A short digest of everything that a result depends on. */
export function fingerprint(...inputs: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update("\0");
  return hash.digest("hex").slice(0, 12);
}

/** Computes a JSON value once for each name, and keeps it under build/cache. */
export function cached<T>(name: string, compute: () => T): T {
  const path = buildPath(`cache/${name}.json`);
  // Read back even when fresh, so that a first run and a later one see the same values.
  if (!existsSync(path)) writeFileAtomically(path, JSON.stringify(compute()));
  return JSON.parse(readFileSync(path, "utf8"));
}

/** `cached`, for a value that takes awaiting. */
export async function cachedLater<T>(name: string, compute: () => Promise<T>): Promise<T> {
  const value = existsSync(buildPath(`cache/${name}.json`)) ? undefined : await compute();
  return cached(name, () => value as T);
}
