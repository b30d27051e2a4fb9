import type { Candidate } from "../../core/candidate.js";
import type { DecodeOptions, LanguageModel, Positions, Reading } from "../shared/model.js";
import { likelyRuns, wordEndings } from "./continuations.js";
import { LatticeReader } from "./lattice-reader.js";
import type { Scoring } from "./tables/scoring.js";

/** The language model of Chinese and Japanese. */
export class WordGraphModel implements LanguageModel {
  readonly #scoring: Scoring;
  readonly #reader: LatticeReader;

  constructor(scoring: Scoring) {
    this.#scoring = scoring;
    this.#reader = new LatticeReader(scoring);
  }

  decode(positions: Positions, options: DecodeOptions): Reading[] {
    return this.#reader.read(positions, options).map(({ choices, logScore }) => ({ choices, logScore }));
  }

  suggest(context: string, top: number): Candidate[] {
    const { characters, words } = this.#scoring;
    const count = Math.max(top, 10);
    const texts = new Set([
      ...(characters ? likelyRuns(characters, context, count) : []),
      ...(words ? wordEndings(words.lexicon, context, count) : []),
    ]);
    const ranked = Array.from(texts, (text) => ({ text, score: this.#probability(text, context) }));
    ranked.sort((a, b) => b.score - a.score);
    // A prefix is dropped for its usual completion: 共和国 is more use than 共.
    const growsInto = (short: Candidate, long: Candidate): boolean =>
      long !== short && long.score > short.score / 2 && long.text.startsWith(short.text);
    return ranked.filter((short) => !ranked.some((long) => growsInto(short, long))).slice(0, top);
  }

  #probability(text: string, context: string): number {
    const positions = Array.from(text, (character) => [{ text: character, score: 1 }]);
    const [{ logScore }] = this.#reader.read(positions, { top: 1, context });
    return Math.min(1, Math.exp(logScore / (this.#reader.weight || 1)));
  }
}
