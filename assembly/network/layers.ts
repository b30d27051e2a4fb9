// The networks' sections. Each network is padded convolutions with ReLU, then one linear map to an embedding.

import { CHANNELS, GRID } from "../ink/direction-maps";
import { STEP_CHANNELS, STEPS } from "../ink/trajectory";
import { align16 } from "../memory";
import { fitScratch, gridBytes, MAX_GRID_BYTES, resetScratch } from "./scratch";

export const DIMENSIONS: i32 = 128;
/** Cells of zeros at each end of a row of steps, for the widest kernel. */
export const STEP_PADDING: i32 = 2;
const MAX_LAYERS: u32 = 12;
const MAX_MAP_CHANNELS: u32 = 256;
const MAX_STEP_CHANNELS: u32 = 1024;

export enum Network {
  /** NETW, on direction maps. */
  Map = 0,
  /** TRJ1 and TRJ2, on the trajectory. */
  Small = 1,
  Large = 2,
}

@unmanaged
export class Layer {
  inputs: i32 = 0;
  outputs: i32 = 0;
  /** In cells: along a row, and then from row to row. */
  kernel: i32 = 0;
  stride: i32 = 0;
  kernelRows: i32 = 0;
  strideRows: i32 = 0;
  /** Cells along a side of the grid, or along the trajectory. */
  inputSide: i32 = 0;
  outputSide: i32 = 0;
  /** Weights for each output. */
  fanIn: i32 = 0;
  hasFourBits: bool = false;
  /** The address of the f32 scales, which the f32 biases and the weights follow. */
  scales: usize = 0;
}

const LAYER_BYTES: usize = 44;
const LAYERS: usize = memory.data(3 * 12 * 44, 16);
const LAYER_COUNTS: usize = memory.data(3, 1);

/** 0 if the pack lacks that network. */
export function layerCount(network: Network): i32 {
  return load<u8>(LAYER_COUNTS + <usize>network);
}

export function layerOf(network: Network, index: i32): Layer {
  return changetype<Layer>(LAYERS + (<usize>network * <usize>MAX_LAYERS + <usize>index) * LAYER_BYTES);
}

/** A grid of i16 with a border of one cell. */
export function paddedBytes(side: i32, channels: i32): usize {
  return align16(<usize>((side + 2) * (side + 2) * channels * 2));
}

/** A padded row of steps, as i16. */
export function rowBytes(steps: i32, channels: i32): usize {
  return <usize>((steps + 2 * STEP_PADDING) * channels * 2);
}

export function dropNetworks(): void {
  for (let network: usize = 0; network < 3; network++) store<u8>(LAYER_COUNTS + network, 0);
  resetScratch();
}

/** Works out the rest of a layer of the map network. Returns false if it has a shape that cannot be run. */
function fitMapLayer(layer: Layer, isLast: bool): bool {
  const kernel = layer.kernel;
  if (<u32>layer.outputs > MAX_MAP_CHANNELS || (isLast ? kernel !== layer.inputSide : kernel < 3 || kernel > 4))
    return false;
  layer.outputSide = (layer.inputSide + 2 - kernel) / layer.stride + 1;
  layer.kernelRows = kernel;
  layer.fanIn = kernel * kernel * layer.inputs;
  fitScratch(paddedBytes(layer.inputSide, layer.inputs), layer.fanIn, layer.hasFourBits);
  return isLast || layer.inputSide + 2 >= kernel;
}

function fitStepLayer(layer: Layer, isLast: bool): bool {
  const kernel = layer.kernel;
  if (<u32>layer.outputs > MAX_STEP_CHANNELS || (kernel !== 1 && (isLast || (kernel !== 3 && kernel !== 5))))
    return false;
  layer.outputSide = (layer.inputSide - 1) / layer.stride + 1;
  layer.kernelRows = 1;
  layer.fanIn = kernel * layer.inputs;
  fitScratch(rowBytes(layer.inputSide, layer.inputs), layer.fanIn, layer.hasFourBits);
  return true;
}

/** Checks that the layers fit together and fill the section. Returns false if they do not. */
export function loadNetwork(network: Network, section: usize, length: u32): bool {
  const count: u32 = length < 16 ? 0 : load<u32>(section);
  if (count < 1 || count > MAX_LAYERS || length < 16 * (count + 1)) return false;
  const isMap = network === Network.Map;
  let used: u32 = 16 * (count + 1);
  let inputs = isMap ? CHANNELS : STEP_CHANNELS;
  let side = isMap ? GRID : STEPS;
  for (let index: u32 = 0; index < count; index++) {
    const row = section + 16 * (index + 1);
    const layer = layerOf(network, index);
    const isLast = index === count - 1;
    layer.inputs = inputs;
    layer.inputSide = side;
    layer.outputs = load<i32>(row);
    layer.kernel = load<i32>(row, 4);
    layer.stride = load<i32>(row, 8);
    layer.strideRows = layer.stride;
    layer.hasFourBits = load<u32>(row, 12) === 4;
    layer.scales = section + used;
    if (layer.outputs === 0 || layer.outputs % 8 !== 0 || layer.stride < 1 || layer.stride > 2) return false;
    if (isLast && layer.outputs !== DIMENSIONS) return false;
    if (!(isMap ? fitMapLayer(layer, isLast) : fitStepLayer(layer, isLast))) return false;
    used += layer.outputs * (8 + (layer.fanIn >> <i32>layer.hasFourBits));
    inputs = layer.outputs;
    side = layer.outputSide;
  }
  if (used !== length || gridBytes > MAX_GRID_BYTES) return false;
  store<u8>(LAYER_COUNTS + <usize>network, count);
  return true;
}
