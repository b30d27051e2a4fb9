import { createReadStream } from "node:fs";
import { HanpenError } from "../core/errors.js";
import { peek } from "../encodings/chunks.js";
import { isGzip } from "../encodings/signatures.js";
import { describeFileError } from "./file-errors.js";

const CHUNK_BYTES = 64 * 1024;

/** How messages name an input; `-` is standard input. */
export const inputName = (file: string): string => (file === "-" ? "standard input" : file);

/** A fault of the file rather than of what it holds. Its message has the file's name. */
export class InputError extends HanpenError {
  constructor(file: string, cause: string) {
    super("bad-text", `${inputName(file)}: ${cause}`);
  }
}

/** A file's bytes, or standard input's for `-`, as they arrive. */
export async function* readChunks(file: string): AsyncGenerator<Buffer> {
  try {
    if (file !== "-") yield* createReadStream(file, { highWaterMark: CHUNK_BYTES });
    else if (!process.stdin.destroyed) yield* process.stdin;
  } catch (error) {
    throw new InputError(file, describeFileError(error));
  }
}

/** The same, unpacked if they are gzip. */
export async function* readContents(file: string): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(readChunks(file), ({ length }) => length >= 2);
  if (!isGzip(head)) return yield* chunks;
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // The pipeline hands any fault to its last stream, which throws it here.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(file, `damaged gzip data: ${(error as Error).message}`);
  }
}

/** Runs some work on a file's contents, and names the file if they are refused. */
export async function namingFile<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof HanpenError) || error instanceof InputError) throw error;
    throw new HanpenError(
      error.code,
      `${inputName(file)}${/^line \d/.test(error.message) ? "," : ":"} ${error.message}`,
    );
  }
}
