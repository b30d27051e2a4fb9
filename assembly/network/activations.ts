// From sums to a layer's outputs. Sums are integers and each is scaled by the same two f32 steps, so both builds agree.

import { DIMENSIONS, Layer, weightsOf } from "./layers";
import { SUMS, sumOneCell } from "./products";

/** Low enough that no sum of a shipped network overflows. The quantiser aims each layer's peak at a quarter of it. */
export const MAX_ACTIVATION: f32 = 8191;
/** Adding 2²³ to a small f32 leaves its rounded value in the low bits, with no conversion that could trap. */
const ROUNDER: f32 = 8388608;

/** A network's output, as f32. Only its direction is matched; its length weighs it in a sum of networks. */
export const EMBEDDING: usize = memory.data(128 * 4, 16);

function rescaled(sum: usize, scale: usize, bias: usize): f32 {
  return <f32>load<i32>(sum) * load<f32>(scale) + load<f32>(bias);
}

function fourActivations(sums: usize, scales: usize, biases: usize): v128 {
  const values = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(v128.load(sums)), v128.load(scales)), v128.load(biases));
  const clamped = f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(MAX_ACTIVATION));
  return v128.and(f32x4.add(clamped, f32x4.splat(ROUNDER)), i32x4.splat(0x7fff));
}

/** Turns the sums of some cells into their activations for eight outputs from `output` on. `first` is the first cell. */
export function activate(layer: Layer, output: usize, first: usize, cells: usize): void {
  const outputs = <usize>layer.outputs;
  const scales = layer.scales + output * 4;
  const biases = scales + outputs * 4;
  for (let sums = SUMS, to = first + output * 2; sums < SUMS + cells * 32; sums += 32, to += outputs * 2) {
    if (ASC_FEATURE_SIMD) {
      const high = fourActivations(sums + 16, scales + 16, biases + 16);
      v128.store(to, i16x8.narrow_i32x4_s(fourActivations(sums, scales, biases), high));
    } else {
      for (let i: usize = 0; i < 32; i += 4) {
        // Clamped as bits, which order as the floats do, and need no branch that half of them would take.
        const bits = reinterpret<i32>(rescaled(sums + i, scales + i, biases + i));
        const clamped = reinterpret<f32>(min(bits & ~(bits >> 31), reinterpret<i32>(MAX_ACTIVATION)));
        store<u16>(to + (i >> 1), reinterpret<i32>(clamped + ROUNDER) & 0x7fff);
      }
    }
  }
}

/** Runs a last layer, whose input is `rows` runs that lie `pitch` bytes apart, into the embedding. */
export function project(layer: Layer, input: usize, rows: i32, pitch: usize): usize {
  const outputs = <usize>DIMENSIONS;
  for (let output: usize = 0; output < outputs; output += 8) {
    sumOneCell(input, weightsOf(layer, output), rows, <usize>((layer.fanIn * 2) / rows), pitch);
    for (let i: usize = 0; i < 8; i++) {
      const at = (output + i) * 4;
      store<f32>(EMBEDDING + at, rescaled(SUMS + i * 4, layer.scales + at, layer.scales + outputs * 4 + at));
    }
  }
  return EMBEDDING;
}
