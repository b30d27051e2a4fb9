import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A path under the ignored folder for checkpoints, caches and reports. */
export const buildPath = (relative: string): string => join(ROOT, "build", relative);

const BESIDE = join(ROOT, "../shared/data");

/** Ink, reference strokes, text and images: kept out of the repository, under their own terms. */
export const DATA: string = process.env.HANPEN_DATA || (existsSync(BESIDE) ? BESIDE : buildPath("data"));

export const hasDataFile = (relative: string): boolean => existsSync(join(DATA, relative));

/** Whether the folder also has what `npm run data` does not download: corpora, images and the other sets of ink. */
export const hasData: boolean = ["ink", "pages", "strokes", "text"].every(hasDataFile);

export function dataPath(relative: string): string {
  const path = join(DATA, relative);
  if (existsSync(path)) return path;
  const remedy = /^(ink|strokes)/.test(relative) ? "run `npm run data`, or " : "";
  throw new Error(`${path} is missing: ${remedy}name a folder that has it in HANPEN_DATA (see docs/training.md)`);
}

/** The non-empty lines of a UTF-8 file, gzipped or not. */
export function fileLines(path: string): string[] {
  const bytes = readFileSync(path);
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("utf8").split(/\r?\n/).filter(Boolean);
}

export const dataLines = (relative: string): string[] => fileLines(dataPath(relative));

export const dataRecords = <T>(relative: string): T[] => dataLines(relative).map((line) => JSON.parse(line));

export const modelPath = (name: string): string => join(ROOT, "models", `${name}.hpk`);

export const bundledPackNames = (): string[] =>
  readdirSync(join(ROOT, "models"))
    .flatMap((file) => /^(.*)\.hpk$/.exec(file)?.[1] ?? [])
    .sort();
