import type { PackBytes } from "../../core/pack/read.js";
import { type DownloadOptions, downloadPack } from "../../packs/download.js";

/** A pack's bytes, its address, or the name of a pack that a script tag has loaded. */
export type PackSource = PackBytes | string | URL;

export const isAddress = (source: PackSource): source is string | URL =>
  typeof source === "string" || source instanceof URL;

export async function getPack(source: PackSource, options: DownloadOptions): Promise<PackBytes> {
  if (!isAddress(source)) return source;
  // Where `hanpen pack embed --format script` puts a pack, in base64.
  const embedded = (globalThis as { hanpenPacks?: Record<string, unknown> }).hanpenPacks?.[`${source}`];
  if (typeof embedded !== "string") return downloadPack(source, options);
  const text = atob(embedded);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}
