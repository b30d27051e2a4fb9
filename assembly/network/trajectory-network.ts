// The networks that follow the pen: convolutions along the trajectory, pooled over its length.

import { STEP_CHANNELS, STEPS, TRAJECTORY } from "../ink/trajectory";
import { arena, clear } from "../memory";
import { activate, MAX_ACTIVATION, project } from "./activations";
import {
  gridBytes,
  Layer,
  layerCount,
  layerOf,
  Network,
  readyInput,
  rowBytes,
  STEP_PADDING,
  weightsOf,
} from "./layers";
import { sumCells } from "./products";

function copySteps(row: usize): void {
  clear(row, rowBytes(STEPS, STEP_CHANNELS));
  const to = row + <usize>(STEP_PADDING * STEP_CHANNELS * 2);
  for (let i: usize = 0; i < <usize>(STEPS * STEP_CHANNELS); i += ASC_FEATURE_SIMD ? 8 : 1) {
    if (ASC_FEATURE_SIMD) v128.store(to + i * 2, v128.load8x8_s(TRAJECTORY + i));
    else store<i16>(to + i * 2, load<i8>(TRAJECTORY + i));
  }
}

function convolve(layer: Layer, input: usize, output: usize): void {
  const outputs = <usize>layer.outputs;
  const steps = <usize>layer.outputSide;
  const cellBytes = <usize>layer.inputs * 2;
  const advance = cellBytes * <usize>layer.stride;
  const start = input + <usize>(STEP_PADDING - (layer.kernel >> 1)) * cellBytes;
  clear(output, rowBytes(<i32>steps, <i32>outputs));
  readyInput(input, rowBytes(layer.inputSide, layer.inputs));
  for (let channel: usize = 0; channel < outputs; channel += 8) {
    const block = weightsOf(layer, channel);
    for (let step: usize = 0; step < steps; step += 4) {
      const cells = min<usize>(steps - step, 4);
      sumCells(cells, start + step * advance, advance, block, 1, <usize>layer.fanIn * 2, 0);
      activate(layer, channel, output + (step + <usize>STEP_PADDING) * outputs * 2, cells);
    }
  }
}

/** Writes each channel's mean over the steps, plus a quarter of its maximum. */
function pool(layer: Layer, input: usize, output: usize): void {
  const steps = layer.inputSide;
  const cellBytes = <usize>layer.inputs * 2;
  for (let channel: usize = 0; channel < cellBytes; channel += 2) {
    let sum = 0;
    let most = 0;
    let at = input + <usize>STEP_PADDING * cellBytes + channel;
    for (let step = 0; step < steps; step++, at += cellBytes) {
      sum += load<i16>(at);
      most = max<i32>(most, load<i16>(at));
    }
    store<i16>(output + channel, min((4 * sum + (most + 2) * steps) / (4 * steps), <i32>MAX_ACTIVATION));
  }
}

/** Embeds the steps that were last cut. Returns the embedding's address, or 0 if there is no such network. */
export function embedSteps(network: Network): usize {
  const count = network === Network.Small || network === Network.Large ? layerCount(network) : 0;
  if (count === 0) return 0;
  let input = arena;
  let output = arena + gridBytes;
  copySteps(input);
  for (let index = 0; index < count - 1; index++) {
    convolve(layerOf(network, index), input, output);
    const spent = input;
    input = output;
    output = spent;
  }
  const last = layerOf(network, count - 1);
  pool(last, input, output);
  readyInput(output, <usize>last.inputs * 2);
  return project(last, output, 1, 0);
}
