// Writes a scene pack's networks, as docs/pack-format.md lays them out.

import type { Section } from "../../../host/core/pack/layout.js";
import { section } from "../../../host/core/pack/write.js";
import { OUTPUT_UNIT, OUTPUT_ZERO } from "../../../host/print/scene/kernel.js";
import type { GridConvolution } from "../network/architecture.js";
import { PEAK_ACTIVATION, quantizeLayer } from "../network/quantize-network.js";

export interface FloatConvolution extends GridConvolution {
  /** The largest activation seen on a batch. */
  peak: number;
  /** By output, then row, column and input. */
  weights: number[];
  biases: number[];
}

export type FloatLineReader = Record<
  "rowTrunk" | "rowFinder" | "columnTrunk" | "columnFinder" | "namer",
  FloatConvolution[]
>;

/** Units are the float values of one step of the integer activations. Without `outputUnit` the outputs are signed. */
export function quantizeGridNetwork(
  layers: readonly FloatConvolution[],
  inputUnit: number,
  outputUnit?: number,
): Uint8Array {
  const table = layers.flatMap(({ outputs, kernel, stride, padding }) => [
    outputs,
    ...kernel,
    ...stride,
    ...padding,
    0,
  ]);
  const units = [
    inputUnit,
    ...layers.slice(0, -1).map(({ peak }) => peak / PEAK_ACTIVATION),
    outputUnit ?? 1 / OUTPUT_UNIT,
  ];
  const data = layers.map(({ weights, biases }, i) => {
    const lift = i === layers.length - 1 && outputUnit === undefined ? OUTPUT_ZERO / OUTPUT_UNIT : 0;
    return quantizeLayer({ weights, biases: biases.map((bias) => bias + lift) }, units[i], units[i + 1]);
  });
  return Buffer.concat([new Uint8Array(Uint16Array.of(layers.length, 0, 0, 0, 0, 0, 0, 0, ...table).buffer), ...data]);
}

/** The kernel gathers the first layer's patches itself. */
const onPatches = ([first, ...rest]: FloatConvolution[]): FloatConvolution[] => [
  { ...first, kernel: [1, 1], stride: [1, 1], padding: [0, 0] },
  ...rest,
];

export function networkSections(detector: FloatConvolution[], reader: FloatLineReader): Section[] {
  const { rowTrunk, rowFinder, columnTrunk, columnFinder, namer } = reader;
  // Both trunks feed one namer, so their outputs have one unit.
  const unit = Math.max(...[rowTrunk, columnTrunk].map((trunk) => trunk[trunk.length - 1].peak)) / PEAK_ACTIVATION;
  const parts = [
    quantizeGridNetwork(detector, 1),
    quantizeGridNetwork(onPatches(rowTrunk), 1, unit),
    quantizeGridNetwork(rowFinder, unit),
    quantizeGridNetwork(onPatches(columnTrunk), 1, unit),
    quantizeGridNetwork(columnFinder, unit),
    quantizeGridNetwork(namer, unit),
  ];
  // The container's own check refuses tags that it does not know, unless they are optional.
  return parts.map((bytes, part) => section(`SNW${part}`, bytes, true));
}
