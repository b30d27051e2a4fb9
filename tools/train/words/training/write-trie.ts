import { section } from "../../../../host/core/pack/write.js";
import { Trie } from "../../../../host/language/shared/trie.js";
import { COST_STEP, NOT_A_WORD } from "../../../../host/language/words/tables/layout.js";

export interface WrittenTrie {
  bytes: Uint8Array;
  /** For each node, the index of the key that it spells, or -1. */
  keyOfNode: Int32Array;
  /** The nodes that are branches, in order. */
  branches: number[];
}

export const trieBytes = (nodes: number, branches: number): number =>
  4 * (2 + 2 * (Math.floor(nodes / 32) + 1) + branches + 1) + 2 * nodes;

/** Lays out distinct, non-empty keys as `Trie` reads them. */
export function writeTrie(keys: readonly string[]): WrittenTrie {
  const order = Array.from(keys.keys()).sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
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
  const blocks = new Int32Array(2 * (Math.floor(nodes.length / 32) + 1));
  for (const node of branches) blocks[(node >> 5) << 1] |= 1 << (node & 31);
  for (let block = 0, before = 0; 2 * block < blocks.length; block++) {
    while (branches[before] < 32 * block) before++;
    blocks[2 * block + 1] = before;
  }
  const parts = [
    Int32Array.of(nodes.length, branches.length),
    blocks,
    Int32Array.from([...firstChild, nodes.length]),
    Uint16Array.from(nodes, ({ symbol }) => symbol),
  ];
  const bytes = new Uint8Array(Buffer.concat(parts.map(({ buffer }) => new Uint8Array(buffer))));
  return { bytes, keyOfNode: Int32Array.from(keyOfNode), branches };
}

export const readTrie = ({ bytes }: WrittenTrie): Trie => new Trie({ sections: [section("TRIE", bytes)] }, "TRIE");

export const costByte = (probability: number): number =>
  Math.max(0, Math.min(Math.round(-Math.log(probability) / COST_STEP), NOT_A_WORD - 1));
