import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Ink, reference strokes and text: kept outside the repository, under their own terms. */
const DATA = process.env.HANPEN_DATA ?? join(ROOT, "../shared/data");

export const hasData: boolean = existsSync(DATA);

export function dataPath(relative: string): string {
  const path = join(DATA, relative);
  if (!existsSync(path)) throw new Error(`${path} is missing; set HANPEN_DATA to the data folder`);
  return path;
}

/** The non-empty lines of a UTF-8 file, gzipped or not. */
export function fileLines(path: string): string[] {
  const bytes = readFileSync(path);
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("utf8").split(/\r?\n/).filter(Boolean);
}

export const dataLines = (relative: string): string[] => fileLines(dataPath(relative));

export const dataRecords = <T>(relative: string): T[] => dataLines(relative).map((line) => JSON.parse(line));

/** A path under the ignored folder for checkpoints, caches and reports. */
export const buildPath = (relative: string): string => join(ROOT, "build", relative);

export const modelPath = (name: string): string => join(ROOT, "models", `${name}.hpk`);

export const bundledPackNames = (): string[] =>
  readdirSync(join(ROOT, "models"))
    .flatMap((file) => /^(.*)\.hpk$/.exec(file)?.[1] ?? [])
    .sort();
