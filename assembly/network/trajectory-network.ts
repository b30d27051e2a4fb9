// The networks that follow the pen: convolutions along the trajectory, pooled over its length.

import { STEP_CHANNELS, STEPS, TRAJECTORY } from "../ink/trajectory";
import { clear } from "../memory";
import { EMBEDDING, MAX_ACTIVATION } from "./activations";
import { convolve, project } from "./convolve";
import { listInputs } from "./inputs";
import { Layer, layerCount, layerOf, Network, rowBytes, STEP_PADDING } from "./layers";
import { gridBytes, gridRoom } from "./scratch";

function copySteps(row: usize): void {
  clear(row, rowBytes(STEPS, STEP_CHANNELS));
  const to = row + <usize>(STEP_PADDING * STEP_CHANNELS * 2);
  for (let i: usize = 0; i < <usize>(STEPS * STEP_CHANNELS); i += ASC_FEATURE_SIMD ? 8 : 1) {
    if (ASC_FEATURE_SIMD) v128.store(to + i * 2, v128.load8x8_s(TRAJECTORY + i));
    else store<i16>(to + i * 2, load<i8>(TRAJECTORY + i));
  }
}

function runLayer(layer: Layer, input: usize, output: usize): void {
  const cellBytes = <usize>layer.inputs * 2;
  const start = input + <usize>(STEP_PADDING - (layer.kernel >> 1)) * cellBytes;
  listInputs(start, 1, <usize>(layer.inputSide + layer.kernel - 1) * cellBytes, 0, cellBytes);
  clear(output, rowBytes(layer.outputSide, layer.outputs));
  convolve(layer, 0, 1, layer.outputSide, output + <usize>(STEP_PADDING * layer.outputs * 2), 0);
}

/** Writes each channel's mean over the steps, plus a quarter of its maximum. */
function pool(layer: Layer, input: usize, output: usize): void {
  const steps = layer.inputSide;
  const cellBytes = <usize>layer.inputs * 2;
  for (let channel: usize = 0; channel < cellBytes; channel += ASC_FEATURE_SIMD ? 8 : 2) {
    const first = input + <usize>STEP_PADDING * cellBytes + channel;
    const end = first + <usize>steps * cellBytes;
    if (ASC_FEATURE_SIMD) {
      let sums = i32x4.splat(0);
      let mosts = sums;
      for (let at = first; at < end; at += cellBytes) {
        sums = i32x4.add(sums, v128.load16x4_s(at));
        mosts = i32x4.max_s(mosts, v128.load16x4_s(at));
      }
      const totals = i32x4.add(i32x4.shl(sums, 2), i32x4.mul(i32x4.add(mosts, i32x4.splat(2)), i32x4.splat(steps)));
      // They are below 2²², so the quotient in f32 has the same whole part.
      const means = f32x4.div(f32x4.convert_i32x4_s(totals), f32x4.splat(4 * <f32>steps));
      const pooled = i32x4.trunc_sat_f32x4_s(f32x4.pmin(means, f32x4.splat(MAX_ACTIVATION)));
      v128.store64_lane(output + channel, i16x8.narrow_i32x4_s(pooled, pooled), 0);
    } else {
      let sum = 0;
      let most = 0;
      for (let at = first; at < end; at += cellBytes) {
        sum += load<i16>(at);
        most = max<i32>(most, load<i16>(at));
      }
      store<i16>(output + channel, min((4 * sum + (most + 2) * steps) / (4 * steps), <i32>MAX_ACTIVATION));
    }
  }
}

/** Embeds the steps that were last cut. Returns the embedding's address, or 0 if there is no such network. */
export function embedSteps(network: Network): usize {
  const count = network === Network.Small || network === Network.Large ? layerCount(network) : 0;
  if (count === 0) return 0;
  let input = gridRoom();
  let output = input + gridBytes;
  copySteps(input);
  for (let index = 0; index < count - 1; index++) {
    runLayer(layerOf(network, index), input, output);
    const spent = input;
    input = output;
    output = spent;
  }
  const last = layerOf(network, count - 1);
  pool(last, input, output);
  listInputs(output, 1, last.inputs * 2, 0, last.inputs * 2);
  project(last);
  return EMBEDDING;
}
