import { badOption, describeValue } from "../core/errors.js";
import { type FlatInk, flattenInk } from "../core/ink.js";
import { describeForeign } from "../encodings/signatures.js";
import { findEncodingHints, findSyntax, isSyntaxKnown } from "./detect.js";
import { type Emit, type Entry, FatalParseError, type Parser, parseChunks } from "./entries.js";
import { inkLayout } from "./json/ink.js";
import { JsonRecords } from "./json/records.js";
import { FlatSample, readUsualLine } from "./json/usual-line.js";
import type { Sample } from "./sample.js";
import type { ZinniaRecord } from "./sexp.js";
import { chooseDecoder, decodeInto } from "./text/decoding.js";
import type { UnipenOptions } from "./unipen/reader.js";

/** No other reader has options of its own. */
export type InkOptions = UnipenOptions;

/** A sample, with Zinnia's own fields if it came from an S-expression. */
export type InkRecord = Sample | FlatSample | ZinniaRecord;

const UNKNOWN =
  "not ink in a format that hanpen reads: JSON, InkML, Tegaki or Tomoe XML, Zinnia S-expressions, UNIPEN or CASIA POT";

/** Only the JSON reader is loaded beforehand, so that the common case starts quickly. */
async function openParser(head: Uint8Array, emit: Emit<InkRecord>, options: InkOptions): Promise<Parser<Uint8Array>> {
  const syntax = findSyntax(head);
  if (!syntax) throw new FatalParseError("line 1", describeForeign(head) ?? UNKNOWN);
  if (syntax === "pot") return (await import("./pot.js")).potParser(emit, options);
  let parser: Parser;
  if (syntax === "xml") parser = new (await import("./xml/reader.js")).XmlReader(emit, options);
  else if (syntax === "sexp") parser = (await import("./sexp.js")).zinniaParser(emit, options);
  else if (syntax === "unipen") parser = (await import("./unipen/reader.js")).unipenParser(emit, options);
  else
    parser = new JsonRecords(
      { ...inkLayout(options), readLine: (line): (() => InkRecord) | undefined => readUsualLine(line, options) },
      emit,
    );
  return decodeInto(parser, chooseDecoder(head, { ...findEncodingHints(head), stated: options.encoding }));
}

/** The records of an ink file that is not compressed, in batches as they arrive. */
export function readInkRecords(
  source: AsyncIterable<Uint8Array>,
  options: InkOptions = {},
): AsyncGenerator<Entry<InkRecord>[]> {
  const { unit = "character" } = options;
  if (unit !== "character" && unit !== "line") {
    throw badOption(`unit must be character or line, not ${describeValue(unit)}`);
  }
  return parseChunks<InkRecord>(source, {
    code: "bad-ink",
    isEnough: isSyntaxKnown,
    open: (head, emit) => openParser(head, emit, options),
  });
}

export function sampleOf(record: InkRecord): Sample {
  if (record instanceof FlatSample) return record.toSample();
  return "sample" in record ? record.sample : record;
}

/** A record's ink, as one character. */
export const flatInkOf = (record: InkRecord): FlatInk =>
  record instanceof FlatSample ? record : flattenInk(sampleOf(record).strokes);
