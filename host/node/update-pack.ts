import { statSync } from "node:fs";
import { badOption, describeValue } from "../core/errors.js";
import type { PackMeta } from "../core/pack/layout.js";
import { type PackBytes, toBytes } from "../core/pack/read.js";
import { type DownloadOptions, downloadPack } from "../packs/download.js";
import { checkReplacement } from "../packs/replacement.js";
import { verifyPack } from "../packs/verify.js";
import { readPackFile } from "./packs.js";
import { writeFileAtomically } from "./write-file.js";

export interface UpdateOptions extends DownloadOptions {
  /** Replace the old pack even if it is for another job or language. */
  force?: boolean;
}

export const isWebAddress = (source: string | URL): boolean => /^https?:\/\//i.test(String(source));

function obtain(source: PackBytes | string | URL, options: DownloadOptions): Uint8Array | Promise<Uint8Array> {
  // A copy, so that what is written is what was verified.
  if (typeof source !== "string" && !(source instanceof URL)) return toBytes(source).slice();
  if (isWebAddress(source)) return downloadPack(source, options);
  throw badOption(`an update is bytes or an http(s) address, not ${describeValue(String(source))}`);
}

function readOld(path: string): Uint8Array | undefined {
  try {
    return statSync(path).isFile() ? readPackFile(path) : undefined;
  } catch {
    // No file, or one that cannot be read: neither is a pack to protect.
    return undefined;
  }
}

/**
 * Puts a pack at `path`, from bytes or from an address, once it has been opened as an application would open it.
 * Whatever fails, and whenever the process dies, `path` is the old pack or the new one.
 */
export async function updatePack(
  path: string,
  source: PackBytes | string | URL,
  options: UpdateOptions = {},
): Promise<PackMeta> {
  const update = await obtain(source, options);
  const meta = await verifyPack(update);
  if (!options.force) checkReplacement(readOld(path), update);
  options.signal?.throwIfAborted();
  writeFileAtomically(path, update);
  return meta;
}
