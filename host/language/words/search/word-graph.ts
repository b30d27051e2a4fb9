import type { Lexicon } from "../tables/lexicon.js";
import type { SymbolLattice } from "./symbol-lattice.js";

/** Bounds the work at a position, whatever the lattice. Real ones have a dozen or so. */
const MAX_LONG_EDGES = 256;

/**
 * The edges over a lattice: every single entry, and every run of entries that is a word or begins one. It grows a
 * position at a time, and an edge is stored as its last entry and the edge that it extends.
 */
export class WordGraph {
  /** The edges that end at the latest position are those from `first` up to `count`, longest first. */
  first = 0;
  count = 0;
  readonly start: number[] = [];
  readonly entry: number[] = [];
  /** -1 for a single entry. */
  readonly parent: number[] = [];
  /** The lexicon's node, or 0 for a character that it lacks. */
  readonly node: number[] = [];
  /** The sum of the entries' costs. */
  readonly cost: number[] = [];
  /** How much of that is above the cheapest entries of the same positions. */
  readonly #excess: number[] = [];
  readonly #lexicon: Lexicon | undefined;

  constructor(lexicon: Lexicon | undefined) {
    this.#lexicon = lexicon;
  }

  clear(): void {
    this.first = 0;
    this.count = 0;
  }

  /** Adds the edges that end with a position, leaving out those that the recogniser puts over `maxExcess` behind. */
  extend(lattice: SymbolLattice, position: number, maxExcess: number): void {
    const { symbols, costs } = lattice;
    const from = lattice.firstEntry[position];
    const to = lattice.firstEntry[position + 1];
    const trie = this.#lexicon?.trie;
    let cheapest = costs[from];
    for (let entry = from + 1; entry < to; entry++) cheapest = Math.min(cheapest, costs[entry]);
    const previous = this.first;
    this.first = this.count;
    for (let edge = previous; trie && edge < this.first && this.count - this.first < MAX_LONG_EDGES; edge++) {
      const branch = trie.branch(this.node[edge]);
      for (let entry = from; branch > 0 && entry < to; entry++) {
        const excess = this.#excess[edge] + costs[entry] - cheapest;
        const node = excess > maxExcess ? 0 : trie.child(branch, symbols[entry]);
        if (node !== 0) this.#add(this.start[edge], entry, edge, node, this.cost[edge] + costs[entry], excess);
      }
    }
    for (let entry = from; entry < to; entry++) {
      const excess = costs[entry] - cheapest;
      if (excess > maxExcess) continue;
      this.#add(position, entry, -1, trie ? trie.child(0, symbols[entry]) : 0, costs[entry], excess);
    }
  }

  #add(start: number, entry: number, parent: number, node: number, cost: number, excess: number): void {
    const edge = this.count++;
    this.start[edge] = start;
    this.entry[edge] = entry;
    this.parent[edge] = parent;
    this.node[edge] = node;
    this.cost[edge] = cost;
    this.#excess[edge] = excess;
  }
}
