import type { Command } from "commander";
import { HanpenError, pastLimit } from "../../core/errors.js";
import { ENCODINGS, type Encoding, parseEncoding } from "../../encodings/encodings.js";
import type { Surprisal } from "../../language/convert/detect-encoding.js";
import { DocumentDecoder } from "../../language/convert/document-decoder.js";
import type { Target } from "../../language/convert/targets.js";
import { parseWordList } from "../../language/convert/word-list.js";
import { namingFile, readContents } from "../../node/input.js";
import { loadConverter, toOption } from "../language-options.js";
import { packOption } from "../options.js";
import { print, report } from "../output.js";

interface Options {
  to: Target;
  encoding?: Encoding;
  words?: string;
  wordsEncoding?: Encoding;
  protect: string[];
  pack?: string;
}

/** In UTF-16 units. */
const MAX_WORD_LIST = 8_000_000;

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

async function convert(files: string[], { to, encoding, words, wordsEncoding, protect, pack }: Options): Promise<void> {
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
    const stream = converter.stream({ to });
    try {
      await namingFile(file, async () => {
        for await (const text of readDocument(file, new DocumentDecoder(surprisal, encoding)))
          await print(stream.write(text));
      });
      await print(stream.end());
    } catch (error) {
      if (!(error instanceof HanpenError)) throw error;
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
