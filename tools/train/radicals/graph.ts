// The progressive splitting graph: radicals as nodes, and an arc from each to those it directly decomposes into.

import type { Piece } from "./pieces.js";

export interface RadicalGraph {
  /** The radicals that each one decomposes into, by any of its rules. Strokes have none. */
  children: Map<string, Set<string>>;
  /** The number of strokes of the radical's first instance. */
  complexity: Map<string, number>;
  /** How many characters contain the radical. */
  generality: Map<string, number>;
}

/** A way of choosing radicals: it says which pieces stand for a character, in writing order. */
export type Selection = (character: Piece) => Piece[];

function reaches(children: RadicalGraph["children"], from: string, to: string, seen = new Set<string>()): boolean {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  for (const child of children.get(from) ?? []) if (reaches(children, child, to, seen)) return true;
  return false;
}

/**
 * Gathers the rules of all characters' trees. Sources disagree, and one may split A into B where another splits B
 * into A. A piece that would close such a cycle is replaced, in its tree too, by its own pieces.
 */
export function buildGraph(characters: readonly (readonly Piece[])[]): RadicalGraph {
  const graph: RadicalGraph = { children: new Map(), complexity: new Map(), generality: new Map() };

  function addRules(piece: Piece, contained: Set<string>): void {
    const known = graph.children.get(piece.key) ?? new Set();
    graph.children.set(piece.key, known);
    if (!graph.complexity.has(piece.key)) graph.complexity.set(piece.key, piece.to - piece.from);
    contained.add(piece.key);
    const acyclic = (child: Piece): Piece[] =>
      known.has(child.key) || !reaches(graph.children, child.key, piece.key)
        ? [child]
        : child.children.flatMap(acyclic);
    piece.children = piece.children.flatMap(acyclic);
    for (const child of piece.children) known.add(child.key);
    for (const child of piece.children) addRules(child, contained);
  }

  for (const trees of characters) {
    const contained = new Set<string>();
    for (const tree of trees) addRules(tree, contained);
    for (const key of contained) graph.generality.set(key, (graph.generality.get(key) ?? 0) + 1);
  }
  return graph;
}
