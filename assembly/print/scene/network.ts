// A scene pack's networks: convolutions with ReLU over a grid of any size, on the sums that the pen's networks use.
// A last layer has a large bias, so that ReLU leaves its signed outputs whole.

import { arena } from "../../memory";
import { activate } from "../../network/activations";
import { Layer } from "../../network/layers";
import { sumCells, sumOneCell } from "../../network/products";
import { listInputs } from "../../network/sparse";
import { BORDER_COLUMNS, BORDER_ROWS, cellAt, Grid, newGrid } from "./grid";

/** A last layer's output for 0, and its steps for each 1. */
export const OUTPUT_ZERO: i32 = 4096;
export const OUTPUT_UNIT: f32 = 256;
const MAX_LAYERS: u32 = 16;
const MAX_CHANNELS: i32 = 256;
const ROW_BYTES: usize = 16;
/** The most input that four neighbouring windows may cover. The plain build lists it in the arena. */
const MAX_PATCH_BYTES: i32 = 32768;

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

function layerBytes(shape: Shape, inputs: i32): usize {
  return <usize>shape.outputs * <usize>(8 + <i32>shape.kernelRows * <i32>shape.kernelColumns * inputs);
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
    used += layerBytes(shape, channels);
    channels = shape.outputs;
    height = sideAfter(height, shape.kernelRows, shape.strideRows, shape.padRows);
    width = sideAfter(width, shape.kernelColumns, shape.strideColumns, shape.padColumns);
  }
  return used === <usize>length && height === rows && width === columns ? channels : 0;
}

/** Copies the rows of a patch together at the start of the arena, and lists them for the plain build's sums. */
function listPatch(patch: usize, rows: usize, rowBytes: usize, pitch: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let at: usize = 0; at < rowBytes; at += 8)
      store<u64>(arena + row * rowBytes + at, load<u64>(patch + row * pitch + at));
  }
  listInputs(arena, rows * rowBytes, arena + <usize>MAX_PATCH_BYTES);
}

function convolve(shape: Shape, scales: usize, input: Grid, output: Grid): void {
  const layer = changetype<Layer>(LAYER);
  layer.outputs = shape.outputs;
  layer.scales = scales;
  const outputs = <usize>shape.outputs;
  const kernelRows = <i32>shape.kernelRows;
  const run = <usize>shape.kernelColumns * <usize>input.channels * 2;
  const step = <usize>shape.strideColumns * <usize>input.channels * 2;
  const blockBytes = run * <usize>kernelRows * 4;
  const pitch = ASC_FEATURE_SIMD ? input.pitch : run + 3 * step;
  for (let row = 0; row < output.rows; row++) {
    let patch = cellAt(input, row * <i32>shape.strideRows - <i32>shape.padRows, -(<i32>shape.padColumns));
    for (let column = 0; column < output.columns; column += 4, patch += 4 * step) {
      const cells = <usize>min(output.columns - column, 4);
      const first = cellAt(output, row, column);
      const window = ASC_FEATURE_SIMD ? patch : arena;
      if (!ASC_FEATURE_SIMD) listPatch(patch, kernelRows, pitch, input.pitch);
      for (let channel: usize = 0, block = scales + outputs * 8; channel < outputs; channel += 8, block += blockBytes) {
        if (cells === 1) sumOneCell(window, block, kernelRows, run, pitch);
        else sumCells(cells, window, step, block, kernelRows, run, pitch);
        activate(layer, channel, first, cells);
      }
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
    convolve(shape, scales, input, output);
    scales += layerBytes(shape, input.channels);
    input = output;
  }
  return input;
}
