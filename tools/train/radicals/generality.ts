// The patent's second technique: each character takes the representation that scores best by the generality and
// complexity of its radicals, and the radical set is whatever the winners use.

import type { RadicalGraph, Selection } from "./graph.js";
import type { Piece } from "./pieces.js";

export interface Weights {
  /** Against radicals that are large and that few characters share: their parameters are poorly spent. */
  generality: number;
  /** Against radicals of very few strokes, which say little. */
  complexity: number;
  /** Against each radical, whatever it is. */
  count: number;
}

/** F(R) = -Σ (α · Complex(r) / General(r) + β / Complex(r) + γ), over the radicals r of a representation R. */
export function representationScore(graph: RadicalGraph, weights: Weights, radicals: readonly Piece[]): number {
  return radicals.reduce((score, { key }) => {
    const complexity = graph.complexity.get(key) as number;
    const generality = graph.generality.get(key) as number;
    return score - (weights.generality * complexity) / generality - weights.complexity / complexity - weights.count;
  }, 0);
}

/** F is a sum, so the best of all representations of a piece is the piece itself or the best of each of its children. */
export function selectByGenerality(graph: RadicalGraph, weights: Weights): Selection {
  const select: Selection = (piece) => {
    if (piece.children.length === 0) return [piece];
    const split = piece.children.flatMap(select);
    return representationScore(graph, weights, split) > representationScore(graph, weights, [piece]) ? split : [piece];
  };
  return select;
}
