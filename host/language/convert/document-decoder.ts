import { HanpenError } from "../../core/errors.js";
import { type Decoder, joinBytes } from "../../encodings/chunks.js";
import { createDecoder, type Encoding, findMark } from "../../encodings/encodings.js";
import { describeForeign, SIGNATURE_BYTES } from "../../encodings/signatures.js";
import { detectEncoding, firstNonAsciiByte, SAMPLE_BYTES, type Surprisal } from "./detect-encoding.js";

const LINE_FEED = 0x0a;

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Turns a file's bytes into text as they arrive, exactly or not at all. A byte-order mark is dropped. */
export class DocumentDecoder {
  readonly #surprisal: Surprisal;
  readonly #stated: Encoding | undefined;
  readonly #flag: string;
  #encoding: Encoding | undefined;
  #decoder: Decoder | undefined;
  /** Fed the same bytes, to find the place of one that the other refuses. */
  #lenient: Decoder | undefined;
  #waiting: Uint8Array = new Uint8Array(0);
  #atStart = true;
  /** The line that has been reached, from 1. */
  line = 1;

  /** A byte-order mark outranks `stated`, and that outranks a guess. Messages name `flag` as the way to state one. */
  constructor(surprisal: Surprisal, stated?: Encoding, flag = "--encoding") {
    this.#flag = flag;
    this.#surprisal = surprisal;
    this.#stated = stated;
  }

  /** Without a chunk, ends the file. */
  decode(chunk?: Uint8Array): string {
    const text = this.#decoder ? this.#decodeKnown(chunk, chunk === undefined) : this.#decodeUnknown(chunk);
    this.line += countLines(text);
    return text;
  }

  #decodeUnknown(chunk: Uint8Array | undefined): string {
    const ended = chunk === undefined;
    const bytes = joinBytes(this.#waiting, new Uint8Array(chunk ?? []));
    this.#waiting = bytes;
    if (bytes.length < SIGNATURE_BYTES && !ended) return "";
    const foreign = this.#atStart ? describeForeign(bytes) : undefined;
    if (foreign) throw new HanpenError("bad-text", foreign);
    const mark = this.#atStart ? findMark(bytes) : undefined;
    const encoding = mark?.encoding ?? this.#stated ?? this.#detect(bytes, ended);
    if (encoding) {
      this.#decoder = createDecoder(encoding, true);
      this.#encoding = encoding;
      this.#lenient = createDecoder(encoding);
      return this.#decodeKnown(bytes.subarray(mark?.length ?? 0), ended);
    }
    // ASCII need not wait for the choice, once there is too much of it to be the start of UTF-16.
    if (firstNonAsciiByte(bytes) >= 0 || (bytes.length < SAMPLE_BYTES && bytes.at(-1) !== LINE_FEED)) return "";
    this.#waiting = new Uint8Array(0);
    this.#atStart = false;
    return new TextDecoder().decode(bytes);
  }

  #detect(bytes: Uint8Array, ended: boolean): Encoding | undefined {
    try {
      return detectEncoding(bytes, ended, this.#surprisal);
    } catch (error) {
      if (!(error instanceof HanpenError)) throw error;
      throw new HanpenError(error.code, `${error.message}; save it as UTF-8, or name its encoding with ${this.#flag}`);
    }
  }

  #decodeKnown(bytes: Uint8Array | undefined, ended: boolean): string {
    const [decoder, lenient] = [this.#decoder, this.#lenient] as Decoder[];
    const rough = lenient.decode(bytes, { stream: !ended });
    try {
      return decoder.decode(bytes, { stream: !ended });
    } catch {
      const line = this.line + countLines(rough.slice(0, Math.max(rough.indexOf("\ufffd"), 0)));
      throw new HanpenError(
        "bad-text",
        `line ${line} is not valid ${this.#encoding}; ${this.#stated ? "check" : "name its encoding with"} ${this.#flag}`,
      );
    }
  }
}
