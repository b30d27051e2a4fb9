import type { Trie } from "../../../../host/language/shared/trie.js";
import type { Run } from "../../ngrams/counts.js";
import { buildTrie } from "../../ngrams/trie.js";

export interface Word {
  /** As symbols. */
  text: string;
  probability: number;
  /** Its part of speech, numbered as a group. */
  tag: number;
}

/** -ln(P(tag | previous tag) / P(tag)), by previous tag and then tag. */
export interface TagCosts {
  tagCount: number;
  costs: Float32Array;
}

/** Segments text into words by the part-of-speech bigram model. Every symbol of the text must be a word. */
export class Segmenter {
  private readonly trie: Trie;
  private readonly wordOfNode: Int32Array;
  private readonly wordCosts: Float32Array;
  private readonly tags: Uint8Array;
  private readonly tagCosts: TagCosts;
  /** By edge: its word, the cheapest cost through it, the edge before it, and the next edge with the same end. */
  private readonly word: number[] = [];
  private readonly cost: number[] = [];
  private readonly previous: number[] = [];
  private readonly sibling: number[] = [];

  /** Without tag costs it is a unigram model. */
  constructor(words: readonly Word[], tagCosts?: TagCosts) {
    const built = buildTrie(words.map(({ text }) => text));
    this.trie = built.trie;
    this.wordOfNode = built.keyOfNode;
    this.wordCosts = Float32Array.from(words, ({ probability }) => -Math.log(probability));
    this.tags = Uint8Array.from(words, ({ tag }) => (tagCosts ? tag : 0));
    this.tagCosts = tagCosts ?? { tagCount: 1, costs: new Float32Array(1) };
  }

  segment({ items: symbols, weight }: Run<Uint16Array>): Run<Int32Array> {
    const words = new Int32Array(symbols.length);
    let count = 0;
    for (let from = 0; from < symbols.length; ) {
      const next = symbols.indexOf(symbols[0], from + 1);
      const to = next < 0 ? symbols.length : next;
      const start = count;
      for (let edge = this.search(symbols.subarray(from, to)); edge >= 0; edge = this.previous[edge]) {
        words[count++] = this.word[edge];
      }
      words.subarray(start, count).reverse();
      from = to;
    }
    return { items: words.slice(0, count), weight };
  }

  /** The last edge of the best path. */
  private search(line: Uint16Array): number {
    const { trie, word, cost, previous, sibling, tags } = this;
    const { tagCount, costs } = this.tagCosts;
    const lastEndingAt = new Int32Array(line.length + 1).fill(-1);
    let count = 0;
    for (let start = 0; start < line.length; start++) {
      for (let end = start, branch = 0; branch >= 0 && end < line.length; ) {
        const node = trie.child(branch, line[end++]);
        if (node === 0) break;
        branch = trie.branch(node);
        const found = this.wordOfNode[node];
        if (found < 0) continue;
        let least = start === 0 ? 0 : Infinity;
        previous[count] = -1;
        for (let edge = lastEndingAt[start]; edge >= 0; edge = sibling[edge]) {
          const through = cost[edge] + costs[tags[word[edge]] * tagCount + tags[found]];
          if (through >= least) continue;
          least = through;
          previous[count] = edge;
        }
        word[count] = found;
        cost[count] = least + this.wordCosts[found];
        sibling[count] = lastEndingAt[end];
        lastEndingAt[end] = count++;
      }
    }
    let best = lastEndingAt[line.length];
    for (let edge = best; edge >= 0; edge = sibling[edge]) if (cost[edge] < cost[best]) best = edge;
    return best;
  }
}
