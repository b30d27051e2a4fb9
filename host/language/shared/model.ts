import type { Candidate } from "../../core/candidate.js";

/** A checked lattice: no position is empty, texts are NFC, and each position's scores are probabilities, best first. */
export type Positions = readonly (readonly Candidate[])[];

/** One path through a lattice. */
export interface Reading<Choice = string> {
  /** The text chosen at each position. */
  choices: Choice[];
  /**
   * From a model that converts: the candidate that each choice was converted from.
   * @internal
   */
  unconverted?: string[];
  /**
   * The natural log of the recogniser's scores plus the weighted log probability of the text. It is not normalised
   * for each lattice, so readings of different segmentations of the same ink can be compared.
   */
  logScore: number;
}

export interface DecodeOptions {
  top: number;
  /** The text before the lattice. The lattice may stop in the middle of a word or a sentence. */
  context: string;
  /** Never choose a text that is not listed. The Korean model may otherwise, from its similar-syllable table. */
  listedOnly?: boolean;
}

/** What every language stage offers to correction and to the line recogniser. */
export interface LanguageModel {
  /** Up to `top` readings with different texts, best first. */
  decode(positions: Positions, options: DecodeOptions): Reading[];
  /** Up to `top` likely continuations of a text, best first. */
  suggest(context: string, top: number): Candidate[];
}
