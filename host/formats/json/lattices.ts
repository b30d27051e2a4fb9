import { HanpenError } from "../../core/errors.js";
import type { Encoding } from "../../encodings/encodings.js";
import { describeForeign, SIGNATURE_BYTES } from "../../encodings/signatures.js";
import { type Entry, FatalParseError, parseChunks } from "../entries.js";
import { parseDecimal } from "../sample.js";
import { BAD_BYTES, chooseDecoder, decodeInto, findWideEncoding, UNDECODED } from "../text/decoding.js";
import { findWrappedList, isObject } from "./layouts.js";
import { type JsonLayout, JsonRecords } from "./records.js";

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

const LAYOUT: JsonLayout<unknown> = {
  code: "bad-lattice",
  // The first item of a bare lattice is an array of candidates.
  startsList: (item) => (item[0] === "{" ? /"positions"\s*:/.test(item) : /^\[\s*\[/.test(item)),
  split: (record) => listLattices(record).map((each) => () => normalizeLattice(each)),
};

/** The lattices of a JSON file in any layout, in batches as they arrive. */
export const readLatticeEntries = (
  source: AsyncIterable<Uint8Array>,
  stated?: Encoding,
): AsyncGenerator<Entry<unknown>[]> =>
  parseChunks(source, {
    code: LAYOUT.code,
    isEnough: ({ length }) => length >= SIGNATURE_BYTES,
    open(head, emit) {
      const foreign = describeForeign(head);
      if (foreign) throw new FatalParseError("line 1", foreign);
      return decodeInto(new JsonRecords(LAYOUT, emit), chooseDecoder(head, { stated, wide: findWideEncoding(head) }));
    },
  });
