import { Trellis } from "../../shared/trellis.js";

/** In nats. Costs closer than this differ only by rounding. */
export const TIE = 1e-9;

/** A trellis whose nodes the search makes and links itself, since morphemes do not keep to columns. */
export class LinkedTrellis extends Trellis {
  addNode(): number {
    this.cost[this.nodeCount] = Infinity;
    this.bestArc[this.nodeCount] = -1;
    return this.nodeCount++;
  }

  /** Adds an arc that arrives at a total of `cost`. In a tie, the later arc is the better. */
  link(from: number, to: number, label: number, cost: number): void {
    const head = this.bestArc[to];
    if (cost <= this.cost[to] + TIE) this.bestArc[to] = this.addArc(from, label, cost, head);
    else this.nextArc[head] = this.addArc(from, label, cost, this.nextArc[head]);
    if (cost < this.cost[to]) this.cost[to] = cost;
  }

  /**
   * The backward pass. By arc: how much more than the best of all the best path through it costs. The nodes from
   * `firstEnd` on end paths, and every arc must lead to a higher node.
   */
  excessCosts(firstEnd: number): Float64Array {
    const { cost, nodeCount } = this;
    const best = Math.min(...cost.slice(firstEnd, nodeCount));
    const ofNode = new Float64Array(nodeCount).fill(Infinity);
    const ofArc = new Float64Array(this.arcCount);
    for (let node = nodeCount - 1; node > 0; node--) {
      const excess = node < firstEnd ? ofNode[node] : cost[node] - best;
      for (let arc = this.bestArc[node]; arc >= 0; arc = this.nextArc[arc]) {
        ofArc[arc] = excess + (this.arrival[arc] - cost[node]);
        ofNode[this.source[arc]] = Math.min(ofNode[this.source[arc]], ofArc[arc]);
      }
    }
    return ofArc;
  }
}
