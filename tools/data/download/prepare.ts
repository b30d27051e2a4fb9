import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import type { Source } from "../manifest.js";
import type { Preparer } from "./preparers.js";
import { type DownloadOptions, downloadFiles } from "./repository.js";

export type FileState = "ready" | "missing" | "altered";

const sha256 = (contents: Uint8Array | string): string => createHash("sha256").update(contents).digest("hex");

function stateOf(path: string, checksum: string): FileState {
  if (!existsSync(path)) return "missing";
  const bytes = readFileSync(path);
  try {
    return sha256(path.endsWith(".gz") ? gunzipSync(bytes) : bytes) === checksum ? "ready" : "altered";
  } catch {
    return "altered";
  }
}

/** How each of a source's files stands in a data folder. */
export const checkFiles = ({ files = {} }: Source, folder: string): [file: string, state: FileState][] =>
  Object.entries(files).map(([file, checksum]) => [file, stateOf(join(folder, file), checksum)]);

/** Writes those of a source's files that are missing or altered, and returns them. It writes none that fails its checksum. */
export function prepareSource(source: Source, prepare: Preparer, folder: string, options: DownloadOptions): string[] {
  const wanted = checkFiles(source, folder).flatMap(([file, state]) => (state === "ready" ? [] : file));
  if (wanted.length === 0) return [];
  const prepared = prepare(downloadFiles(source.from[0], options));
  for (const file of wanted) {
    const [found, expected] = [sha256(prepared[file]), source.files?.[file]];
    if (found !== expected) throw new Error(`${file} came out with the SHA-256 ${found}; the manifest has ${expected}`);
    writeFileAtomically(join(folder, file), prepared[file]);
  }
  return wanted;
}
