export type { Candidate } from "./core/candidate.js";
export { type ErrorCode, HanpenError } from "./core/errors.js";
export type { Ink, Point, Stroke } from "./core/ink.js";
export type { Credit, PackMeta } from "./core/pack/layout.js";
export type { PackBytes } from "./core/pack/read.js";
export type { Drawing } from "./pen/drawing.js";
export type { ProfileBytes } from "./pen/learning/profile.js";
export type { RecognizeOptions } from "./pen/options.js";
export type { WrittenRadical } from "./pen/radicals/explain.js";
export {
  createRecognizer,
  type LearnedText,
  type Method,
  type Recognizer,
  type RecognizerOptions,
} from "./pen/recognizer.js";
