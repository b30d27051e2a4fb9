import { HanpenError } from "../../core/errors.js";
import { loadPack, type PackKernel } from "../../core/pack/load.js";
import type { Pack, PackBytes } from "../../core/pack/read.js";
import type { Pixels } from "../image.js";

/** The print module's exports for scenes. The files of assembly/print/scene say what each does. */
export interface SceneKernel extends PackKernel {
  loadScenePack(): number;
  reserveScene(width: number, height: number, isDoubled: boolean): number;
  buildPyramid(): void;
  drawDetectorInput(level: number, margin: number): number;
  detectText(level: number, margin: number): number;
  reserveRibbon(slices: number): number;
  sampleSlice(slice: number, level: number, x: number, y: number, dx: number, dy: number): void;
  finishRibbon(isInverted: boolean): number;
  findGlyphs(isVertical: boolean, isInverted: boolean): number;
  embedWindow(first: number, step: number): number;
  nameGlyph(first: number, step: number, top: number): number;
  findCharacter(codePoint: number): number;
  resultsAddress(): number;
  bestOdds(): number;
}

export const loadScenePack = (kernel: SceneKernel, pack: PackBytes): (() => Pack) =>
  loadPack({ ...kernel, loadPack: kernel.loadScenePack }, pack, ["scene"]);

/** A last layer's output for 0, and its steps for each 1. */
export const [OUTPUT_ZERO, OUTPUT_UNIT] = [4096, 256];

/** The image's pixels for each pixel of a level of the pyramid. */
export const scaleOf = (level: number): number => 2 ** (level - 1);

export const noRoom = (): Error =>
  new HanpenError("out-of-memory", "not enough memory to read the image; scale it down");

/** A view of a grid in the kernel, which lapses at the next call. */
export interface Cells {
  rows: number;
  columns: number;
  /** The index in `values` of a cell's first channel. */
  at(row: number, column: number): number;
  values: Int16Array;
}

export function cellsAt(kernel: SceneKernel, grid: number): Cells {
  if (grid === 0) throw noRoom();
  const [cells, rows, columns, channels, pitch] = new Uint32Array(kernel.memory.buffer, grid >>> 0, 5);
  const values = new Int16Array(kernel.memory.buffer, cells, (rows * pitch) / 2);
  return { rows, columns, values, at: (row, column) => (row * pitch) / 2 + column * channels };
}

/** Makes checked pixels the kernel's scene. `isDoubled` adds level 0, for the smallest writing. */
export function loadScene(kernel: SceneKernel, { width, height, data }: Pixels, isDoubled = false): void {
  const address = kernel.reserveScene(width, height, isDoubled) >>> 0;
  if (address === 0) throw noRoom();
  if (data.length > width * height) new Uint8Array(kernel.memory.buffer).set(data, address);
  else {
    const colours = new Uint32Array(kernel.memory.buffer, address, data.length);
    for (let i = 0; i < data.length; i++) colours[i] = 0xff000000 | (data[i] * 0x010101);
  }
  kernel.buildPyramid();
}
