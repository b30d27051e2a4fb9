import { ROOT, type Trie } from "./trie.js";

/** A search asks for the same steps again and again, by different segmentations of the same characters. */
const CACHE_BITS = 13;

/**
 * A back-off n-gram model in a trie. A state is the branch of the longest history that the model keeps, and `ROOT` is
 * no history. A subclass says how its pack stores costs.
 */
export abstract class NgramModel {
  /** The state after the latest `step`. */
  next = ROOT;
  /** By branch: 1 + the state without its oldest symbol. Filled as states are reached, so no pack need hold it. */
  readonly #shorter: Int32Array;
  /** Three numbers a slot: state, 1 + symbol, and next state. */
  private readonly cachedSteps = new Int32Array(3 << CACHE_BITS);
  readonly #cachedCosts = new Float64Array(1 << CACHE_BITS);

  /** `unit` is the number of nats in a stored cost of 1. */
  constructor(
    readonly trie: Trie,
    private readonly unit: number,
  ) {
    this.#shorter = new Int32Array(trie.branchCount);
  }

  /** The stored cost of the n-gram at a node. Node 0 is a symbol that the model has never seen. */
  abstract ngramCost(node: number, symbol: number): number;
  /** The stored cost of going from a state to `backOff(state)`. */
  abstract backoffCost(state: number): number;

  /** The cost in nats of a symbol after a state. Sets `next`. */
  step(from: number, symbol: number): number {
    const { cachedSteps } = this;
    const slot = Math.imul(Math.imul(from, 0x3d4d51cb) + symbol, 0x9e3779b1) >>> (32 - CACHE_BITS);
    if (cachedSteps[3 * slot] !== from || cachedSteps[3 * slot + 1] !== symbol + 1) this.#lookUp(from, symbol, slot);
    this.next = cachedSteps[3 * slot + 2];
    return this.#cachedCosts[slot];
  }

  /** The state after a symbol. */
  advance(from: number, symbol: number): number {
    this.step(from, symbol);
    return this.next;
  }

  /** The state with one symbol less of history, for a state other than `ROOT`. */
  backOff(state: number): number {
    return this.#shorter[state] - 1;
  }

  /** `node` is the child of `state` for `symbol`, or 0. */
  stateAfter(state: number, symbol: number, node: number): number {
    const branch = node === 0 ? -1 : this.trie.branch(node);
    if (branch >= 0 && this.#shorter[branch] !== 0) return branch;
    const lower = this.backOff(state);
    const fallback = state === ROOT ? ROOT : this.stateAfter(lower, symbol, this.trie.child(lower, symbol));
    if (branch < 0) return fallback;
    this.#shorter[branch] = fallback + 1;
    return branch;
  }

  #lookUp(from: number, symbol: number, slot: number): void {
    let state = from;
    let cost = 0;
    let node = this.trie.child(state, symbol);
    while (node === 0 && state !== ROOT) {
      cost += this.backoffCost(state);
      state = this.backOff(state);
      node = this.trie.child(state, symbol);
    }
    this.cachedSteps[3 * slot] = from;
    this.cachedSteps[3 * slot + 1] = symbol + 1;
    this.cachedSteps[3 * slot + 2] = this.stateAfter(state, symbol, node);
    this.#cachedCosts[slot] = (cost + this.ngramCost(node, symbol)) * this.unit;
  }
}
