import { COST_STEP, IMPOSSIBLE, type Sections, sizedSection } from "../../shared/sections.js";
import { openWideTrie, type Trie } from "../../shared/trie.js";
import { TAG } from "./layout.js";

/** The words and how common they are. A word is known by its node, and node 0 stands for any unknown character. */
export class Lexicon {
  readonly trie: Trie;
  readonly #costs: Uint8Array;

  constructor(pack: Sections) {
    this.trie = openWideTrie(pack, TAG.words);
    this.#costs = sizedSection(pack, TAG.wordCosts, Uint8Array, this.trie.nodeCount);
  }

  isWord(node: number): boolean {
    return node !== 0 && this.#costs[node] !== IMPOSSIBLE;
  }

  /** -ln P(word). */
  cost(word: number): number {
    return this.#costs[word] * COST_STEP;
  }
}

/** Scores a sequence of words. A state is whatever the model remembers of them, and 0 is nothing. */
export interface WordModel {
  readonly lexicon: Lexicon;
  readonly start: number;
  /** In nats. */
  cost(state: number, word: number): number;
  next(state: number, word: number): number;
}
