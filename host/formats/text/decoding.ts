import { type Decoder, joinBytes } from "../../encodings/chunks.js";
import { createDecoder, type Encoding, findMark } from "../../encodings/encodings.js";
import type { Parser } from "../entries.js";

/** Stands for bytes that could not be decoded, so that a reader can refuse just the record that has them. */
export const UNDECODED = "\ufffd";

export const BAD_BYTES =
  "not valid text in the file's encoding (UTF-8 unless marked); save it as UTF-8, or name its encoding with --encoding";

const CJK = /[\u3000-\u9fff\uac00-\ud7a3]/;
/** One Han character in six, in GBK or EUC, is also a valid two-byte letter of UTF-8: 十 is ʮ. */
const TWO_BYTE = /[\u0080-\u07ff]/g;
/** Those of them that are not Latin-1, Greek or Cyrillic letters. */
const ODD_LETTER = /[\u0100-\u0390\u03ca-\u040f\u0450-\u07ff]/g;
/** The same, outside a Latin word. */
const ODD_TWO_BYTE = new RegExp(`(?<![A-Za-z])${ODD_LETTER.source}(?![A-Za-z])`, "g");

/** How many bytes at the end begin a UTF-8 character that goes on in the next chunk. */
function unfinishedLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && bytes[bytes.length - back] > 0x7f; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >= 0xc0) return back < Math.clz32(~byte << 24) ? back : 0;
  }
  return 0;
}

/** UTF-8, cut into whole characters here because TextDecoder is several times slower when it streams. */
function createUtf8Decoder(): Decoder {
  const decoder = createDecoder("utf-8");
  let waiting: Uint8Array = new Uint8Array(0);
  return {
    decode(chunk = new Uint8Array(0), options = { stream: false }) {
      const bytes = joinBytes(waiting, chunk);
      const end = bytes.length - (options.stream ? unfinishedLength(bytes) : 0);
      waiting = new Uint8Array(bytes.subarray(end));
      return decoder.decode(bytes.subarray(0, end));
    },
  };
}

/** UTF-8 that is only assumed. Until it shows a CJK character, letters that may be a code page's are not trusted. */
function createUnmarkedUtf8Decoder(): Decoder {
  const decoder = createUtf8Decoder();
  let ambiguous: RegExp | undefined = ODD_TWO_BYTE;
  return {
    decode(bytes, options) {
      const text = decoder.decode(bytes, options);
      if (!ambiguous || !/[^\0-\x7f]/.test(text)) return text;
      if (text.includes(UNDECODED)) ambiguous = TWO_BYTE;
      else if (ambiguous === ODD_TWO_BYTE && CJK.test(text)) ambiguous = undefined;
      return ambiguous ? text.replace(ambiguous, UNDECODED) : text;
    },
  };
}

/** An editor may save a file as UTF-8 and leave its declaration, so the first bytes beyond ASCII are checked. */
function createDeclaredDecoder(label: string): Decoder {
  let decoder = createDecoder(label);
  let checked = false;
  return {
    decode(bytes, options) {
      if (!checked && bytes?.some((byte) => byte > 0x7f)) {
        checked = true;
        const text = createUtf8Decoder().decode(bytes, options);
        if (CJK.test(text) && !text.includes(UNDECODED)) decoder = createUtf8Decoder();
      }
      return decoder.decode(bytes, options);
    },
  };
}

export interface EncodingHints {
  /** What the user said. Only a byte-order mark outranks it. */
  stated?: Encoding;
  /** UTF-16, as the zero bytes show. */
  wide?: Encoding;
  /** What the file says of itself, as a label that `createDecoder` takes. */
  declared?: string;
}

/** The decoder for a file that begins with `head`. A byte-order mark comes out as U+FEFF. */
export function chooseDecoder(head: Uint8Array, { stated, wide, declared }: EncodingHints): Decoder {
  const known = findMark(head)?.encoding ?? stated ?? wide;
  if (known) return known === "utf-8" ? createUtf8Decoder() : createDecoder(known);
  return declared ? createDeclaredDecoder(declared) : createUnmarkedUtf8Decoder();
}

/** In a format that begins with ASCII, UTF-16 without a mark shows in the zero byte of the first character. */
export function findWideEncoding([first, second]: Uint8Array): Encoding | undefined {
  if (first > 0 && second === 0) return "utf-16le";
  return first === 0 && second > 0 ? "utf-16be" : undefined;
}

/** Feeds a parser with decoded text whose lines all end in a line feed. */
export function decodeInto(parser: Parser, decoder: Decoder): Parser<Uint8Array> {
  let endedInReturn = false;
  const pass = (text: string): void => {
    if (text === "") return;
    const piece = endedInReturn && text[0] === "\n" ? text.slice(1) : text;
    endedInReturn = text.endsWith("\r");
    parser.write(piece.includes("\r") ? piece.replace(/\r\n?/g, "\n") : piece);
  };
  return {
    write: (bytes) => pass(decoder.decode(bytes, { stream: true })),
    end() {
      pass(decoder.decode());
      parser.end();
    },
    flush: () => parser.flush?.(),
  };
}

/** Lets a writer spell out the letters that would be ambiguous when its file is read back. */
export const escapeAmbiguous = (text: string, spell: (unit: number) => string): string =>
  text.replace(ODD_LETTER, (letter) => spell(letter.charCodeAt(0)));
