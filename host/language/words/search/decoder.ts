import { mix } from "../../shared/hash.js";
import type { Path } from "../../shared/trellis.js";
import type { CharacterNgrams } from "../tables/character-ngrams.js";
import type { Scoring } from "../tables/scoring.js";
import { BeamTrellis } from "./beam-trellis.js";
import type { SymbolLattice } from "./symbol-lattice.js";
import { WordGraph } from "./word-graph.js";

/** In nats behind the best hypothesis of a column. */
const BEAM = 8;
const N_BEST_BEAM = 14;
/** With so few choices, runners-up may all be far behind, and are wanted none the less. */
const FEW_CHOICES = 160;
/** How far beyond the beam context can make up for a low recogniser score, in nats. */
const CONTEXT_GAIN = 5;
const WIDTH = 12;
const MAX_WIDTH = 64;

export interface WordPath {
  /** The lattice's entry at each position. */
  entries: number[];
  /** Whether a word begins at each position. */
  wordStarts: boolean[];
  /** In nats. */
  cost: number;
}

/** Finds the cheapest paths through a lattice's word graph, in time proportional to its length. */
export class Decoder {
  readonly #scoring: Scoring;
  readonly #beam: number;
  private readonly graph: WordGraph;
  private readonly trellis = new BeamTrellis();

  constructor(scoring: Scoring, beam = BEAM) {
    this.#scoring = scoring;
    this.#beam = beam;
    this.graph = new WordGraph(scoring.words?.lexicon);
  }

  /** Up to `top` paths with different entries, cheapest first. The lattice may end in the middle of a word. */
  search(lattice: SymbolLattice, top: number): WordPath[] {
    const { graph, trellis } = this;
    const { characters, words } = this.#scoring;
    const { length, startsSentence } = lattice;
    const beam = top === 1 ? this.#beam : lattice.entryCount - length <= FEW_CHOICES ? Infinity : N_BEST_BEAM;
    const characterState = startsSentence && characters ? characters.start : 0;
    const wordState = startsSentence && words ? words.start : 0;
    graph.clear();
    trellis.clear(characterState, wordState, beam, Math.min(WIDTH + top - 1, MAX_WIDTH), top > 1);
    for (let position = 0; position < length; position++) {
      graph.extend(lattice, position, beam + CONTEXT_GAIN);
      for (let edge = graph.first; edge < graph.count; edge++) this.#follow(lattice, edge, position === length - 1);
      trellis.closeColumn();
    }
    const paths = trellis.bestPaths(trellis.firstOfColumn[length], top, this.#hashEntries);
    return paths.map((path) => this.#toWordPath(path, length));
  }

  /** Entry by entry, so that a path has one hash however it is segmented into words. */
  readonly #hashEntries = (hash: number, edge: number): number =>
    edge < 0 ? hash : this.#hashEntries(mix(hash, this.graph.entry[edge]), this.graph.parent[edge]);

  #toWordPath({ arcs, cost }: Path, length: number): WordPath {
    const { entry, parent } = this.graph;
    const entries = new Array<number>(length);
    const wordStarts = new Array<boolean>(length);
    let position = length;
    for (const arc of arcs) {
      for (let edge = this.trellis.label[arc]; edge >= 0; edge = parent[edge]) {
        entries[--position] = entry[edge];
        wordStarts[position] = parent[edge] < 0;
      }
    }
    return { entries, wordStarts, cost };
  }

  /** What the last search paid, at the least, for its first `length` positions. */
  prefixCost(length: number): number {
    return this.trellis.cost[this.trellis.firstOfColumn[length]];
  }

  /** Extends each hypothesis at an edge's start: by the edge as a word, and by it spelled out as an unknown one. */
  #follow(lattice: SymbolLattice, edge: number, isLast: boolean): void {
    const { graph, trellis } = this;
    const { words, characters, weights } = this.#scoring;
    const node = graph.node[edge];
    const isSingle = graph.parent[edge] < 0;
    const isWord = words !== undefined && (words.lexicon.isWord(node) || (isSingle && !characters));
    const word = isWord && words.lexicon.isWord(node) ? node : 0;
    const isUnfinished = isLast && words !== undefined && words.lexicon.trie.branch(node) > 0;
    const isSpelled = characters !== undefined && (isSingle || isUnfinished);
    if (!isWord && !isSpelled) return;
    // Nothing follows the last column, so all its hypotheses share one state.
    const stateMask = isLast ? 0 : -1;
    const start = graph.start[edge];
    for (let from = trellis.firstOfColumn[start]; from < trellis.firstOfColumn[start + 1]; from++) {
      const base = trellis.cost[from] + graph.cost[edge];
      if (base > trellis.bound) break;
      const wordState = trellis.wordState[from];
      const asWord = isWord ? base + weights.word * words.cost(wordState, word) : Infinity;
      const penalty = isUnfinished || wordState === 0 ? weights.unknownCharacter : weights.unknownWord;
      const asSpelled = isSpelled ? base + weights.word * penalty : Infinity;
      if (Math.min(asWord, asSpelled) > trellis.bound) continue;
      const spelling = characters ? this.#spell(characters, lattice, edge, trellis.characterState[from]) : 0;
      const state = characters ? characters.next & stateMask : 0;
      if (isWord) {
        trellis.offer(
          from,
          edge,
          asWord + weights.character * spelling,
          state,
          words.next(wordState, word) & stateMask,
        );
      }
      if (isSpelled) trellis.offer(from, edge, asSpelled + (weights.character + weights.word) * spelling, state, 0);
    }
  }

  /** The character model's cost for an edge. Leaves the state after it in `characters.next`. */
  #spell(characters: CharacterNgrams, lattice: SymbolLattice, edge: number, state: number): number {
    const parent = this.graph.parent[edge];
    const symbol = lattice.symbols[this.graph.entry[edge]];
    if (parent < 0) return characters.step(state, symbol);
    return this.#spell(characters, lattice, parent, state) + characters.step(characters.next, symbol);
  }
}
