import { HanpenError } from "../../core/errors.js";
import type { Lattice } from "../../core/lattice.js";
import type { Encoding } from "../../encodings/encodings.js";
import { describeForeign, SIGNATURE_BYTES } from "../../encodings/signatures.js";
import { type Entry, FatalParseError, parseChunks } from "../entries.js";
import { parseDecimal } from "../sample.js";
import { BAD_BYTES, chooseDecoder, decodeInto, findWideEncoding, UNDECODED } from "../text/decoding.js";
import { findWrappedList, isObject } from "./layouts.js";
import { type Drain, type JsonLayout, JsonRecords } from "./records.js";

const isLattice = (value: unknown): boolean => isObject(value) && value.positions !== undefined;

function unquote(value: unknown): unknown {
  const number = typeof value === "string" ? parseDecimal(value) : Number.NaN;
  return Number.isNaN(number) ? value : number;
}

/** Undoes what saving does to a lattice: numbers in quotes, and digits out of them. The corrector checks the rest. */
function normalizeLattice(lattice: unknown): unknown {
  const positions = isObject(lattice) ? lattice.positions : lattice;
  for (const position of Array.isArray(positions) ? positions : []) {
    for (const candidate of Array.isArray(position) ? position : []) {
      if (typeof candidate !== "object" || candidate === null) continue;
      const { text, score, distance } = candidate;
      if (typeof text === "string" && text.includes(UNDECODED)) throw new HanpenError("bad-lattice", BAD_BYTES);
      if (Number.isInteger(text)) candidate.text = String(text);
      if (typeof score === "string" || score === null) candidate.score = unquote(score ?? undefined);
      if (typeof distance === "string" || distance === null) candidate.distance = unquote(distance ?? undefined);
    }
  }
  return lattice;
}

function listLattices(record: unknown): unknown[] {
  if (Array.isArray(record)) return record.some(isLattice) ? record : [record];
  return (isObject(record) && !isLattice(record) && findWrappedList(record, isLattice)) || [record];
}

/** Takes a lattice in one part, or a long one in several. It checks them, and may throw a HanpenError. */
export interface LatticeSink {
  add(part: Lattice): void;
}

/** The text up to a lattice's first position, where the lattice is the record or the first item of it. */
const HEAD = /^(?:\[\s*)?(?:\{[^[\]{}]*"positions"\s*:\s*)?\[\s*(?=\[\s*\{)/;

/** Hands the finished positions of a long lattice to a sink, so that its text is never held whole. */
class LatticeDrain<S extends LatticeSink> implements Drain {
  readonly #sink: S;
  #error: HanpenError | undefined;

  constructor(sink: S) {
    this.#sink = sink;
  }

  take(text: string): string {
    const head = HEAD.exec(text)?.[0] ?? "";
    const last = text.lastIndexOf("[");
    const finished = text.slice(head.length, last).trimEnd();
    if (head === "" || !finished.endsWith(",")) return text;
    try {
      // If this parses, the last bracket did begin a position, and was not inside one.
      const positions = JSON.parse(`[${finished.slice(0, -1)}]`);
      if (!this.#error) this.#sink.add(normalizeLattice(positions) as Lattice);
    } catch (error) {
      if (error instanceof SyntaxError) return text;
      if (!(error instanceof HanpenError)) throw error;
      this.#error = error;
    }
    return head + text.slice(last);
  }

  finish(rest: unknown): S {
    if (this.#error) throw this.#error;
    this.#sink.add(normalizeLattice(rest) as Lattice);
    return this.#sink;
  }
}

const latticeLayout = <S extends LatticeSink>(createSink: () => S): JsonLayout<S, LatticeDrain<S>> => ({
  code: "bad-lattice",
  // The first item of a bare lattice is an array of candidates.
  startsList: (item) => (item[0] === "{" ? /"positions"\s*:/.test(item) : /^\[\s*\[/.test(item)),
  startDrain: () => new LatticeDrain(createSink()),
  split: (record, drain) =>
    listLattices(record).map((each, i) => () => ((i === 0 && drain) || new LatticeDrain(createSink())).finish(each)),
});

/** For each lattice of a JSON file in any layout, a sink that has taken it; in batches as they arrive. */
export const readLatticeEntries = <S extends LatticeSink>(
  source: AsyncIterable<Uint8Array>,
  createSink: () => S,
  stated?: Encoding,
): AsyncGenerator<Entry<S>[]> =>
  parseChunks(source, {
    code: "bad-lattice",
    isEnough: ({ length }) => length >= SIGNATURE_BYTES,
    open(head, emit) {
      const foreign = describeForeign(head);
      if (foreign) throw new FatalParseError("line 1", foreign);
      return decodeInto(
        new JsonRecords(latticeLayout(createSink), emit),
        chooseDecoder(head, { stated, wide: findWideEncoding(head) }),
      );
    },
  });
