import { sectionArray, sectionBytes } from "../../core/pack/read.js";
import { checkSection, type Sections } from "./sections.js";

/** Both the root's node and its branch. No node has the root as a child, so it also stands for "not found". */
export const ROOT = 0;
export const MAX_DEPTH = 24;

/** In the packed layout, a u16 holds an 11-bit symbol or count above a payload of this many bits. */
export const PAYLOAD_BITS = 5;
export const MAX_PAYLOAD = (1 << PAYLOAD_BITS) - 1;

const NOT_A_TRIE = "is not a tree of symbols";

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A succinct trie, read in place from a pack. Nodes are numbered breadth first. A node with children is also a
 * _branch_, and branches have numbers of their own, so that a leaf takes only its key.
 */
export class Trie {
  readonly nodeCount: number;
  readonly branchCount: number;
  /** For each 32 nodes, how many branches come before them. */
  private readonly ranks: Int32Array;
  readonly #rootChildren: Uint16Array;

  constructor(
    tag: string,
    /** By node: its symbol, above `payloadBits` of payload. */
    readonly keys: Uint16Array,
    private readonly payloadBits: number,
    /** A bit for each node: whether it is a branch. */
    private readonly branchBits: Int32Array,
    /** The children of branch `b` are the nodes from `firstChild[b]` up to `firstChild[b + 1]`, sorted by symbol. */
    readonly firstChild: Int32Array,
  ) {
    this.nodeCount = keys.length;
    this.branchCount = firstChild.length - 1;
    this.ranks = new Int32Array(branchBits.length + 1);
    for (let i = 0; i < branchBits.length; i++) this.ranks[i + 1] = this.ranks[i] + countBits(branchBits[i]);
    checkSection(this.#bitsAgree() && this.#childrenAscend() && this.#levelsEnd(), tag, NOT_A_TRIE);
    this.#rootChildren = new Uint16Array(0x10000 >> payloadBits);
    for (let node = 1; node < firstChild[1]; node++) this.#rootChildren[this.symbol(node)] = node;
  }

  symbol(node: number): number {
    return this.keys[node] >> this.payloadBits;
  }

  /** A node's branch number, or -1 for a leaf. */
  branch(node: number): number {
    return (this.branchBits[node >> 5] >>> (node & 31)) & 1 ? this.#rank(node) : -1;
  }

  /** The node that a symbol leads to from a branch, or 0. */
  child(branch: number, symbol: number): number {
    if (branch === ROOT) return this.#rootChildren[symbol];
    const { keys, firstChild, payloadBits } = this;
    const above = (symbol + 1) << payloadBits;
    let low = firstChild[branch];
    for (let count = firstChild[branch + 1] - low; count > 1; count -= count >> 1) {
      // A branchless binary search: a comparison would be mispredicted half the time.
      low += (count >> 1) & ((keys[low + (count >> 1)] - above) >> 31);
    }
    return keys[low] >> payloadBits === symbol ? low : 0;
  }

  /** The node that spells a text, or 0. */
  find(text: string): number {
    let node = ROOT;
    for (let i = 0; i < text.length; i++) {
      const branch = this.branch(node);
      node = branch < 0 ? 0 : this.child(branch, text.charCodeAt(i));
      if (node === 0) break;
    }
    return node;
  }

  /** How many branches come before a node. */
  #rank(node: number): number {
    return this.ranks[node >> 5] + countBits(this.branchBits[node >> 5] & ~(-1 << (node & 31)));
  }

  #bitsAgree(): boolean {
    const { branchBits, ranks } = this;
    const blocks = branchBits.length;
    return blocks === (this.nodeCount >> 5) + 1 && ranks[blocks] === this.branchCount && (branchBits[0] & 1) === 1;
  }

  #childrenAscend(): boolean {
    const { firstChild, branchCount } = this;
    for (let i = 0; i < branchCount; i++) if (firstChild[i] >= firstChild[i + 1]) return false;
    return firstChild[0] === 1 && firstChild[1] <= 0x10000 && firstChild[branchCount] === this.nodeCount;
  }

  #levelsEnd(): boolean {
    let end = 1;
    for (let depth = 0; depth < MAX_DEPTH; depth++) end = this.firstChild[this.#rank(end)];
    return end === this.nodeCount;
  }
}

/** The wide layout of Chinese and Japanese packs: one section, with 16-bit symbols. See docs/pack-format.md. */
export function openWideTrie(pack: Sections, tag: string): Trie {
  const { buffer, byteOffset, length } = sectionBytes(pack, tag);
  const [nodeCount, branchCount] = length < 8 ? [0, 0] : new Uint32Array(buffer, byteOffset, 2);
  const blockCount = (nodeCount >>> 5) + 1;
  const wordCount = 2 + 2 * blockCount + branchCount + 1;
  checkSection(length === 4 * wordCount + 2 * nodeCount, tag, NOT_A_TRIE);
  const words = new Int32Array(buffer, byteOffset, wordCount);
  const branchBits = new Int32Array(blockCount).map((_, block) => words[2 + 2 * block]);
  const keys = new Uint16Array(buffer, byteOffset + 4 * wordCount, nodeCount);
  return new Trie(tag, keys, 0, branchBits, words.subarray(2 + 2 * blockCount));
}

export type PackedTrieTags = readonly [keys: string, branches: string, fanouts: string];

/** The packed layout of Korean packs: three sections, with a payload for each node and for each branch. */
export function openPackedTrie(pack: Sections, [keysTag, branchesTag, fanoutsTag]: PackedTrieTags): Trie {
  const fanouts = sectionArray(pack, fanoutsTag, Uint16Array);
  const firstChild = new Int32Array(fanouts.length + 1).fill(1);
  for (let i = 0; i < fanouts.length; i++) firstChild[i + 1] = firstChild[i] + (fanouts[i] >> PAYLOAD_BITS) + 1;
  const keys = sectionArray(pack, keysTag, Uint16Array);
  return new Trie(keysTag, keys, PAYLOAD_BITS, sectionArray(pack, branchesTag, Int32Array), firstChild);
}
