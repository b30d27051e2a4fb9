import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Entry } from "../formats/entries.js";
import { MAX_RECORD_LENGTH } from "../formats/limits.js";
import { type InkOptions, type InkRecord, readInkRecords } from "../formats/read.js";
import { readContents } from "./input.js";

/**
 * Looks beside a UNIPEN file, and in any `include` folder above it, as on the UNIPEN discs. A name that would lead
 * out of those folders is not followed.
 */
function readIncluded(file: string, name: string): Uint8Array | undefined {
  if (file === "-" || isAbsolute(name) || name.split(/[\\/]/).includes("..")) return undefined;
  const folders = [dirname(resolve(file))];
  for (let above = folders[0], last = ""; above !== last; last = above, above = dirname(above)) {
    folders.push(join(above, "include"));
  }
  for (const folder of folders) {
    try {
      const stats = statSync(join(folder, name));
      if (stats.isFile() && stats.size <= MAX_RECORD_LENGTH) return readFileSync(join(folder, name));
    } catch {
      // It may be in the next folder.
    }
  }
  return undefined;
}

/** The records of an ink file in any format, or of standard input for `-`, in batches as they arrive. */
export const readInkFileRecords = (file: string, options: InkOptions = {}): AsyncGenerator<Entry<InkRecord>[]> =>
  readInkRecords(readContents(file), { ...options, include: (name) => readIncluded(file, name) });
