// A folder of a user's own text, to train a text pack on.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Credit } from "../../../host/core/pack/layout.js";
import type { Encoding } from "../../../host/encodings/encodings.js";
import { BAD_BYTES, chooseDecoder } from "../../../host/formats/text/decoding.js";
import { describeFileError } from "../../../host/node/file-errors.js";
import { readContents } from "../../../host/node/input.js";
import { thousands } from "../../common/table.js";

export interface OwnText {
  lines: string[];
  credit: Credit;
}

const HAN = { name: "Han characters", pattern: /\p{Script=Han}/gu };
const SCRIPTS = {
  "zh-Hans": HAN,
  "zh-Hant": HAN,
  ja: { name: "kana", pattern: /[ぁ-ヺ]/g },
  ko: { name: "Hangul syllables", pattern: /[가-힣]/g },
};
const LEAST_IN_SCRIPT = 1000;
/** About what the bundled packs learned from. Counting takes memory in proportion. */
const MOST_CHARACTERS = 20_000_000;
const TEXT_FILE = /\.txt(\.gz)?$/i;
/** What other encodings leave when read as UTF-8: U+FFFD, the zero bytes of UTF-16, the escapes of ISO 2022. */
const MISREAD = /\ufffd|(?![\t\v\f\cZ])\p{Cc}/u;

function listFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    return statSync(path).isDirectory() ? listFiles(path) : path;
  });
}

async function readLines(file: string, stated?: Encoding): Promise<string[]> {
  const bytes = await buffer(readContents(file));
  const lines = chooseDecoder(bytes, { stated })
    .decode(bytes)
    .split(/\r\n|[\r\n\u0085\u2028\u2029]/);
  const misread = lines.findIndex((line) => MISREAD.test(line));
  if (misread >= 0) throw new Error(`${file}, line ${misread + 1}: ${BAD_BYTES}`);
  return lines.map((line) =>
    line
      .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .normalize("NFC"),
  );
}

/** The distinct lines of the .txt and .txt.gz files in and below a folder, tidied as those of the corpora are. */
export async function readOwnText(
  folder: string,
  language: keyof typeof SCRIPTS,
  encoding?: Encoding,
): Promise<string[]> {
  let files: string[];
  try {
    files = listFiles(folder);
  } catch (error) {
    throw new Error(`${(error as NodeJS.ErrnoException).path}: ${describeFileError(error)}`);
  }
  const skipped = files.filter((file) => !TEXT_FILE.test(file));
  if (skipped.length === files.length) throw new Error(`${folder} has no .txt or .txt.gz file`);
  if (skipped.length > 0)
    console.error(`files left out as not .txt or .txt.gz: ${skipped.length}, first ${skipped[0]}`);

  const { name, pattern } = SCRIPTS[language];
  const lines = new Set<string>();
  let [characters, inScript] = [0, 0];
  for (const file of files.filter((each) => TEXT_FILE.test(each))) {
    for (const line of await readLines(file, encoding)) {
      if (line === "" || lines.has(line)) continue;
      lines.add(line);
      characters += line.length;
      if (characters > MOST_CHARACTERS)
        throw new Error(`${file}: the text passes the limit of ${thousands(MOST_CHARACTERS)} characters here`);
      if (inScript < LEAST_IN_SCRIPT) inScript += line.match(pattern)?.length ?? 0;
    }
  }
  if (inScript < LEAST_IN_SCRIPT)
    throw new Error(`${folder} has ${inScript} ${name}; a pack for ${language} needs ${thousands(LEAST_IN_SCRIPT)}`);
  return [...lines];
}
