import type { Box } from "../../core/box.js";
import type { PrintKernel } from "../kernel.js";
import { toImage } from "../strip.js";

/** The side of a cropped bitmap, which leaves a character about as large as the dot matrix. */
export const CROP_SIDE = 72;
/** In sides of the character: how far its strokes may reach past its box. */
const MARGIN = 0.05;

/**
 * A character's ink as 1 and its paper as 0, upright. `box` is on the page turned back by `angle`. The bytes lie in the
 * kernel's scratch space.
 */
export function cropCharacter(kernel: PrintKernel, box: Box, angle: number): Uint8Array {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const side = (1 + 2 * MARGIN) * Math.max(width, height);
  const orientation = { vertical: false, angle };
  const corner = toImage((box.left + box.right - side) / 2, (box.top + box.bottom - side) / 2, orientation);
  const address = kernel.cropBitmap(CROP_SIDE, ...corner, ...toImage(side / CROP_SIDE, 0, orientation));
  const bitmap = new Uint8Array(kernel.memory.buffer, address, CROP_SIDE ** 2);
  // The square around a narrow character shows its neighbours too.
  const [columns, rows] = [width, height].map((own) =>
    Math.floor((CROP_SIDE * (Math.max(width, height) - own)) / side / 2),
  );
  bitmap.fill(0, 0, rows * CROP_SIDE).fill(0, (CROP_SIDE - rows) * CROP_SIDE);
  for (let at = 0; at <= bitmap.length; at += CROP_SIDE) bitmap.fill(0, Math.max(0, at - columns), at + columns);
  return bitmap;
}
