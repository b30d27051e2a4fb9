import type { Section } from "../../../host/core/pack/layout.js";
import { section } from "../../../host/core/pack/write.js";
import { COST_STEP, IMPOSSIBLE } from "../../../host/language/shared/sections.js";
import { PAYLOAD_BITS, type PackedTrieTags, Trie } from "../../../host/language/shared/trie.js";

export interface BuiltTrie {
  trie: Trie;
  branchBits: Int32Array;
  /** For each node, the index of the key that it spells, or -1. */
  keyOfNode: Int32Array;
  /** The nodes that are branches, in order. */
  branches: number[];
}

/** The trie of some distinct keys, whose UTF-16 units are its symbols. */
export function buildTrie(keys: readonly string[]): BuiltTrie {
  const order = Array.from(keys.keys()).sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  // Each node is the range of sorted keys that begin with its path.
  const nodes = [{ symbol: 0, depth: 0, from: 0, to: keys.length }];
  const keyOfNode: number[] = [];
  const branches: number[] = [];
  const firstChild: number[] = [];
  for (let node = 0; node < nodes.length; node++) {
    const { depth, from, to } = nodes[node];
    const isKey = keys[order[from]].length === depth;
    keyOfNode.push(isKey ? order[from] : -1);
    let next = isKey ? from + 1 : from;
    if (next === to) continue;
    branches.push(node);
    firstChild.push(nodes.length);
    while (next < to) {
      const start = next;
      const symbol = keys[order[start]].charCodeAt(depth);
      while (next < to && keys[order[next]].charCodeAt(depth) === symbol) next++;
      nodes.push({ symbol, depth: depth + 1, from: start, to: next });
    }
  }
  const branchBits = new Int32Array((nodes.length >> 5) + 1);
  for (const node of branches) branchBits[node >> 5] |= 1 << (node & 31);
  const symbols = Uint16Array.from(nodes, ({ symbol }) => symbol);
  const trie = new Trie("TRIE", symbols, 0, branchBits, Int32Array.from([...firstChild, nodes.length]));
  return { trie, branchBits, keyOfNode: Int32Array.from(keyOfNode), branches };
}

export const wideTrieBytes = (nodes: number, branches: number): number =>
  4 * (2 + 2 * ((nodes >> 5) + 1) + branches + 1) + 2 * nodes;

/** As `openWideTrie` reads it. */
export function wideTrieSection(tag: string, { trie, branchBits, branches }: BuiltTrie): Section {
  let rank = 0;
  const blocks = Array.from(branchBits).flatMap((bits, block) => {
    while (branches[rank] < 32 * block) rank++;
    return [bits, rank];
  });
  const parts = [Int32Array.from([trie.nodeCount, trie.branchCount, ...blocks]), trie.firstChild, trie.keys];
  return section(tag, new Uint8Array(Buffer.concat(parts.map(({ buffer }) => new Uint8Array(buffer)))));
}

export const packedTrieBytes = (nodes: number, branches: number): number =>
  2 * nodes + 4 * ((nodes >> 5) + 1) + 2 * branches;

/** As `openPackedTrie` reads it. Both kinds of payload are given by node. */
export function packedTrieSections(
  tags: PackedTrieTags,
  { trie: { keys, firstChild }, branchBits, branches }: BuiltTrie,
  nodePayload: (node: number) => number,
  branchPayload: (node: number) => number = () => 0,
): Section[] {
  const fanout = (branch: number): number => firstChild[branch + 1] - firstChild[branch] - 1;
  const arrays = [
    keys.map((symbol, node) => (symbol << PAYLOAD_BITS) | nodePayload(node)),
    branchBits,
    Uint16Array.from(branches, (node, branch) => (fanout(branch) << PAYLOAD_BITS) | branchPayload(node)),
  ];
  return tags.map((tag, i) => section(tag, arrays[i]));
}

/** A probability as a byte of cost. */
export const costByte = (probability: number): number =>
  Math.max(0, Math.min(Math.round(-Math.log(probability) / COST_STEP), IMPOSSIBLE - 1));
