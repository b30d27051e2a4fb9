import { HanpenError } from "../../core/errors.js";
import { peek } from "../../encodings/chunks.js";
import type { Encoding } from "../../encodings/encodings.js";
import { describeForeign } from "../../encodings/signatures.js";
import { FatalParseError } from "../entries.js";
import { BAD_BYTES, chooseDecoder, decodeInto } from "./decoding.js";
import { LINE_TOO_LONG, splitLines } from "./lines.js";

const HEAD_BYTES = 4096;
const LAST_CODE_POINT = 0x10ffff;
/** What other encodings leave when read as UTF-8: U+FFFD, the zero bytes of UTF-16, the escapes of ISO 2022. */
const MISREAD = /\ufffd|(?![\t\v\f\cZ\x85])\p{Cc}/u;
const ESCAPE = /\\u([\da-f]{4})|&#x([\da-f]{1,6});|&#(\d{1,7});/gi;
const CODE_POINTS = /\bU\+([\da-f]{4,6})(?:(?:-|–|\.\.)(?:U\+)?([\da-f]{4,6}))?\b/gi;
const UNSEEN = /[\s\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}]/u;

/** Text that may begin with any character shows that it is UTF-16 by its line ends, if by anything. */
function findWideLineEnds(head: Uint8Array): Encoding | undefined {
  const found = new Set<Encoding>();
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] === 0x0a && head[at + 1] === 0) found.add("utf-16le");
    if (head[at] === 0 && head[at + 1] === 0x0a) found.add("utf-16be");
  }
  return found.size === 1 ? [...found][0] : undefined;
}

function undoEscape(written: string, unit?: string, hex?: string, decimal?: string): string {
  const code = Number(decimal ?? `0x${unit ?? hex}`);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : written;
}

/** The distinct characters of a list or of any text, in NFC and in order of appearance, without spaces or controls. */
export async function readCharacterList(source: AsyncIterable<Uint8Array>, stated?: Encoding): Promise<string[]> {
  const { head, chunks } = await peek(source, ({ length }) => length >= HEAD_BYTES);
  const characters = new Set<string>();
  const listed = new Uint8Array(LAST_CODE_POINT + 1);
  const addRange = (_written: string, from: string, to: string = from): string => {
    const last = Math.min(Number(`0x${to}`), LAST_CODE_POINT);
    for (let code = listed.indexOf(0, Number(`0x${from}`)); code >= 0 && code <= last; code = listed.indexOf(0, code)) {
      listed[code] = 1;
      for (const character of String.fromCodePoint(code).normalize("NFC")) characters.add(character);
    }
    return "";
  };
  const lines = splitLines({
    line(text, number) {
      if (MISREAD.test(text)) throw new FatalParseError(`line ${number}`, describeForeign(head) ?? BAD_BYTES);
      const plain = text.replace(CODE_POINTS, addRange).replace(ESCAPE, undoEscape);
      for (const character of plain.normalize("NFC")) characters.add(character);
    },
    overlong(number) {
      throw new FatalParseError(`line ${number}`, LINE_TOO_LONG);
    },
    end() {},
  });
  const parser = decodeInto(lines, chooseDecoder(head, { stated, wide: findWideLineEnds(head) }));
  try {
    for await (const chunk of chunks) parser.write(chunk);
    parser.end();
  } catch (error) {
    throw error instanceof FatalParseError ? new HanpenError("bad-text", `${error.place}: ${error.message}`) : error;
  }
  return [...characters].filter((character) => !UNSEEN.test(character));
}
