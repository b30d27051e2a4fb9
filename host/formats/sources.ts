import { describeValue, HanpenError } from "../core/errors.js";
import { peek } from "../encodings/chunks.js";
import { isGzip } from "../encodings/signatures.js";
import { FatalParseError } from "./entries.js";

type Piece = string | Uint8Array | ArrayBuffer;

/** A file's text or bytes, whole or as they arrive: a `File`, a response's body, or a stream of Node's. */
export type InkSource = Piece | Blob | ReadableStream<Piece> | AsyncIterable<Piece>;

const CHUNK_BYTES = 64 * 1024;
/** Gzip can grow a thousandfold, so it is fed in smaller pieces. */
const GZIP_PIECE_BYTES = 16 * 1024;

/** Safari's streams cannot be iterated. */
async function* drain<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

function piecesOf(source: InkSource): AsyncIterable<unknown> | unknown[] {
  if (typeof source !== "object" || source === null) return [source];
  if ("getReader" in source) return drain(source);
  if (Symbol.asyncIterator in source) return source;
  return "stream" in source ? drain(source.stream()) : [source];
}

function toBytes(piece: unknown): Uint8Array {
  if (ArrayBuffer.isView(piece)) return new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
  if (piece instanceof ArrayBuffer) return new Uint8Array(piece);
  const advice = typeof piece === "object" && piece !== null ? "; for parsed JSON, use inkFromJson" : "";
  throw new HanpenError("bad-ink", `ink must be text, bytes, a Blob or a stream, not ${describeValue(piece)}${advice}`);
}

/** Text is decoded already, so it gets a byte-order mark, which outranks any encoding that it declares. */
async function* toChunks(source: InkSource): AsyncGenerator<Uint8Array> {
  let carried = "\ufeff";
  for await (const piece of piecesOf(source)) {
    let bytes: Uint8Array;
    if (typeof piece === "string") {
      const text = carried === "\ufeff" && piece[0] === carried ? piece : carried + piece;
      carried = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      bytes = new TextEncoder().encode(text.slice(0, text.length - carried.length));
    } else bytes = toBytes(piece);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
  }
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  let sourceFault: { error: unknown } | undefined;
  let wake = (): void => {};
  /** Whether the reader is waiting. Node would otherwise unpack far ahead of it. */
  let isWanted = false;
  let isOver = false;
  /** A turn of the event loop lets the reader take what is unpacked already. */
  const pause = (): Promise<void> =>
    new Promise((resolve) => {
      if (isWanted || isOver) setTimeout(resolve);
      else wake = resolve;
    });
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += GZIP_PIECE_BYTES) {
          do await pause();
          while (!isWanted && !isOver);
          // A fault in the data reaches the reader by itself.
          if (isOver || (await writer.write(chunk.slice(at, at + GZIP_PIECE_BYTES)).catch(() => true))) return;
        }
      }
      await writer.close().catch(() => {});
    } catch (error) {
      sourceFault = { error };
      await writer.abort(error).catch(() => {});
    }
  };
  void feed();
  try {
    isWanted = true;
    for await (const chunk of drain(readable)) {
      isWanted = false;
      yield chunk;
      isWanted = true;
      wake();
    }
  } catch {
    throw sourceFault ? sourceFault.error : new FatalParseError("gzip", "the data is damaged or cut short");
  } finally {
    isOver = true;
    wake();
  }
}

/** The bytes of a source in chunks of a modest size, unpacked if they are gzip. */
export async function* contentsOf(source: InkSource): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(toChunks(source), ({ length }) => length >= 2);
  yield* isGzip(head) ? gunzip(chunks) : chunks;
}
