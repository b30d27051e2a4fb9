// How well a language model knows a character or a pair of them, out of any context.

import type { Candidate } from "../../core/candidate.js";
import type { LanguageModel } from "./model.js";

/** In nats. A common character costs 3 to 7, and one that a text pack has never seen 12 or 13. */
const RARE_COST = 9;
/** In nats: two characters that are this much likelier together than apart are a word, or part of one. */
const WORD_ASSOCIATION = 2;
/** Longer than any model's history, and in no pack, so what follows is neither a continuation nor a sentence's start. */
const NO_CONTEXT = "\uffff".repeat(7);
/** The score from which a rare character is taken to be plainly written. */
const PLAIN_SCORE = 0.9;
const MAX_REMEMBERED = 20_000;

export class Familiarity {
  static readonly #byModel = new WeakMap<LanguageModel, Familiarity>();
  readonly #costs = new Map<string, number>();

  private constructor(private readonly model: LanguageModel) {}

  /** One for each model, so that costs are remembered from page to page. */
  static of(model: LanguageModel): Familiarity {
    const familiarity = Familiarity.#byModel.get(model) ?? new Familiarity(model);
    Familiarity.#byModel.set(model, familiarity);
    return familiarity;
  }

  /** Whether it is a sign, a unit, an accented letter, or kana or Hangul in a language that has none. */
  isForeign(character: string): boolean {
    if (/[ぁ-ヺー]/.test(character)) return this.#cost("の") > RARE_COST;
    if (/[가-힣]/.test(character)) return this.#cost("가") > RARE_COST;
    return /[^ -~！-～\p{P}\p{Z}\p{sc=Han}]/u.test(character);
  }

  isRareHan(character: string): boolean {
    return /\p{sc=Han}/u.test(character) && this.#cost(character) > RARE_COST;
  }

  isWord(first: string, second: string): boolean {
    if (!/^\p{sc=Han}{2}$/u.test(first + second)) return false;
    return this.#cost(first) + this.#cost(second) - this.#cost(first + second) > WORD_ASSOCIATION;
  }

  /** In nats: how much the model prefers a rival only because it has seen too little of a character. */
  handicap(character: string, rival: string): number {
    // Alone, a syllable is parsed as a word, and its cost says little of how common it is.
    if (/[가-힣]/.test(character)) return 0;
    const cost = this.#cost(character);
    return cost > RARE_COST ? Math.max(cost - Math.max(this.#cost(rival), RARE_COST), 0) : 0;
  }

  /** Keeps rivals from winning over a plain but rare character by being commoner, as 雷 would over 電. Context still can. */
  sparePlain<T extends Candidate>(candidates: readonly T[]): readonly T[] {
    const [best] = candidates;
    if (best.score < PLAIN_SCORE || candidates.length === 1 || !this.isRareHan(best.text)) return candidates;
    const oddsOf = (text: string) => Math.exp(Math.min(this.#cost(text) - this.#cost(best.text), 0));
    const weighed = candidates.map((each) => ({ ...each, score: each.score * oddsOf(each.text) || Number.MIN_VALUE }));
    return weighed.sort((a, b) => b.score - a.score);
  }

  /** The negative log probability. */
  #cost(text: string): number {
    let cost = this.#costs.get(text);
    if (cost !== undefined) return cost;
    const positions = Array.from(text, (character) => [{ text: character, score: 1 }]);
    cost = -this.model.decode(positions, { top: 1, context: NO_CONTEXT, listedOnly: true })[0].logScore;
    if (this.#costs.size >= MAX_REMEMBERED) this.#costs.clear();
    this.#costs.set(text, cost);
    return cost;
  }
}
