import type { Pack } from "../../../core/pack/read.js";
import { Trie } from "../../shared/trie.js";
import { SENTENCE_START } from "../symbols.js";
import { COST_STEP, sizedSection, TAG } from "./layout.js";

/** The search asks for the same steps again and again, by different cuts of the same characters. */
const CACHE_BITS = 13;

/** A back-off character model. A state is the branch of the longest history that it knows, and 0 is no history. */
export class CharacterNgrams {
  readonly trie: Trie;
  readonly start: number;
  /** The state after the last `step`. */
  next = 0;
  /** By node. The root's is the cost of a symbol that the model has never seen. */
  private readonly costs: Uint8Array;
  /** By branch. */
  private readonly backoffs: Uint8Array;
  /** By branch: 1 + the state with the oldest symbol forgotten. Filled as states are met, so the pack need not hold it. */
  private readonly shorter: Int32Array;
  private readonly bigramsOnly: boolean;
  /** Four numbers a slot: state, 1 + symbol, cost and next state. */
  private readonly cache = new Int32Array(4 << CACHE_BITS);

  constructor(pack: Pick<Pack, "sections">, { bigramsOnly = false } = {}) {
    this.trie = new Trie(pack, TAG.ngrams);
    this.costs = sizedSection(pack, TAG.ngramCosts, Uint8Array, this.trie.nodeCount);
    this.backoffs = sizedSection(pack, TAG.backoffs, Uint8Array, this.trie.branchCount);
    this.shorter = new Int32Array(this.trie.branchCount);
    this.bigramsOnly = bigramsOnly;
    this.start = this.stateAfter(0, SENTENCE_START, this.trie.child(0, SENTENCE_START));
  }

  /** The cost in nats of a symbol after a state. Sets `next`. */
  step(from: number, symbol: number): number {
    const { cache } = this;
    const slot = (Math.imul(Math.imul(from, 0x3d4d51cb) + symbol, 0x9e3779b1) >>> (32 - CACHE_BITS)) << 2;
    if (cache[slot] !== from || cache[slot + 1] !== symbol + 1) this.lookUp(from, symbol, slot);
    this.next = cache[slot + 3];
    return cache[slot + 2] * COST_STEP;
  }

  private lookUp(from: number, symbol: number, slot: number): void {
    let state = from;
    let cost = 0;
    let node = this.trie.child(state, symbol);
    while (node === 0 && state !== 0) {
      cost += this.backoffs[state];
      state = this.shorter[state] - 1;
      node = this.trie.child(state, symbol);
    }
    this.cache[slot] = from;
    this.cache[slot + 1] = symbol + 1;
    this.cache[slot + 2] = cost + this.costs[node];
    this.cache[slot + 3] = this.bigramsOnly
      ? this.stateAfter(0, symbol, this.trie.child(0, symbol))
      : this.stateAfter(state, symbol, node);
  }

  /** The state with less history, for a state other than 0. */
  backOff(state: number): number {
    return this.shorter[state] - 1;
  }

  /** `node` is the child of `state` for `symbol`, or 0. */
  private stateAfter(state: number, symbol: number, node: number): number {
    const branch = node === 0 ? -1 : this.trie.branch(node);
    if (branch >= 0 && this.shorter[branch] !== 0) return branch;
    const lower = state === 0 ? -1 : this.shorter[state] - 1;
    const fallback = lower < 0 ? 0 : this.stateAfter(lower, symbol, this.trie.child(lower, symbol));
    if (branch < 0) return fallback;
    this.shorter[branch] = fallback + 1;
    return branch;
  }
}
