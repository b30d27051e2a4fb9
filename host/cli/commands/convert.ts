import { type Command, Option } from "commander";
import { HanpenError, pastLimit } from "../../core/errors.js";
import { ENCODINGS, type Encoding, findEncoding, findMark, parseEncoding } from "../../encodings/encodings.js";
import type { Surprisal } from "../../language/convert/detect-encoding.js";
import { DocumentDecoder } from "../../language/convert/document-decoder.js";
import type { Converter } from "../../language/convert/script-converter.js";
import type { Target } from "../../language/convert/targets.js";
import { parseWordList } from "../../language/convert/word-list.js";
import { guessMarkup, MARKUPS, MAX_DOCUMENT_LENGTH, type Markup } from "../../language/markup/names.js";
import { namingFile, readContents } from "../../node/input.js";
import { loadConverter, toOption } from "../language-options.js";
import { packOption } from "../options.js";
import { print, report } from "../output.js";

interface Options {
  to: Target;
  markup?: Markup;
  encoding?: Encoding;
  words?: string;
  wordsEncoding?: Encoding;
  protect: string[];
  pack?: string;
}

/** In UTF-16 units. */
const MAX_WORD_LIST = 8_000_000;
const DECLARED_ENCODING = /<(?:meta|\?xml)\s[^<>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)/i;

async function* readDocument(file: string, decoder: DocumentDecoder): AsyncGenerator<string> {
  for await (const chunk of readContents(file)) yield decoder.decode(chunk);
  yield decoder.decode();
}

async function readWordList(file: string, decoder: DocumentDecoder): Promise<Map<string, string>> {
  let list = "";
  for await (const text of readDocument(file, decoder)) {
    list += text;
    if (list.length <= MAX_WORD_LIST) continue;
    throw new HanpenError(
      "bad-text",
      `line ${decoder.line}: ${pastLimit("characters in a list of words", MAX_WORD_LIST)}`,
    );
  }
  return parseWordList(list);
}

/** The whole of a document. If the bytes do not show their encoding, the one that they declare is used. */
async function readMarkup(file: string, surprisal: Surprisal, stated?: Encoding): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of readContents(file)) {
    length += chunk.length;
    if (length > MAX_DOCUMENT_LENGTH) {
      const cause = pastLimit("bytes in a document with markup", MAX_DOCUMENT_LENGTH);
      throw new HanpenError("bad-text", `${cause}; --markup none converts a text of any length`);
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const decode = (encoding?: Encoding): string => {
    const decoder = new DocumentDecoder(surprisal, encoding);
    // Some players of subtitles know UTF-8 only by its byte-order mark.
    return (findMark(bytes) ? "\ufeff" : "") + decoder.decode(bytes) + decoder.decode();
  };
  try {
    return decode(stated);
  } catch (error) {
    const declared = findEncoding(DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 4096))?.[1] ?? "");
    if (stated || !declared) throw error;
    return decode(declared);
  }
}

async function convertFile(file: string, converter: Converter, surprisal: Surprisal, options: Options): Promise<void> {
  const { to, encoding, markup = guessMarkup(file) } = options;
  if (markup !== "none") {
    const { convertMarkup } = await import("../../language/markup/index.js");
    return print(convertMarkup(await readMarkup(file, surprisal, encoding), { converter, to, markup }));
  }
  const stream = converter.stream({ to });
  for await (const text of readDocument(file, new DocumentDecoder(surprisal, encoding)))
    await print(stream.write(text));
  await print(stream.end());
}

async function convert(files: string[], options: Options): Promise<void> {
  const { words, wordsEncoding, protect, pack } = options;
  let converter = await loadConverter(pack, { protect });
  const surprisal: Surprisal = (text) => converter.surprisal(text);
  if (words !== undefined) {
    const decoder = new DocumentDecoder(surprisal, wordsEncoding, "--words-encoding");
    converter = await loadConverter(pack, {
      protect,
      words: await namingFile(words, () => readWordList(words, decoder)),
    });
  }
  for (const file of files.length > 0 ? files : ["-"]) {
    try {
      await namingFile(file, () => convertFile(file, converter, surprisal, options));
    } catch (error) {
      if (!(error instanceof HanpenError) || error.code === "bad-option") throw error;
      report(error.message);
    }
  }
}

export function addConvertCommand(program: Command): void {
  program
    .command("convert")
    .description("convert between simplified and traditional Chinese, and print it as UTF-8")
    .argument("[files...]", "text in UTF-8, UTF-16, GB 18030 or Big5")
    .addOption(toOption("the script").makeOptionMandatory())
    .addOption(
      new Option(
        "--markup <kind>",
        "convert only the text of this kind of document; by default, by the file's name",
      ).choices(MARKUPS),
    )
    .option("--encoding <name>", `${ENCODINGS.join(", ")}; found by itself unless the text is doubtful`, parseEncoding)
    .option("--words <file>", "your own pairs: a word, a tab and its replacement on each line")
    .option("--words-encoding <name>", "the same as --encoding, for that file", parseEncoding)
    .option(
      "--protect <word>",
      "leave this word as it is; may be repeated",
      (word, all: string[]) => [...all, word],
      [],
    )
    .addOption(packOption())
    .action(convert);
}
