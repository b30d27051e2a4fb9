/** Copying a plain array of doubles is many times faster than making a typed one. */
export const blank = (length: number): number[] => Array.from({ length }, () => 0.5).fill(0);

/** A perceptron with one rectified hidden layer. Its inputs may be given in parts. */
export class Network {
  /** For each input and then for the bias, a weight for each hidden unit; then the same for the outputs. */
  readonly weights: Float32Array;
  readonly inputs: number;
  /** The hidden layer before it is rectified. */
  readonly sums: number[];
  readonly #outputs: number[];

  constructor(inputs: number, hidden: number, outputs: number) {
    this.weights = new Float32Array((inputs + 1) * hidden + (hidden + 1) * outputs);
    this.inputs = inputs;
    this.sums = blank(hidden);
    this.#outputs = blank(outputs);
  }

  /** What the inputs from `first` on add to the hidden layer. */
  project(values: number[], first: number): number[] {
    this.sums.fill(0);
    this.add(values, first);
    return this.sums.slice();
  }

  /** Begins a run, with two results of `project`. */
  start(a: number[], b: number[]): void {
    const { sums, weights } = this;
    for (let unit = 0, at = this.inputs * sums.length; unit < sums.length; unit++, at++) {
      sums[unit] = weights[at] + a[unit] + b[unit];
    }
  }

  add(values: number[], first: number): void {
    addRows(this.sums, this.weights, first * this.sums.length, values, -Infinity);
  }

  /** The outputs, which the next run overwrites. */
  finish(): number[] {
    const { sums, weights } = this;
    const outputs = this.#outputs;
    for (let i = 0; i < outputs.length; i++) outputs[i] = weights[weights.length - outputs.length + i];
    addRows(outputs, weights, (this.inputs + 1) * sums.length, sums, 0);
    return outputs;
  }
}

/** Adds a row of weights for each value, times that value or `floor`. A row of biases must follow the last. */
function addRows(sums: number[], weights: Float32Array, first: number, values: number[], floor: number): void {
  const width = sums.length;
  // Two rows at a time, which halves the stores.
  for (let row = 0; row < values.length; row += 2) {
    const a = Math.max(values[row], floor);
    const b = row + 1 < values.length ? Math.max(values[row + 1], floor) : 0;
    if (a === 0 && b === 0) continue;
    for (let i = 0, at = first + row * width; i < width; i++, at++)
      sums[i] += a * weights[at] + b * weights[at + width];
  }
}
