import { badInk } from "../core/errors.js";
import type { FlatInk } from "../core/ink.js";
import type { Kernel } from "./kernel.js";

/** Hands ink to the kernel, which cleans and normalises it. Returns false if there is not one point. */
export function loadInk(kernel: Kernel, { coordinates, ends }: FlatInk): boolean {
  const count = coordinates.length / 2;
  const address = kernel.reserveInk(count);
  if (address === 0) throw badInk(`no memory for ink of ${count} points`);
  // Views are made after reserving, which may grow memory and detach older ones.
  const points = new Float32Array(kernel.memory.buffer, address, 2 * count);
  const marks = new Uint8Array(kernel.memory.buffer, address + 8 * count, count).fill(0);

  // The kernel takes f32, so offset and scale come off here, in f64. Halving keeps differences finite.
  const originX = coordinates[count & ~1] / 2;
  const originY = coordinates[(count & ~1) + 1] / 2;
  let extent = Number.MIN_VALUE;
  for (let i = 0; i < coordinates.length; i++) {
    const away = Math.abs(coordinates[i] / 2 - (i & 1 ? originY : originX));
    if (away > extent) extent = away;
  }
  for (let i = 0; i < coordinates.length; i += 2) {
    points[i] = (coordinates[i] / 2 - originX) / extent;
    points[i + 1] = (coordinates[i + 1] / 2 - originY) / extent;
  }
  for (const end of ends) if (end < count) marks[end] = 1;
  return kernel.prepareInk() > 0;
}
