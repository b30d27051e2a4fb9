import { type Pack, sectionArray } from "../../../core/pack/read.js";
import { expectSound, MAX_PAYLOAD, MAX_SYMBOLS, PAYLOAD_BITS } from "./layout.js";

export interface TrieTags {
  keys: string;
  branches: string;
  fanouts: string;
}

export const MAX_DEPTH = 24;
/** Both the root's node and its branch. */
export const ROOT = 0;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A trie stored breadth first, without pointers. Nodes that have children are also numbered as *branches*. */
export class Trie {
  /** For each node, its symbol and its payload. Siblings are in the order of their symbols. */
  private readonly keys: Uint16Array;
  /** A bit for each node: whether it is a branch. */
  private readonly branchBits: Int32Array;
  /** For each branch, its number of children less one, and its payload. */
  private readonly fanouts: Uint16Array;
  private readonly branchesBefore: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly rootChildren = new Int32Array(MAX_SYMBOLS).fill(-1);

  constructor(pack: Pick<Pack, "sections">, tags: TrieTags) {
    this.keys = sectionArray(pack, tags.keys, Uint16Array);
    this.branchBits = sectionArray(pack, tags.branches, Int32Array);
    this.fanouts = sectionArray(pack, tags.fanouts, Uint16Array);
    const { keys, branchBits, fanouts } = this;

    const before = new Int32Array(branchBits.length + 1);
    for (let i = 0; i < branchBits.length; i++) before[i + 1] = before[i] + countBits(branchBits[i]);
    const fits = branchBits.length === (keys.length >>> 5) + 1 && before[branchBits.length] === fanouts.length;
    expectSound(fits && (branchBits[0] & 1) === 1, tags.branches, `does not match ${tags.keys} and ${tags.fanouts}`);
    this.branchesBefore = before;

    const first = new Int32Array(fanouts.length + 1);
    first[ROOT] = 1;
    for (let i = 0; i < fanouts.length; i++) first[i + 1] = first[i] + (fanouts[i] >> PAYLOAD_BITS) + 1;
    expectSound(first[fanouts.length] === keys.length, tags.fanouts, `does not add up to the nodes of ${tags.keys}`);
    this.firstChild = first;

    let levelStart = ROOT;
    for (let depth = 0; depth <= MAX_DEPTH; depth++) levelStart = first[this.rank(levelStart)];
    expectSound(levelStart === keys.length, tags.fanouts, `is not a tree of at most ${MAX_DEPTH} levels`);
    for (let node = 1; node < first[1]; node++) this.rootChildren[keys[node] >> PAYLOAD_BITS] = node;
  }

  get nodeCount(): number {
    return this.keys.length;
  }

  get branchCount(): number {
    return this.fanouts.length;
  }

  private rank(node: number): number {
    return this.branchesBefore[node >>> 5] + countBits(this.branchBits[node >>> 5] & ~(-1 << (node & 31)));
  }

  /** -1 for a leaf. */
  branch(node: number): number {
    return (this.branchBits[node >>> 5] >>> (node & 31)) & 1 ? this.rank(node) : -1;
  }

  /** The node below `branch` that has `symbol`, or -1. */
  child(branch: number, symbol: number): number {
    if (branch === ROOT) return this.rootChildren[symbol];
    let low = this.firstChild[branch];
    const { keys } = this;
    const above = (symbol + 1) << PAYLOAD_BITS;
    for (let count = this.firstChild[branch + 1] - low; count > 1; count -= count >> 1) {
      // The sign bit takes the place of a comparison, which would be mispredicted half the time.
      low += (count >> 1) & ((keys[low + (count >> 1)] - above) >> 31);
    }
    return keys[low] >> PAYLOAD_BITS === symbol ? low : -1;
  }

  /** Writes to `found` the nodes below `branch` whose payloads are at most `most`. Returns how many. */
  childrenUpTo(branch: number, most: number, found: Int32Array): number {
    const { keys } = this;
    const end = this.firstChild[branch + 1];
    let count = 0;
    for (let node = this.firstChild[branch]; node < end; node++) {
      found[count] = node;
      count += ((keys[node] & MAX_PAYLOAD) - most - 1) >>> 31;
    }
    return count;
  }

  symbol(node: number): number {
    return this.keys[node] >> PAYLOAD_BITS;
  }

  nodePayload(node: number): number {
    return this.keys[node] & MAX_PAYLOAD;
  }

  branchPayload(branch: number): number {
    return this.fanouts[branch] & MAX_PAYLOAD;
  }
}
