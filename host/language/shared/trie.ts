import { badPack, type Pack, sectionBytes } from "../../core/pack/read.js";

export const MAX_DEPTH = 16;

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Strings of symbols, read where they lie in a pack. Nodes are numbered level by level from the root, 0. A node with
 * children is also a branch, and branches have numbers of their own, so that a leaf takes only its symbol.
 */
export class Trie {
  readonly nodeCount: number;
  readonly branchCount: number;
  readonly symbols: Uint16Array;
  /** The children of branch `b` are the nodes from `firstChild[b]` up to `firstChild[b + 1]`, sorted by symbol. */
  readonly firstChild: Int32Array;
  /** For each 32 nodes: which of them are branches, then how many branches come before them. */
  private readonly blocks: Int32Array;
  private readonly rootChildren = new Uint16Array(0x10000);

  constructor(pack: Pick<Pack, "sections">, tag: string) {
    const { buffer, byteOffset, length } = sectionBytes(pack, tag);
    const corrupt = (): Error => badPack(`pack is corrupt: section ${tag} is not a tree of symbols`);
    if (length < 8) throw corrupt();
    const [nodeCount, branchCount] = new Uint32Array(buffer, byteOffset, 2);
    const blockWords = 2 * (Math.floor(nodeCount / 32) + 1);
    const symbolsAt = 4 * (2 + blockWords + branchCount + 1);
    if (length !== symbolsAt + 2 * nodeCount || branchCount === 0) throw corrupt();
    this.nodeCount = nodeCount | 0;
    this.branchCount = branchCount | 0;
    this.blocks = new Int32Array(buffer, byteOffset + 8, blockWords);
    this.firstChild = new Int32Array(buffer, byteOffset + 8 + 4 * blockWords, branchCount + 1);
    this.symbols = new Uint16Array(buffer, byteOffset + symbolsAt, nodeCount);
    if (!this.countsAgree() || !this.childrenAscend() || !this.levelsEnd()) throw corrupt();
    const { rootChildren, symbols } = this;
    for (let node = this.firstChild[1] - 1; node > 0; node--) rootChildren[symbols[node]] = node;
  }

  /** A node's branch number, or -1 for a leaf. */
  branch(node: number): number {
    return (this.blocks[(node >> 5) << 1] >>> (node & 31)) & 1 ? this.branchesBefore(node) : -1;
  }

  /** The node that a symbol leads to from a branch, or 0. */
  child(branch: number, symbol: number): number {
    if (branch === 0) return this.rootChildren[symbol];
    const { symbols, firstChild } = this;
    let low = firstChild[branch];
    let count = firstChild[branch + 1] - low;
    while (count > 1) {
      const half = count >> 1;
      // Arithmetic in place of a jump, which the processor would mispredict half the time.
      low += half & ((symbols[low + half] - symbol - 1) >> 31);
      count -= half;
    }
    return symbols[low] === symbol ? low : 0;
  }

  /** The node that spells a text, or 0. */
  find(text: string): number {
    let node = 0;
    for (let i = 0; i < text.length; i++) {
      const branch = this.branch(node);
      node = branch < 0 ? 0 : this.child(branch, text.charCodeAt(i));
      if (node === 0) break;
    }
    return node;
  }

  private branchesBefore(node: number): number {
    const block = (node >> 5) << 1;
    return this.blocks[block + 1] + countBits(this.blocks[block] & ~(-1 << (node & 31)));
  }

  private countsAgree(): boolean {
    const { blocks } = this;
    let branches = 0;
    for (let i = 0; i < blocks.length; i += 2) {
      if (blocks[i + 1] !== branches) return false;
      branches += countBits(blocks[i]);
    }
    return branches === this.branchCount && (blocks[0] & 1) === 1;
  }

  private childrenAscend(): boolean {
    const { firstChild, branchCount } = this;
    for (let i = 0; i < branchCount; i++) if (firstChild[i] >= firstChild[i + 1]) return false;
    return firstChild[0] === 1 && firstChild[1] <= 0x10000 && firstChild[branchCount] === this.nodeCount;
  }

  private levelsEnd(): boolean {
    let end = 1;
    for (let depth = 0; depth < MAX_DEPTH; depth++) end = this.firstChild[this.branchesBefore(end)];
    return end === this.nodeCount;
  }
}
