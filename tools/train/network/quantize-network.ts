export interface FloatLayer {
  kernel: number;
  stride: number;
  /** 8 unless given. With 4, the weights must lie on sixteen even levels round zero already. */
  bits?: number;
  /** The largest activation seen on a batch of training samples. */
  peak: number;
  /** By output, then row, column and input. The first layer's apply to the input's bytes. */
  weights: number[];
  biases: number[];
}

/** What gradient descent writes: padded convolutions with ReLU, then one linear layer. */
export interface FloatNetwork {
  layers: FloatLayer[];
  /** Inputs with PyTorch's own embeddings of them, to check the quantised network against. */
  probes: { input: number[]; embedding: number[] }[];
}

/** What a layer's peak becomes. The kernel clips at four times this. */
export const PEAK_ACTIVATION = 2048;
const OUTPUTS_PER_BLOCK = 8;

/** `inputUnit` and `outputUnit` are the float values of one step of the integer activations. */
export function quantizeLayer(
  { weights, biases, bits }: Pick<FloatLayer, "weights" | "biases" | "bits">,
  inputUnit: number,
  outputUnit: number,
): Uint8Array {
  const outputs = biases.length;
  const fanIn = weights.length / outputs;
  const data = new ArrayBuffer(outputs * (8 + fanIn));
  const scales = new Float32Array(data, 0, outputs);
  new Float32Array(data, 4 * outputs, outputs).set(biases.map((bias) => bias / outputUnit));
  const codes = new Int8Array(data, 8 * outputs);
  for (let output = 0; output < outputs; output++) {
    const row = weights.slice(output * fanIn, (output + 1) * fanIn);
    // A four-bit weight is unpacked to an odd multiple of 8.
    const weightUnit = (bits === 4 ? Math.min(...row.map(Math.abs)) / 8 : Math.max(...row.map(Math.abs)) / 127) || 1;
    scales[output] = (weightUnit * inputUnit) / outputUnit;
    const lane = output % OUTPUTS_PER_BLOCK;
    const block = (output - lane) * fanIn;
    row.forEach((weight, input) => {
      codes[block + (input >> 1) * 2 * OUTPUTS_PER_BLOCK + 2 * lane + (input & 1)] = Math.round(weight / weightUnit);
    });
  }
  if (bits !== 4) return new Uint8Array(data);
  const halves = Uint8Array.from({ length: codes.length / 2 }, (_, i) => {
    const first = 2 * i - (i % 16);
    return ((codes[first] >> 4) & 0x0f) | (codes[first + 16] & 0xf0);
  });
  return Buffer.concat([new Uint8Array(data, 0, 8 * outputs), halves]);
}

/** A network's section: whole-number weights with a scale for each output. */
export function quantizeNetwork(layers: readonly FloatLayer[]): Uint8Array {
  const table = [
    [layers.length, 0, 0, 0],
    ...layers.map(({ biases, kernel, stride, bits }) => [biases.length, kernel, stride, bits === 4 ? 4 : 0]),
  ];
  const units = [1, ...layers.slice(0, -1).map(({ peak }) => peak / PEAK_ACTIVATION), 1];
  const data = layers.map((layer, i) => quantizeLayer(layer, units[i], units[i + 1]));
  return Buffer.concat([new Uint8Array(Uint32Array.from(table.flat()).buffer), ...data]);
}
