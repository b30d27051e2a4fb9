import { flattenInk, type Ink } from "../../../host/core/ink.js";
import { type Kernel, MAP_BYTES } from "../../../host/pen/kernel.js";
import { loadInk } from "../../../host/pen/load-ink.js";

/** The direction maps of some ink, from the device's own kernel. The view lasts until the kernel's next call. */
export function directionMaps(kernel: Kernel, ink: Ink, withPenUp = true): Uint8Array {
  loadInk(kernel, flattenInk(ink));
  return new Uint8Array(kernel.memory.buffer, kernel.drawMaps(withPenUp), MAP_BYTES);
}
