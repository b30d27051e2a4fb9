import { HanpenError } from "../core/errors.js";
import { parseEncoding } from "../encodings/encodings.js";
import type { Entry } from "./entries.js";
import { inkLayout } from "./json/ink.js";
import { type InkOptions, type InkRecord, readInkRecords, sampleOf } from "./read.js";
import type { Sample, SampleOptions } from "./sample.js";
import { contentsOf, type InkSource } from "./sources.js";

export interface ReadInkOptions extends Omit<InkOptions, "encoding"> {
  /** For bytes that are neither UTF-8 nor marked: `gb18030`, `big5`, `shift_jis`, `euc-jp`, `cp949`, or an alias. */
  encoding?: string;
}

/** A sample, or why it could not be read. `place` is `line 3`, or `byte 120` in a binary file. */
export type InkEntry =
  { place: string; sample: Sample; error?: undefined } | { place: string; sample?: undefined; error: HanpenError };

function toInkEntry({ place, read }: Entry<InkRecord>): InkEntry {
  try {
    return { place, sample: sampleOf(read()) };
  } catch (error) {
    if (!(error instanceof HanpenError)) throw error;
    return { place, error: new HanpenError(error.code, `${place}: ${error.message}`) };
  }
}

/** The samples of an ink file in any format, one at a time and in constant memory. A bad one keeps its place. */
export async function* streamInk(source: InkSource, options: ReadInkOptions = {}): AsyncGenerator<InkEntry> {
  const encoding = options.encoding === undefined ? undefined : parseEncoding(options.encoding);
  for await (const entries of readInkRecords(contentsOf(source), { ...options, encoding })) {
    for (const entry of entries) yield toInkEntry(entry);
  }
}

/** All the samples of an ink file in any format. It is refused at its first bad one. */
export async function readInk(source: InkSource, options?: ReadInkOptions): Promise<Sample[]> {
  const samples: Sample[] = [];
  for await (const { sample, error } of streamInk(source, options)) {
    if (error) throw error;
    samples.push(sample);
  }
  return samples;
}

/** The samples in JSON that is parsed already, such as signature_pad's `toData()`. They share nothing with it. */
export function inkFromJson(value: unknown, options: Pick<SampleOptions, "labels"> = {}): Sample[] {
  return inkLayout(options)
    .split(value)
    .map((read) => structuredClone(read()));
}
