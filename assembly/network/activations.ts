// From sums to a layer's outputs. Sums are integers and each is scaled by the same two f32 steps, so both builds agree.

import { Layer } from "./layers";
import { SUMS } from "./products";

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

/** Turns SUMS into a cell's activations for `count` outputs from `output` on. */
export function activate(layer: Layer, output: usize, count: usize, cell: usize): void {
  const scales = layer.scales + output * 4;
  const biases = scales + <usize>layer.outputs * 4;
  const first = cell + output * 2;
  let at: usize = 0;
  do {
    if (ASC_FEATURE_SIMD) {
      const high = fourActivations(SUMS + at + 16, scales + at + 16, biases + at + 16);
      v128.store(first + (at >> 1), i16x8.narrow_i32x4_s(fourActivations(SUMS + at, scales + at, biases + at), high));
    } else {
      // Clamped as bits, which order as the floats do, and need no branch that half of them would take.
      const bits = reinterpret<i32>(rescaled(SUMS + at, scales + at, biases + at));
      const clamped = reinterpret<f32>(min(bits & ~(bits >> 31), reinterpret<i32>(MAX_ACTIVATION)));
      store<u16>(first + (at >> 1), reinterpret<i32>(clamped + ROUNDER) & 0x7fff);
    }
    at += ASC_FEATURE_SIMD ? 32 : 4;
  } while (at < count * 4);
}

/** Turns SUMS into `count` values of the embedding, from `output` on. */
export function embedSums(layer: Layer, output: usize, count: usize): void {
  const scales = layer.scales + output * 4;
  for (let at: usize = 0; at < count * 4; at += 4)
    store<f32>(EMBEDDING + output * 4 + at, rescaled(SUMS + at, scales + at, scales + <usize>layer.outputs * 4 + at));
}
