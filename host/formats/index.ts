export { type ErrorCode, HanpenError } from "../core/errors.js";
export type { Sample, SamplePoint } from "./sample.js";
export type { InkSource } from "./sources.js";
export { type InkEntry, inkFromJson, type ReadInkOptions, readInk, streamInk } from "./stream.js";
export { createInkWriter, type InkFormat, type InkWriter, type WriteInkOptions, writeInk } from "./write/writer.js";
