import { badOption, describeValue, HanpenError } from "../../core/errors.js";
import type { Ink } from "../../core/ink.js";
import { readJsonSample } from "../json/ink.js";
import type { Sample } from "../sample.js";
import { escapeAmbiguous } from "../text/decoding.js";
import { INK_END, INK_START, toTraceGroup, XML_DECLARATION } from "./inkml.js";
import { toExpression } from "./sexp.js";
import { SvgWriter } from "./svg.js";

export const INK_FORMATS = ["jsonl", "inkml", "sexp", "svg"] as const;
export type InkFormat = (typeof INK_FORMATS)[number];

export interface WriteInkOptions {
  /** `jsonl` unless told. */
  format?: InkFormat;
}

/** Writes one file, a sample at a time. Each call returns the next piece of its text, which may be empty. */
export interface InkWriter {
  /** A sample that is refused leaves the file as it was. */
  write(sample: { label?: string; strokes: Ink }): string;
  end(): string;
}

type FileWriter = { write(sample: Sample): string; end(): string };

function framed(start: string, toText: (sample: Sample) => string, end: string): FileWriter {
  let first = start;
  const follow = (text: string): string => {
    const piece = first + text;
    first = "";
    return piece;
  };
  return { write: (sample) => follow(toText(sample)), end: () => follow(end) };
}

const toJsonLine = (sample: Sample): string =>
  `${escapeAmbiguous(JSON.stringify(sample), (unit) => `\\u${unit.toString(16).padStart(4, "0")}`)}\n`;

const WRITERS: Record<InkFormat, () => FileWriter> = {
  jsonl: () => framed("", toJsonLine, ""),
  inkml: () => framed(XML_DECLARATION + INK_START, toTraceGroup, INK_END),
  sexp: () => framed("", toExpression, ""),
  svg: () => new SvgWriter(),
};

export function createInkWriter({ format = "jsonl" }: WriteInkOptions = {}): InkWriter {
  if (!INK_FORMATS.includes(format)) {
    throw badOption(`format must be one of ${INK_FORMATS.join(", ")}, not ${describeValue(format)}`);
  }
  const writer = WRITERS[format]();
  return { write: (sample) => writer.write(readJsonSample(sample)), end: () => writer.end() };
}

/** The text of a file that holds these samples. */
export function writeInk(samples: Iterable<{ label?: string; strokes: Ink }>, options?: WriteInkOptions): string {
  if (typeof samples?.[Symbol.iterator] !== "function") {
    throw new HanpenError("bad-ink", `samples must be an array, not ${describeValue(samples)}`);
  }
  const writer = createInkWriter(options);
  return Array.from(samples, (sample) => writer.write(sample)).join("") + writer.end();
}
