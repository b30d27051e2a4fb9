import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { badOption, HanpenError } from "../core/errors.js";
import { MAX_PACK_BYTES } from "../core/pack/layout.js";
import { describeFileError } from "./file-errors.js";

/** The path of a pack that ships with the package, by name: `pen-ja`. */
export function bundledPackPath(name: string): string {
  // Two folders up is the package root, from host/node and from every file of dist/lib.
  const path = fileURLToPath(new URL(`../../models/${encodeURIComponent(name)}.hpk`, import.meta.url));
  if (!existsSync(path)) throw badOption(`no pack named ${name} ships with hanpen`);
  return path;
}

/** A pack file's bytes. Their contents are checked by whatever opens them. */
export function readPackFile(path: string): Uint8Array {
  try {
    if (statSync(path).size <= MAX_PACK_BYTES) return readFileSync(path);
  } catch (error) {
    throw new HanpenError("bad-pack", `${path}: ${describeFileError(error)}`);
  }
  throw new HanpenError("bad-pack", `${path}: larger than the limit for a pack, ${MAX_PACK_BYTES} bytes`);
}

/** The bytes of a pack that ships with the package, by name: `pen-ja`. */
export function readBundledPack(name: string): Uint8Array {
  return readPackFile(bundledPackPath(name));
}
