export type { Candidate } from "../../core/candidate.js";
export { type ErrorCode, HanpenError } from "../../core/errors.js";
export { type Converter, type ConverterOptions, createConverter } from "./script-converter.js";
export type { ConversionStream } from "./sentences.js";
export type { Target } from "./targets.js";
