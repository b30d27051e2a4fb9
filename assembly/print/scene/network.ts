// A scene pack's networks: convolutions with ReLU over a grid of any size, on the sums that the pen's networks use.
// A last layer has a large bias, so that ReLU leaves its signed outputs whole.

import { convolve } from "../../network/convolve";
import { listInputs } from "../../network/inputs";
import { Layer } from "../../network/layers";
import { fitScratch, MAX_GRID_BYTES } from "../../network/scratch";
import { BORDER_COLUMNS, BORDER_ROWS, cellAt, Grid, newGrid } from "./grid";

/** A last layer's output for 0, and its steps for each 1. */
export const OUTPUT_ZERO: i32 = 4096;
export const OUTPUT_UNIT: f32 = 256;
const MAX_LAYERS: u32 = 16;
const MAX_CHANNELS: i32 = 256;
const ROW_BYTES: usize = 16;
/** The most input that a window, widened by six columns, may cover. So a tile has room for a window. */
const MAX_PATCH_BYTES: i32 = 32768;
/** A grid is run a tile at a time, of up to this many rows. The inputs round a tile's edge are listed twice. */
const TILE_ROWS: i32 = 8;

/** A row of a section's table of layers. Each pair is for rows, then columns. */
@unmanaged
class Shape {
  outputs: u16 = 0;
  kernelRows: u16 = 0;
  kernelColumns: u16 = 0;
  strideRows: u16 = 0;
  strideColumns: u16 = 0;
  padRows: u16 = 0;
  padColumns: u16 = 0;
}

const LAYER: usize = memory.data(48, 16);

function shapeOf(section: usize, index: u32): Shape {
  return changetype<Shape>(section + ROW_BYTES * (index + 1));
}

function sideAfter(side: i32, kernel: i32, stride: i32, padding: i32): i32 {
  return side + 2 * padding < kernel ? 0 : (side + 2 * padding - kernel) / stride + 1;
}

function fanInOf(shape: Shape, inputs: i32): i32 {
  return <i32>shape.kernelRows * <i32>shape.kernelColumns * inputs;
}

function layerBytes(shape: Shape, inputs: i32): usize {
  return <usize>shape.outputs * <usize>(8 + fanInOf(shape, inputs));
}

function canRun(shape: Shape, inputs: i32): bool {
  const outputs = <i32>shape.outputs;
  if (outputs === 0 || outputs > MAX_CHANNELS || outputs % 8 !== 0) return false;
  if (<u32>shape.kernelRows - 1 >= 8 || <u32>shape.kernelColumns - 1 >= 8) return false;
  if (<u32>shape.strideRows - 1 >= 2 || <u32>shape.strideColumns - 1 >= 2) return false;
  if (<i32>shape.padRows > BORDER_ROWS || <i32>shape.padColumns > BORDER_COLUMNS) return false;
  return <i32>shape.kernelRows * (<i32>shape.kernelColumns + 6) * inputs * 2 <= MAX_PATCH_BYTES;
}

/**
 * Checks that a section's layers fill it, and turn a square of `side` cells with so many `inputs` into `rows` by
 * `columns`. Returns the channels of its output, or 0 if they do not.
 */
export function checkNetwork(section: usize, length: u32, inputs: i32, side: i32, rows: i32, columns: i32): i32 {
  const count: u32 = length < 16 ? 0 : load<u32>(section);
  let used = ROW_BYTES * (count + 1);
  if (count < 1 || count > MAX_LAYERS || <usize>length < used || inputs === 0) return 0;
  let channels = inputs;
  let height = side;
  let width = side;
  for (let index: u32 = 0; index < count; index++) {
    const shape = shapeOf(section, index);
    if (!canRun(shape, channels)) return 0;
    fitScratch(MAX_GRID_BYTES, fanInOf(shape, channels), false);
    used += layerBytes(shape, channels);
    channels = shape.outputs;
    height = sideAfter(height, shape.kernelRows, shape.strideRows, shape.padRows);
    width = sideAfter(width, shape.kernelColumns, shape.strideColumns, shape.padColumns);
  }
  return used === <usize>length && height === rows && width === columns ? channels : 0;
}

function layerOf(shape: Shape, inputs: i32, scales: usize): Layer {
  const layer = changetype<Layer>(LAYER);
  layer.inputs = inputs;
  layer.outputs = shape.outputs;
  layer.kernel = shape.kernelColumns;
  layer.stride = shape.strideColumns;
  layer.kernelRows = shape.kernelRows;
  layer.strideRows = shape.strideRows;
  layer.fanIn = fanInOf(shape, inputs);
  layer.scales = scales;
  return layer;
}

/** How many cells of input lie under a row or a column of windows. */
function reachOf(windows: i32, kernel: i32, stride: i32): i32 {
  return (windows - 1) * stride + kernel;
}

function runLayer(shape: Shape, scales: usize, input: Grid, output: Grid): void {
  const layer = layerOf(shape, input.channels, scales);
  const cellBytes = input.channels * 2;
  const tileCells = <i32>MAX_GRID_BYTES / cellBytes;
  const mostRows = sideAfter(tileCells / layer.kernel, layer.kernelRows, layer.strideRows, 0);
  for (let row = 0, rows = 0; row < output.rows; row += rows) {
    rows = min(output.rows - row, min(mostRows, TILE_ROWS));
    const inputRows = reachOf(rows, layer.kernelRows, layer.strideRows);
    for (let column = 0, columns = 0; column < output.columns; column += columns) {
      columns = min(output.columns - column, sideAfter(tileCells / inputRows, layer.kernel, layer.stride, 0));
      const rowBytes = reachOf(columns, layer.kernel, layer.stride) * cellBytes;
      const corner = cellAt(input, row * layer.strideRows - shape.padRows, column * layer.stride - shape.padColumns);
      listInputs(corner, inputRows, rowBytes, input.pitch, cellBytes);
      convolve(layer, rowBytes, rows, columns, cellAt(output, row, column), output.pitch);
    }
  }
}

/** Runs a checked section. Returns null if there is no input, no pack, or no room. */
export function runNetwork(section: usize, first: Grid | null): Grid | null {
  if (first === null || section === 0) return null;
  let input = first;
  const count = load<u32>(section);
  for (let index: u32 = 0, scales = section + ROW_BYTES * (count + 1); index < count; index++) {
    const shape = shapeOf(section, index);
    const rows = sideAfter(input.rows, shape.kernelRows, shape.strideRows, shape.padRows);
    const columns = sideAfter(input.columns, shape.kernelColumns, shape.strideColumns, shape.padColumns);
    const output = newGrid(rows, columns, shape.outputs);
    if (output === null) return null;
    runLayer(shape, scales, input, output);
    scales += layerBytes(shape, input.channels);
    input = output;
  }
  return input;
}
