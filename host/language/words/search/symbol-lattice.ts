/** A lattice as the search sees it, reused from call to call. Entries are numbered in the order they were added. */
export class SymbolLattice {
  /** In positions. */
  length = 0;
  entryCount = 0;
  /** False if the lattice was cut from the middle of a text. */
  startsSentence = true;
  readonly symbols: number[] = [];
  /** In nats, from the recogniser. */
  readonly costs: number[] = [];
  /** The entries of position `p` are those from `firstEntry[p]` up to `firstEntry[p + 1]`. */
  readonly firstEntry: number[] = [0];

  clear(startsSentence: boolean): void {
    this.length = 0;
    this.entryCount = 0;
    this.startsSentence = startsSentence;
  }

  /** Adds an entry to the open position. The search is fastest when the likeliest comes first. */
  add(symbol: number, cost: number): void {
    this.symbols[this.entryCount] = symbol;
    this.costs[this.entryCount++] = cost;
  }

  closePosition(): void {
    this.firstEntry[++this.length] = this.entryCount;
  }
}
