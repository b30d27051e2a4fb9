export type { Candidate } from "../core/candidate.js";
export { type ErrorCode, HanpenError } from "../core/errors.js";
export type { Lattice, LatticeCandidate } from "../core/lattice.js";
export { type CorrectOptions, type Corrector, type CorrectorOptions, createCorrector } from "./corrector.js";
export * from "./korean/index.js";
export type { LanguageModel } from "./shared/model.js";
export type { ModelName } from "./words/tables/layout.js";
