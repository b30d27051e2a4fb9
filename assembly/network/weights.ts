// A layer's weights, a block of outputs at a time, in the order that `sumWindow` wants them.
//
// A pack has them for eight outputs at a time: for each pair of inputs in turn, the two i8 of each output. The plain
// build keeps that order. With SIMD each input gets a row of its own, so that any two rows can be paired. A row's i16
// holds two weights: that of one output in its high byte, and that of the eighth before, plus 128, in its low byte.

import { arena } from "../memory";
import { Layer } from "./layers";
import { BLOCK_OUTPUTS } from "./scratch";

// Sixteen bytes of four-bit weights give 32, low halves first. Each becomes the high half of a byte whose low half is 8.
function unpackHalves(from: usize, fanIn: usize): void {
  for (let to = arena, end = to + 8 * fanIn; to < end; to += 32, from += 16) {
    for (let at: usize = 0; at < 16; at += 4) {
      const packed = load<u32>(from + at);
      store<u32>(to + at, ((packed << 4) & 0xf0f0f0f0) | 0x08080808);
      store<u32>(to + at, (packed & 0xf0f0f0f0) | 0x08080808, 16);
    }
  }
}

/** Writes half of each row, from the weights of two sets of eight outputs. */
function writeRows(low: usize, high: usize, bytes: usize, hasFourBits: bool, to: usize): void {
  const lowBytes = i16x8.splat(255);
  const halves = i8x16.splat(-16);
  const bias = i16x8.splat(hasFourBits ? 0x0888 : 0x0080);
  const end = low + bytes;
  do {
    const lows = v128.load(low);
    const highs = v128.load(high);
    low += 16;
    high += 16;
    const first = v128.or(v128.and(lows, lowBytes), i16x8.shl(highs, 8));
    const second = v128.or(i16x8.shr_u(lows, 8), v128.andnot(highs, lowBytes));
    if (hasFourBits) {
      v128.store(to, v128.xor(v128.and(i16x8.shl(first, 4), halves), bias));
      v128.store(to, v128.xor(v128.and(i16x8.shl(second, 4), halves), bias), 32);
      v128.store(to, v128.xor(v128.and(first, halves), bias), 64);
      v128.store(to, v128.xor(v128.and(second, halves), bias), 96);
      to += 128;
    } else {
      v128.store(to, v128.xor(first, bias));
      v128.store(to, v128.xor(second, bias), 32);
      to += 64;
    }
  } while (low !== end);
}

/** The block of the outputs from `output` on. Unless the pack's own will do, it lasts until the next call. */
export function weightsOf(layer: Layer, output: usize): usize {
  const outputs = <usize>layer.outputs;
  const bytesEach = <usize>layer.fanIn >> <usize>layer.hasFourBits;
  const weights = layer.scales + outputs * 8;
  if (ASC_FEATURE_SIMD) {
    for (let low = output; low < min(output + BLOCK_OUTPUTS, outputs); low += 16) {
      const high = min(low + 8, outputs - 8);
      writeRows(
        weights + low * bytesEach,
        weights + high * bytesEach,
        8 * bytesEach,
        layer.hasFourBits,
        arena + low - output,
      );
    }
  } else if (layer.hasFourBits) unpackHalves(weights + output * bytesEach, layer.fanIn);
  else return weights + output * bytesEach;
  return arena;
}
