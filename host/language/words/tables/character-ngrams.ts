import { NgramModel } from "../../shared/ngram-model.js";
import { COST_STEP, type Sections, sizedSection } from "../../shared/sections.js";
import { openWideTrie, ROOT } from "../../shared/trie.js";
import { SENTENCE_START } from "../symbols.js";
import { TAG } from "./layout.js";

/** The character model of Chinese and Japanese. */
export class CharacterNgrams extends NgramModel {
  readonly start: number;
  /** By node, and by branch. */
  readonly #costs: Uint8Array;
  readonly #backoffs: Uint8Array;

  constructor(pack: Sections) {
    super(openWideTrie(pack, TAG.ngrams), COST_STEP);
    this.#costs = sizedSection(pack, TAG.ngramCosts, Uint8Array, this.trie.nodeCount);
    this.#backoffs = sizedSection(pack, TAG.backoffs, Uint8Array, this.trie.branchCount);
    this.start = this.advance(ROOT, SENTENCE_START);
  }

  ngramCost(node: number): number {
    return this.#costs[node];
  }

  backoffCost(state: number): number {
    return this.#backoffs[state];
  }
}

/** The same model, with no more history than one character. */
export class CharacterBigrams extends CharacterNgrams {
  override stateAfter(_: number, symbol: number): number {
    return super.stateAfter(ROOT, symbol, this.trie.child(ROOT, symbol));
  }
}
