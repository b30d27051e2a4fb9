// Runs one layer on the inputs that were last listed.

import { activate, embedSums } from "./activations";
import { DIMENSIONS, Layer } from "./layers";
import { sumWindow } from "./products";
import { BLOCK_OUTPUTS } from "./scratch";
import { weightsOf } from "./weights";

/**
 * Writes `rows` by `columns` cells from `output` on, whose rows lie `outputPitch` bytes apart. The first window is at the
 * start of the inputs, which have rows of `pitch` bytes.
 */
export function convolve(layer: Layer, pitch: usize, rows: i32, columns: i32, output: usize, outputPitch: usize): void {
  const outputs = <usize>layer.outputs;
  const run = <usize>(layer.kernel * layer.inputs * 2);
  const step = <usize>(layer.stride * layer.inputs * 2);
  // Outputs outermost: a block of weights stays in the first-level cache while it sweeps the grid.
  for (let channel: usize = 0; channel < outputs; channel += BLOCK_OUTPUTS) {
    const block = weightsOf(layer, channel);
    const count = min(outputs - channel, BLOCK_OUTPUTS);
    for (let row: usize = 0; row < <usize>rows; row++) {
      let window = row * <usize>layer.strideRows * pitch;
      for (let column = 0, cell = output + row * outputPitch; column < columns; column++, cell += outputs * 2) {
        sumWindow(window, block, count, layer.kernelRows, run, pitch);
        activate(layer, channel, count, cell);
        window += step;
      }
    }
  }
}

/** Runs a last layer, whose one window is all the inputs, into the embedding. */
export function project(layer: Layer): void {
  for (let channel: usize = 0; channel < <usize>DIMENSIONS; channel += BLOCK_OUTPUTS) {
    sumWindow(0, weightsOf(layer, channel), BLOCK_OUTPUTS, 1, <usize>layer.fanIn * 2, 0);
    embedSums(layer, channel, BLOCK_OUTPUTS);
  }
}
