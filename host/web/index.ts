export type { Candidate } from "../core/candidate.js";
export { type ErrorCode, HanpenError } from "../core/errors.js";
export { type DownloadOptions, type DownloadProgress, downloadPack } from "../packs/download.js";
export { type Engine, fullEngine, penEngine } from "./engines.js";
export type { PackSource } from "./packs/source.js";
export { createPackStore, type PackStore, type PackStoreOptions, type UpdateOptions } from "./packs/store.js";
export type { PadPoint, PadStroke } from "./pad/capture.js";
export { definePad, type HanpenPad, type PadEvents } from "./pad/element.js";
export type { PadLabels } from "./pad/view.js";
export { installHandwritingPolyfill, type PolyfillOptions } from "./polyfill/install.js";
export type { HandwritingPrediction } from "./polyfill/predict.js";
export type { HandwritingDrawing, HandwritingHints, HandwritingRecognizer } from "./polyfill/recognizer.js";
export {
  type CharacterOptions,
  createWorkerRecognizer,
  type EngineOptions,
  type LineOptions,
  type WorkerRecognizer,
  type WorkerRecognizerOptions,
} from "./recognizer.js";
export type { WorkerChoice } from "./start.js";
