// The arena while a network runs: one block of weights, the list of a layer's inputs, and two grids.

import { arena } from "../memory";

/** How many outputs are summed together. Their weights are a block. */
export const BLOCK_OUTPUTS: usize = ASC_FEATURE_SIMD ? 32 : 8;
/** The most input that can be listed at once. */
export const MAX_GRID_BYTES: usize = 65536;

/** Room for any layer's input. */
export let gridBytes: usize = 0;
let blockBytes: usize = 0;

export function resetScratch(): void {
  gridBytes = 0;
  blockBytes = 0;
}

/** Makes room for a layer with so many weights for each output. The plain build uses those of eight bits where they lie. */
export function fitScratch(inputBytes: usize, fanIn: i32, hasFourBits: bool): void {
  gridBytes = max(gridBytes, inputBytes);
  if (ASC_FEATURE_SIMD || hasFourBits) blockBytes = max(blockBytes, <usize>fanIn * BLOCK_OUTPUTS);
}

export function listRoom(): usize {
  return arena + blockBytes;
}

/** The list has four bytes for each input, and then a mark for each eight: of eight bytes with SIMD, and of two without. */
export function gridRoom(): usize {
  return listRoom() + 2 * gridBytes + ((gridBytes >> (ASC_FEATURE_SIMD ? 5 : 7)) << 4) + 64;
}

export function networkScratchBytes(): usize {
  return gridRoom() + 2 * gridBytes - arena;
}
