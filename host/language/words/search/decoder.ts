import { Trellis } from "../../shared/trellis.js";
import type { CharacterNgrams } from "../tables/character-ngrams.js";
import type { Scoring } from "../tables/scoring.js";
import { bestPath, bestPaths, type Path } from "./paths.js";
import type { SymbolLattice } from "./symbol-lattice.js";
import { WordGraph } from "./word-graph.js";

/** In nats behind the best hypothesis of a column. */
const BEAM = 8;
const N_BEST_BEAM = 14;
/** With so few choices, runners-up may all be far behind, and are wanted none the less. */
const FEW_CHOICES = 160;
/** How far beyond the beam context can make up for the recogniser's doubt, in nats. */
const CONTEXT_GAIN = 5;
const WIDTH = 12;
const MAX_WIDTH = 64;

/** Finds the cheapest paths through a lattice's word graph, in time proportional to its length. */
export class Decoder {
  private readonly scoring: Scoring;
  private readonly beam: number;
  private readonly graph: WordGraph;
  private readonly trellis = new Trellis();

  constructor(scoring: Scoring, beam = BEAM) {
    this.scoring = scoring;
    this.beam = beam;
    this.graph = new WordGraph(scoring.words?.lexicon);
  }

  /** Up to `top` paths with different entries, cheapest first. The lattice may end in the middle of a word. */
  search(lattice: SymbolLattice, top: number): Path[] {
    const { graph, trellis } = this;
    const { characters, words } = this.scoring;
    const { length, startsSentence } = lattice;
    const beam = top === 1 ? this.beam : lattice.entryCount - length <= FEW_CHOICES ? Infinity : N_BEST_BEAM;
    const characterState = startsSentence && characters ? characters.start : 0;
    const wordState = startsSentence && words ? words.start : 0;
    graph.clear();
    trellis.clear(characterState, wordState, beam, Math.min(WIDTH + top - 1, MAX_WIDTH), top > 1);
    for (let position = 0; position < length; position++) {
      graph.extend(lattice, position, beam + CONTEXT_GAIN);
      for (let edge = graph.first; edge < graph.count; edge++) this.follow(lattice, edge, position === length - 1);
      trellis.closeColumn();
    }
    return top === 1 ? [bestPath(trellis, graph, length)] : bestPaths(trellis, graph, length, top);
  }

  /** What the last search paid, at the least, for its first `length` positions. */
  prefixCost(length: number): number {
    return this.trellis.cost[this.trellis.firstOfColumn[length]];
  }

  /** Extends each hypothesis at an edge's start: by the edge as a word, and by it spelled out as an unknown one. */
  private follow(lattice: SymbolLattice, edge: number, isLast: boolean): void {
    const { graph, trellis } = this;
    const { words, characters, weights } = this.scoring;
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
      const spelling = characters ? this.spell(characters, lattice, edge, trellis.characterState[from]) : 0;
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
  private spell(characters: CharacterNgrams, lattice: SymbolLattice, edge: number, state: number): number {
    const parent = this.graph.parent[edge];
    const symbol = lattice.symbols[this.graph.entry[edge]];
    if (parent < 0) return characters.step(state, symbol);
    return this.spell(characters, lattice, parent, state) + characters.step(characters.next, symbol);
  }
}
