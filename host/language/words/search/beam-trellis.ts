import { Trellis } from "../../shared/trellis.js";

/**
 * A trellis that is filled a column at a time, with beam pruning. Column `p` holds the cheapest ways to read the first
 * `p` positions, one node for each state of the models, cheapest first. An arc's label is an edge of the word graph.
 */
export class BeamTrellis extends Trellis {
  /** The nodes of column `p` are those from `firstOfColumn[p]` up to `firstOfColumn[p + 1]`. */
  readonly firstOfColumn: number[] = [0, 1];
  readonly characterState: number[] = [];
  readonly wordState: number[] = [];
  /** An offer to the open column that costs more than this is pruned. */
  bound = Infinity;
  #columns = 1;
  private first = 1;
  #beam = Infinity;
  #width = 1;
  #keepsAllArcs = false;

  /** A column keeps `width` nodes within `beam` nats of its best. Only an N-best search needs all the arcs. */
  clear(characterState: number, wordState: number, beam: number, width: number, keepsAllArcs: boolean): void {
    this.characterState[0] = characterState;
    this.wordState[0] = wordState;
    this.#columns = this.first = this.nodeCount = 1;
    this.arcCount = 0;
    this.bound = Infinity;
    this.#beam = beam;
    this.#width = width;
    this.#keepsAllArcs = keepsAllArcs;
  }

  offer(from: number, edge: number, cost: number, characterState: number, wordState: number): void {
    if (cost > this.bound) return;
    const { first, nodeCount } = this;
    let at = first;
    while (at < nodeCount && (this.characterState[at] !== characterState || this.wordState[at] !== wordState)) at++;
    const known = at < nodeCount;
    if (known && cost >= this.cost[at]) {
      const head = this.bestArc[at];
      if (this.#keepsAllArcs) this.nextArc[head] = this.addArc(from, edge, cost, this.nextArc[head]);
      return;
    }
    const arc = this.addArc(from, edge, cost, known ? this.bestArc[at] : -1);
    if (!known && nodeCount - first < this.#width) this.nodeCount++;
    else if (!known) at--;
    for (; at > first && this.cost[at - 1] > cost; at--) {
      this.#set(at, this.cost[at - 1], this.characterState[at - 1], this.wordState[at - 1], this.bestArc[at - 1]);
    }
    this.#set(at, cost, characterState, wordState, arc);
    const full = this.nodeCount - first === this.#width;
    this.bound = Math.min(this.cost[first] + this.#beam, full ? this.cost[this.nodeCount - 1] : Infinity);
  }

  closeColumn(): void {
    while (this.cost[this.nodeCount - 1] > this.bound) this.nodeCount--;
    this.firstOfColumn[++this.#columns] = this.nodeCount;
    this.first = this.nodeCount;
    this.bound = Infinity;
  }

  #set(at: number, cost: number, characterState: number, wordState: number, arc: number): void {
    this.cost[at] = cost;
    this.characterState[at] = characterState;
    this.wordState[at] = wordState;
    this.bestArc[at] = arc;
  }
}
