// The network that sees a character as a picture of its directions, whatever the order of its strokes.

import { CHANNELS, GRID, MAPS } from "../ink/direction-maps";
import { arena, clear } from "../memory";
import { activate, project } from "./activations";
import { gridBytes, Layer, layerCount, layerOf, Network, paddedBytes, readyInput, weightsOf } from "./layers";
import { sumCells } from "./products";

function copyMaps(grid: usize): void {
  clear(grid, paddedBytes(GRID, CHANNELS));
  const rowValues = <usize>(GRID * CHANNELS);
  for (let row = 0; row < GRID; row++) {
    const from = MAPS + <usize>row * rowValues;
    const to = grid + <usize>(((row + 1) * (GRID + 2) + 1) * CHANNELS * 2);
    if (ASC_FEATURE_SIMD) {
      for (let i: usize = 0; i < rowValues; i += 8) v128.store(to + i * 2, v128.load8x8_u(from + i));
    } else {
      for (let i: usize = 0; i < rowValues; i++) store<u16>(to + i * 2, load<u8>(from + i));
    }
  }
}

function convolve(layer: Layer, input: usize, output: usize): void {
  const outputs = <usize>layer.outputs;
  const stride = <usize>layer.stride;
  const side = <usize>layer.outputSide;
  const cellBytes = <usize>layer.inputs * 2;
  const pitch = <usize>(layer.inputSide + 2) * cellBytes;
  const run = <usize>layer.kernel * cellBytes;
  clear(output, paddedBytes(<i32>side, <i32>outputs));
  readyInput(input, paddedBytes(layer.inputSide, layer.inputs));
  // Outputs outermost: a block of weights stays in the first-level cache while it sweeps the grid.
  for (let channel: usize = 0; channel < outputs; channel += 8) {
    const block = weightsOf(layer, channel);
    for (let row: usize = 0; row < side; row++) {
      for (let column: usize = 0; column < side; column += 4) {
        const window = input + (row * pitch + column * cellBytes) * stride;
        sumCells(4, window, cellBytes * stride, block, layer.kernel, run, pitch);
        activate(layer, channel, output + ((row + 1) * (side + 2) + column + 1) * outputs * 2, 4);
      }
    }
  }
}

/** Embeds the direction maps that were last drawn. Returns the embedding's address, or 0 without a map network. */
export function embedMaps(): usize {
  const count = layerCount(Network.Map);
  if (count === 0) return 0;
  let input = arena;
  let output = arena + gridBytes;
  copyMaps(input);
  for (let index = 0; index < count - 1; index++) {
    convolve(layerOf(Network.Map, index), input, output);
    const spent = input;
    input = output;
    output = spent;
  }
  const last = layerOf(Network.Map, count - 1);
  const cellBytes = <usize>last.inputs * 2;
  const pitch = <usize>(last.inputSide + 2) * cellBytes;
  readyInput(input, paddedBytes(last.inputSide, last.inputs));
  return project(last, input + pitch + cellBytes, last.inputSide, pitch);
}
