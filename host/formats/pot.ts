import { badInk, pastLimit } from "../core/errors.js";
import { type Decoder, joinBytes } from "../encodings/chunks.js";
import { createDecoder } from "../encodings/encodings.js";
import { type Emit, FatalParseError, type Parser } from "./entries.js";
import { type Sample, type SampleOptions, type SamplePoint, toSample } from "./sample.js";

/** The size, the code and the number of strokes. */
const HEADER_BYTES = 8;
const POINT_BYTES = 4;
const MAX_RECORD_BYTES = 0xffff;
/** The pairs (-1, -1) and (-1, 0), as little-endian words. */
const [RECORD_END, STROKE_END] = [0xffffffff, 0xffff];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The GB code is a little-endian word, so its first byte is stored second. ASCII has only one. */
function readLabel(record: Uint8Array, decoder: Decoder): string {
  const code = Uint8Array.of(record[3], record[2]).filter((byte) => byte !== 0);
  const label = decoder.decode(code);
  if ([...label].length <= 1 && !label.includes("\ufffd")) return label;
  throw badInk(`the label's code, 0x${((record[3] << 8) | record[2]).toString(16)}, is not GBK`);
}

function readStrokes(record: Uint8Array): SamplePoint[][] {
  const view = viewOf(record);
  const end = record.length - POINT_BYTES;
  if (view.getUint32(end, true) !== RECORD_END) throw badInk("the record does not close with (-1, -1)");
  const strokes: SamplePoint[][] = [];
  let stroke: SamplePoint[] = [];
  for (let at = HEADER_BYTES; at < end; at += POINT_BYTES) {
    if (view.getUint32(at, true) !== STROKE_END) stroke.push([view.getInt16(at, true), view.getInt16(at + 2, true)]);
    else {
      strokes.push(stroke);
      stroke = [];
    }
  }
  if (stroke.length > 0) strokes.push(stroke);
  const stated = view.getUint16(6, true);
  if (strokes.length !== stated)
    throw badInk(`the record has ${strokes.length} strokes, and its header says ${stated}`);
  return strokes;
}

/**
 * The length of the record at `start`, or 0 if it has not all come. The closing pair decides, as it does in other
 * readers, unless the stated size leads to a whole record before it: then this record's own pair is damaged.
 */
function measureRecord(view: DataView, start: number): number {
  const last = Math.min(view.byteLength, start + 2 * MAX_RECORD_BYTES) - POINT_BYTES;
  for (let at = start + HEADER_BYTES; at <= last; at += POINT_BYTES) {
    if (view.getUint32(at, true) !== RECORD_END) continue;
    const [length, size] = [at + POINT_BYTES - start, view.getUint16(start, true)];
    const isTwo =
      size > HEADER_BYTES && size + HEADER_BYTES < length && view.getUint16(start + size, true) === length - size;
    return isTwo ? size : length;
  }
  return 0;
}

/** CASIA's online character files. */
export function potParser(emit: Emit<Sample>, options: SampleOptions): Parser<Uint8Array> {
  const decoder = createDecoder("gb18030");
  let waiting: Uint8Array = new Uint8Array(0);
  let offset = 0;
  return {
    write(chunk) {
      const bytes = joinBytes(waiting, new Uint8Array(chunk));
      const view = viewOf(bytes);
      let start = 0;
      for (let length = measureRecord(view, 0); length > 0; length = measureRecord(view, start)) {
        const [record, place] = [bytes.subarray(start, start + length), `byte ${offset + start}`];
        if (record[4] !== 0 || record[5] !== 0) throw new FatalParseError(place, "not a record of a CASIA POT file");
        const label = (): string => (options.labels === false ? "" : readLabel(record, decoder));
        emit({ place, read: () => toSample(label(), readStrokes(record), options) });
        start += length;
      }
      offset += start;
      waiting = bytes.subarray(start);
      if (waiting.length >= 2 * MAX_RECORD_BYTES) {
        throw new FatalParseError(`byte ${offset}`, pastLimit("bytes in a POT record", MAX_RECORD_BYTES));
      }
    },
    end() {
      if (waiting.length > 0) throw new FatalParseError(`byte ${offset}`, "the file ends inside a POT record");
    },
  };
}
