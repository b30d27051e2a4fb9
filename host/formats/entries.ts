import { type ErrorCode, HanpenError } from "../core/errors.js";
import { peek } from "../encodings/chunks.js";

/** One record of a file. It is built only when asked for, so that a batch of entries stays small. */
export interface Entry<T> {
  /** For messages: `line 3`, or `byte 120` in a binary file. */
  place: string;
  /** Throws a HanpenError if the record is bad. */
  read(): T;
}

export type Emit<T> = (entry: Entry<T>) => void;

/** Takes a file in pieces, cut anywhere, and emits its entries. It throws nothing but `FatalParseError`. */
export interface Parser<Piece = string> {
  write(piece: Piece): void;
  end(): void;
  /** Emits the whole records that it still holds, when the rest of the file cannot be had. */
  flush?(): void;
}

/** An error after which nothing more of a file can be read. */
export class FatalParseError extends Error {
  readonly place: string;

  constructor(place: string, cause: string) {
    super(cause);
    this.place = place;
  }
}

export const errorEntry = (code: ErrorCode, place: string, cause: string): Entry<never> => ({
  place,
  read() {
    throw new HanpenError(code, cause);
  },
});

/** One kind of file. */
export interface FileKind<T> {
  code: ErrorCode;
  /** Whether these first bytes are enough to choose a parser. */
  isEnough(head: Uint8Array): boolean;
  open(head: Uint8Array, emit: Emit<T>): Parser<Uint8Array> | Promise<Parser<Uint8Array>>;
}

/** Parses a file as it arrives, giving the entries that each chunk completes. A fatal error is the last entry. */
export async function* parseChunks<T>(
  source: AsyncIterable<Uint8Array>,
  kind: FileKind<T>,
): AsyncGenerator<Entry<T>[]> {
  const entries: Entry<T>[] = [];
  let parser: Parser<Uint8Array> | undefined;
  try {
    const { head, chunks } = await peek(source, kind.isEnough);
    for await (const chunk of chunks) {
      parser ??= await kind.open(head, (entry) => entries.push(entry));
      parser.write(chunk);
      if (entries.length > 0) yield entries.splice(0);
    }
    parser?.end();
  } catch (error) {
    parser?.flush?.();
    if (!(error instanceof FatalParseError)) {
      yield entries;
      throw error;
    }
    entries.push(errorEntry(kind.code, error.place, error.message));
  }
  yield entries;
}
