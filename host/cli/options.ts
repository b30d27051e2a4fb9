import { InvalidArgumentError, Option } from "commander";
import { badOption, HanpenError } from "../core/errors.js";
import { LANGUAGES, type Language, parseLanguage } from "../core/tags.js";
import { ENCODINGS, parseEncoding } from "../encodings/encodings.js";
import { bundledPackPath, readPackFile } from "../node/packs.js";

export interface PackOptions {
  lang?: Language;
  pack?: string;
}

export const INK_FILES = "ink in any format that hanpen reads, gzipped or not; standard input if none, or -";

export const langOption = (): Option =>
  new Option("-l, --lang <language>", `${LANGUAGES.join(", ")}, or an alias such as zh_TW`).argParser(parseLanguage);

export const packOption = (): Option => new Option("--pack <file>", "use this pack in place of the bundled one");

/** `what` is the input that it applies to. Its value is an `Encoding`. */
export const encodingOption = (what = "the input"): Option =>
  new Option("--encoding <name>", `of ${what}, if it is not UTF-8 or marked: ${ENCODINGS.join(", ")}`).argParser(
    parseEncoding,
  );

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1) throw new InvalidArgumentError("Give a whole number of at least 1.");
  return Number(text);
}

/** The file that `--pack` names, or else the bundled pack for a job and `--lang`. */
export function choosePackPath(job: string, { lang, pack }: PackOptions): string {
  if (pack !== undefined) return pack;
  if (lang === undefined) throw badOption(`give --lang (${LANGUAGES.join(", ")}) or --pack FILE`);
  return bundledPackPath(`${job}-${lang}`);
}

/** Gives a pack file's bytes to `open`, and names the file if they are refused. */
export async function openPackFile<T>(path: string, open: (pack: Uint8Array) => T | Promise<T>): Promise<T> {
  const pack = readPackFile(path);
  try {
    return await open(pack);
  } catch (error) {
    const refused = error instanceof HanpenError && error.code === "bad-pack";
    throw refused ? new HanpenError("bad-pack", `${path}: ${error.message}`) : error;
  }
}
