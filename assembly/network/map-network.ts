// The network that sees a character as a picture of its directions, whatever the order of its strokes.

import { CHANNELS, GRID, MAPS } from "../ink/direction-maps";
import { clear } from "../memory";
import { EMBEDDING } from "./activations";
import { convolve, project } from "./convolve";
import { listInputs } from "./inputs";
import { Layer, layerCount, layerOf, Network, paddedBytes } from "./layers";
import { gridBytes, gridRoom } from "./scratch";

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

function runLayer(layer: Layer, input: usize, output: usize): void {
  const side = layer.outputSide;
  const pitch = <usize>((layer.inputSide + 2) * layer.inputs * 2);
  const outputPitch = <usize>((side + 2) * layer.outputs * 2);
  listInputs(input, layer.inputSide + 2, pitch, pitch, layer.inputs * 2);
  clear(output, paddedBytes(side, layer.outputs));
  convolve(layer, pitch, side, side, output + outputPitch + <usize>layer.outputs * 2, outputPitch);
}

/** Embeds the direction maps that were last drawn. Returns the embedding's address, or 0 without a map network. */
export function embedMaps(): usize {
  const count = layerCount(Network.Map);
  if (count === 0) return 0;
  let input = gridRoom();
  let output = input + gridBytes;
  copyMaps(input);
  for (let index = 0; index < count - 1; index++) {
    runLayer(layerOf(Network.Map, index), input, output);
    const spent = input;
    input = output;
    output = spent;
  }
  const last = layerOf(Network.Map, count - 1);
  const cellBytes = <usize>last.inputs * 2;
  const pitch = <usize>(last.inputSide + 2) * cellBytes;
  listInputs(input + pitch + cellBytes, last.inputSide, pitch - 2 * cellBytes, pitch, cellBytes);
  project(last);
  return EMBEDDING;
}
