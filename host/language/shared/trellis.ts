import { Heap } from "./heap.js";

export interface Path {
  /** From the last to the first. */
  arcs: number[];
  cost: number;
}

/** Folds an arc's label into a hash, for the arcs of a path from last to first. Paths with one hash count as one. */
export type Identify = (hash: number, label: number) => number;

/** The end of a path, from a node onward. */
interface Tail {
  node: number;
  arc: number;
  rest: Tail | undefined;
  /** Of the best whole path that ends this way. */
  cost: number;
  hash: number;
}

/** The graph of a Viterbi search, which a subclass fills. Paths start at node 0, and costs are in nats. */
export abstract class Trellis {
  /** By node: the cost of the best path to it, and the list of arcs into it, whose head is on that path. */
  readonly cost: number[] = [0];
  protected readonly bestArc: number[] = [-1];
  nodeCount = 1;

  /** By arc: what the search calls it, the node that it leaves, the cost on arrival, and the next arc or -1. */
  readonly label: number[] = [];
  protected readonly source: number[] = [];
  protected readonly arrival: number[] = [];
  protected readonly nextArc: number[] = [];
  arcCount = 0;

  /** The `top` cheapest distinct paths to a node: A* from the end, with the forward costs as an exact heuristic. */
  bestPaths(end: number, top: number, identify: Identify): Path[] {
    if (top === 1) return [this.#backtrack(end)];
    const paths: Path[] = [];
    const expanded = new Map<number, number[]>();
    // Among equals the tail nearest the start goes first, so that ties cannot widen the search.
    const queue = new Heap<Tail>((a, b) => a.cost < b.cost || (a.cost === b.cost && a.node < b.node));
    let tail: Tail | undefined = { node: end, arc: -1, rest: undefined, cost: this.cost[end], hash: -1 };
    for (; tail && paths.length < top; tail = queue.pop()) {
      const { node } = tail;
      const hashes = expanded.get(node) ?? [];
      if (hashes.length === top || hashes.includes(tail.hash)) continue;
      if (hashes.push(tail.hash) === 1) expanded.set(node, hashes);
      if (node === 0) {
        const arcs: number[] = [];
        for (let step = tail; step.rest; step = step.rest) arcs.push(step.arc);
        paths.push({ arcs: arcs.reverse(), cost: tail.cost });
      }
      for (let arc = this.bestArc[node]; arc >= 0; arc = this.nextArc[arc]) {
        const cost = tail.cost + (this.arrival[arc] - this.cost[node]);
        queue.push({ node: this.source[arc], arc, rest: tail, cost, hash: identify(tail.hash, this.label[arc]) });
      }
    }
    return paths;
  }

  protected addArc(from: number, label: number, cost: number, next: number): number {
    const arc = this.arcCount++;
    this.source[arc] = from;
    this.label[arc] = label;
    this.arrival[arc] = cost;
    this.nextArc[arc] = next;
    return arc;
  }

  #backtrack(end: number): Path {
    const arcs: number[] = [];
    for (let arc = this.bestArc[end]; arc >= 0; arc = this.bestArc[this.source[arc]]) arcs.push(arc);
    return { arcs, cost: this.cost[end] };
  }
}
