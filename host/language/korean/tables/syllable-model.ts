import type { Pack } from "../../../core/pack/read.js";
import { FIRST_CHARACTER, SYMBOL } from "./alphabet.js";
import { MAX_PAYLOAD, MAX_SYMBOLS, SECTION } from "./layout.js";
import { ROOT, Trie } from "./trie.js";

const levels = (nats: (level: number) => number): Float64Array =>
  Float64Array.from({ length: MAX_PAYLOAD + 1 }, (_, level) => nats(level));

/** What a node's payload and a branch's payload cost, in nats. */
export const NGRAM_COSTS = /* @__PURE__ */ levels((level) => 0.02 + 0.22 * level + 0.0095 * level * level);
export const BACKOFF_COSTS = /* @__PURE__ */ levels((level) => 0.06 * level + 0.004 * level * level);

/** For picking one character out of those that share a symbol. */
const SHARED_SYMBOL_COST = 5.5;
const RECENT_BITS = 11;

/** A back-off n-gram model over characters and spaces. A state is the longest history that the model keeps. */
export class SyllableModel {
  /** The state after the latest `step`. */
  state = ROOT;
  /** The result of the latest `findFollowers`. */
  readonly followers = new Int32Array(MAX_SYMBOLS);
  readonly trie: Trie;
  /** For each state, the state without its oldest symbol, plus one; filled in as states are reached. */
  private readonly shorter: Int32Array;
  /** A search asks the same thing for many analyses of one text. A slot holds state, symbol and next state. */
  private readonly recent = new Int32Array(3 << RECENT_BITS).fill(-1);
  private readonly recentScores = new Float64Array(1 << RECENT_BITS);

  constructor(pack: Pick<Pack, "sections">) {
    this.trie = new Trie(pack, SECTION.syllables);
    this.shorter = new Int32Array(this.trie.branchCount);
  }

  /** The log probability of `symbol` in `state`. Sets `this.state`. */
  step(state: number, symbol: number): number {
    const slot = (Math.imul(state, 0x9e3779b1) + Math.imul(symbol, 0x85ebca6b)) >>> (32 - RECENT_BITS);
    const { recent, recentScores } = this;
    if (recent[3 * slot] !== state || recent[3 * slot + 1] !== symbol) {
      recentScores[slot] = this.lookUp(state, symbol);
      recent[3 * slot] = state;
      recent[3 * slot + 1] = symbol;
      recent[3 * slot + 2] = this.state;
    }
    this.state = recent[3 * slot + 2];
    return recentScores[slot];
  }

  private lookUp(state: number, symbol: number): number {
    let history = state;
    let backoffs = 0;
    let ngram = this.trie.child(history, symbol);
    while (ngram < 0 && history !== ROOT) {
      backoffs += this.backoff(history);
      history = this.shorten(history);
      ngram = this.trie.child(history, symbol);
    }
    this.state = this.stateAt(ngram, history, symbol);
    return backoffs + this.score(ngram, symbol);
  }

  /** The log probability of the n-gram at a node of the trie, or of one that is missing (-1). */
  score(ngram: number, symbol: number): number {
    const shared = symbol < FIRST_CHARACTER && symbol !== SYMBOL.space ? SHARED_SYMBOL_COST : 0;
    return -shared - NGRAM_COSTS[ngram < 0 ? MAX_PAYLOAD : this.trie.nodePayload(ngram)];
  }

  /** Writes to `followers` the n-grams that extend `state` itself with a log probability of at least `least`. */
  findFollowers(state: number, least: number): number {
    let most = -1;
    while (most < MAX_PAYLOAD && NGRAM_COSTS[most + 1] <= -least) most++;
    return most < 0 ? 0 : this.trie.childrenUpTo(state, most, this.followers);
  }

  /** The log weight of going from `state` to `shorten(state)`. */
  backoff(state: number): number {
    return -BACKOFF_COSTS[this.trie.branchPayload(state)];
  }

  shorten(state: number): number {
    return this.shorter[state] - 1;
  }

  /** The state after `symbol`, whose n-gram is `node` under `history`. */
  stateAt(node: number, history: number, symbol: number): number {
    const branch = node < 0 ? -1 : this.trie.branch(node);
    if (branch >= 0 && this.shorter[branch] > 0) return branch;
    let shorter = ROOT;
    if (history !== ROOT) {
      const shorterHistory = this.shorten(history);
      shorter = this.stateAt(this.trie.child(shorterHistory, symbol), shorterHistory, symbol);
    }
    if (branch < 0) return shorter;
    this.shorter[branch] = shorter + 1;
    return branch;
  }
}
