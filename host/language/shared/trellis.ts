/**
 * The dynamic programme's table. Column `p` holds the cheapest ways to read the first `p` positions, one hypothesis
 * for each state of the models, cheapest first. A hypothesis is reached by a list of arcs, whose head is its best.
 */
export class Trellis {
  /** The hypotheses of column `p` are those from `firstOfColumn[p]` up to `firstOfColumn[p + 1]`. */
  readonly firstOfColumn: number[] = [0, 1];
  readonly cost: number[] = [0];
  readonly characterState: number[] = [];
  readonly wordState: number[] = [];
  /** -1 for the one hypothesis of column 0. */
  readonly bestArc: number[] = [-1];

  /** By arc: the hypothesis it leaves, the word graph's edge it takes, the cost on arrival, and the next arc or -1. */
  readonly arcFrom: number[] = [];
  readonly arcEdge: number[] = [];
  readonly arcCost: number[] = [];
  readonly nextArc: number[] = [];

  /** An offer to the open column that costs more than this is of no use. */
  bound = Infinity;
  private columns = 1;
  private first = 1;
  private count = 1;
  private arcCount = 0;
  private beam = Infinity;
  private width = 1;
  private keepsLosers = false;

  /** A column keeps `width` hypotheses within `beam` nats of its best. Losing arcs are needed only for N best. */
  clear(characterState: number, wordState: number, beam: number, width: number, keepsLosers: boolean): void {
    this.characterState[0] = characterState;
    this.wordState[0] = wordState;
    this.columns = this.first = this.count = 1;
    this.arcCount = 0;
    this.bound = Infinity;
    this.beam = beam;
    this.width = width;
    this.keepsLosers = keepsLosers;
  }

  offer(from: number, edge: number, cost: number, characterState: number, wordState: number): void {
    if (cost > this.bound) return;
    let at = this.first;
    while (at < this.count && (this.characterState[at] !== characterState || this.wordState[at] !== wordState)) at++;
    const known = at < this.count;
    if (known && cost >= this.cost[at]) {
      const head = this.bestArc[at];
      if (this.keepsLosers) this.nextArc[head] = this.addArc(from, edge, cost, this.nextArc[head]);
      return;
    }
    const arc = this.addArc(from, edge, cost, known ? this.bestArc[at] : -1);
    if (!known && this.count - this.first < this.width) this.count++;
    else if (!known) at--;
    for (; at > this.first && this.cost[at - 1] > cost; at--) {
      this.set(at, this.cost[at - 1], this.characterState[at - 1], this.wordState[at - 1], this.bestArc[at - 1]);
    }
    this.set(at, cost, characterState, wordState, arc);
    const full = this.count - this.first === this.width;
    this.bound = Math.min(this.cost[this.first] + this.beam, full ? this.cost[this.count - 1] : Infinity);
  }

  closeColumn(): void {
    while (this.cost[this.count - 1] > this.bound) this.count--;
    this.firstOfColumn[++this.columns] = this.count;
    this.first = this.count;
    this.bound = Infinity;
  }

  private set(at: number, cost: number, characterState: number, wordState: number, arc: number): void {
    this.cost[at] = cost;
    this.characterState[at] = characterState;
    this.wordState[at] = wordState;
    this.bestArc[at] = arc;
  }

  private addArc(from: number, edge: number, cost: number, next: number): number {
    const arc = this.arcCount++;
    this.arcFrom[arc] = from;
    this.arcEdge[arc] = edge;
    this.arcCost[arc] = cost;
    this.nextArc[arc] = next;
    return arc;
  }
}
