import { Heap } from "../../shared/heap.js";
import type { Trellis } from "../../shared/trellis.js";
import type { WordGraph } from "./word-graph.js";

export interface Path {
  /** The lattice's entry at each position. */
  entries: number[];
  /** Whether a word begins at each position. */
  wordStarts: boolean[];
  /** In nats. */
  cost: number;
}

/** `edges` run from the last to the first. */
function spell(graph: WordGraph, edges: readonly number[], length: number, cost: number): Path {
  const entries = new Array<number>(length);
  const wordStarts = new Array<boolean>(length);
  let position = length;
  for (const last of edges) {
    for (let edge = last; edge >= 0; edge = graph.parent[edge]) {
      entries[--position] = graph.entry[edge];
      wordStarts[position] = graph.parent[edge] < 0;
    }
  }
  return { entries, wordStarts, cost };
}

export function bestPath(trellis: Trellis, graph: WordGraph, length: number): Path {
  const end = trellis.firstOfColumn[length];
  const edges: number[] = [];
  for (let arc = trellis.bestArc[end]; arc >= 0; arc = trellis.bestArc[trellis.arcFrom[arc]]) {
    edges.push(trellis.arcEdge[arc]);
  }
  return spell(graph, edges, length, trellis.cost[end]);
}

/** The end of a path, from a hypothesis onward. */
interface Tail {
  hypothesis: number;
  edge: number;
  rest: Tail | undefined;
  /** Of the best whole path that ends this way. */
  cost: number;
  /** Of the tail's entries, so that it is the same however they are cut into words. */
  hash: number;
}

function extendHash(graph: WordGraph, last: number, hash: number): number {
  let mixed = hash;
  for (let edge = last; edge >= 0; edge = graph.parent[edge]) {
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ graph.entry[edge], 0x2c1b3c6d) + 0x297a2d39;
  }
  return mixed | 0;
}

/** The `top` cheapest paths that differ in their entries: A* from the end, with the trellis as an exact estimate. */
export function bestPaths(trellis: Trellis, graph: WordGraph, length: number, top: number): Path[] {
  const paths: Path[] = [];
  const expanded = new Map<number, number[]>();
  // Among equals the tail nearest the start goes first, so that ties cannot widen the search.
  const queue = new Heap<Tail>((a, b) => a.cost < b.cost || (a.cost === b.cost && a.hypothesis < b.hypothesis));
  const end = trellis.firstOfColumn[length];
  let tail: Tail | undefined = { hypothesis: end, edge: -1, rest: undefined, cost: trellis.cost[end], hash: 0 };
  for (; tail && paths.length < top; tail = queue.pop()) {
    const { hypothesis } = tail;
    const hashes = expanded.get(hypothesis) ?? [];
    if (hashes.length === top || hashes.includes(tail.hash)) continue;
    if (hashes.push(tail.hash) === 1) expanded.set(hypothesis, hashes);
    if (hypothesis === 0) {
      const edges: number[] = [];
      for (let step = tail; step.rest; step = step.rest) edges.push(step.edge);
      paths.push(spell(graph, edges.reverse(), length, tail.cost));
    }
    for (let arc = trellis.bestArc[hypothesis]; arc >= 0; arc = trellis.nextArc[arc]) {
      const edge = trellis.arcEdge[arc];
      const cost = tail.cost + (trellis.arcCost[arc] - trellis.cost[hypothesis]);
      queue.push({
        hypothesis: trellis.arcFrom[arc],
        edge,
        rest: tail,
        cost,
        hash: extendHash(graph, edge, tail.hash),
      });
    }
  }
  return paths;
}
