import { sectionArray } from "../../../core/pack/read.js";
import { NgramModel } from "../../shared/ngram-model.js";
import type { Sections } from "../../shared/sections.js";
import { MAX_PAYLOAD, openPackedTrie } from "../../shared/trie.js";
import { FIRST_CHARACTER, SYMBOL } from "./alphabet.js";
import { MAX_SYMBOLS, SECTION } from "./layout.js";

const levels = (nats: (level: number) => number): Float64Array =>
  Float64Array.from({ length: MAX_PAYLOAD + 1 }, (_, level) => nats(level));

/** The quantisation levels of a node's payload and of a branch's payload, in nats. */
export const NGRAM_COSTS = /* @__PURE__ */ levels((level) => 0.02 + 0.22 * level + 0.0095 * level * level);
export const BACKOFF_COSTS = /* @__PURE__ */ levels((level) => 0.06 * level + 0.004 * level * level);

/** In nats, for picking one character out of those that share a symbol. */
const SHARED_SYMBOL_COST = 5.5;

/** The n-gram model of Korean, over syllables, signs and spaces. */
export class SyllableModel extends NgramModel {
  /** The result of the latest `findFollowers`. */
  readonly followers = new Int32Array(MAX_SYMBOLS);
  readonly #fanouts: Uint16Array;

  constructor(pack: Sections) {
    super(openPackedTrie(pack, SECTION.syllables), 1);
    this.#fanouts = sectionArray(pack, SECTION.syllables[2], Uint16Array);
  }

  ngramCost(node: number, symbol: number): number {
    const shared = symbol < FIRST_CHARACTER && symbol !== SYMBOL.space ? SHARED_SYMBOL_COST : 0;
    return shared + NGRAM_COSTS[node === 0 ? MAX_PAYLOAD : this.trie.keys[node] & MAX_PAYLOAD];
  }

  backoffCost(state: number): number {
    return BACKOFF_COSTS[this.#fanouts[state] & MAX_PAYLOAD];
  }

  /** Writes to `followers` the n-grams that extend `state` itself for at most `maxCost` nats. Returns how many. */
  findFollowers(state: number, maxCost: number): number {
    const { keys, firstChild } = this.trie;
    let levelCount = 0;
    while (levelCount <= MAX_PAYLOAD && NGRAM_COSTS[levelCount] <= maxCost) levelCount++;
    const end = levelCount === 0 ? 0 : firstChild[state + 1];
    let count = 0;
    for (let node = firstChild[state]; node < end; node++) {
      this.followers[count] = node;
      count += ((keys[node] & MAX_PAYLOAD) - levelCount) >>> 31;
    }
    return count;
  }
}
