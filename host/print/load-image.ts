// Copies the caller's pixels into the kernel as grey.

import { HanpenError } from "../core/errors.js";
import { checkPixels, type Pixels } from "./image.js";
import { histogramAt, type PrintKernel } from "./kernel.js";

/** RGBA goes in by bands of at most this size, so that it never lies in the kernel whole. */
const BAND_BYTES = 1 << 19;
const [WHITE, BLACK, SILHOUETTE] = [255, 0, -1];

/** Copies in each band of rows in turn, and visits it. */
function forEachBand(kernel: PrintKernel, image: Pixels, visit: (top: number, rows: number) => void): void {
  const rowBytes = 4 * image.width;
  const bandRows = Math.floor(BAND_BYTES / rowBytes);
  const band = new Uint8Array(kernel.memory.buffer, kernel.recordsAddress());
  for (let top = 0; top < image.height; top += bandRows) {
    const rows = Math.min(bandRows, image.height - top);
    band.set(image.data.subarray(top * rowBytes, (top + rows) * rowBytes));
    visit(top, rows);
  }
}

/** What to lay an image with transparency over, so that its writing shows whatever its colour. */
function chooseBackdrop(kernel: PrintKernel, image: Pixels): number {
  const totals = [0, 0, 0, 0];
  forEachBand(kernel, image, (_, rows) => {
    const counts = histogramAt(kernel, kernel.countAlpha(rows));
    for (let i = 0; i < totals.length; i++) totals[i] += counts[i];
  });
  const [clear, light, alphaEdges, greyEdges] = totals;
  if (alphaEdges > 4 * greyEdges) return SILHOUETTE;
  const seen = image.width * image.height - clear;
  // Where little is seen it is the writing, and needs the opposite behind it. Where much is, it is the paper.
  return light > seen / 2 === seen > clear ? WHITE : BLACK;
}

function loadColour(kernel: PrintKernel, image: Pixels): void {
  let isOpaque = true;
  forEachBand(kernel, image, (top, rows) => {
    if (!kernel.convertBand(top, rows, WHITE)) isOpaque = false;
  });
  const backdrop = isOpaque ? WHITE : chooseBackdrop(kernel, image);
  if (backdrop !== WHITE) forEachBand(kernel, image, (top, rows) => kernel.convertBand(top, rows, backdrop));
}

/** Checks an image, and makes it the kernel's page. */
export function loadImage(kernel: PrintKernel, image: Pixels): void {
  const depth = checkPixels(image);
  const { width, height, data } = image;
  const grey = kernel.reservePage(width, height);
  if (grey === 0) {
    throw new HanpenError("out-of-memory", `not enough memory to read an image of ${width} × ${height} pixels`);
  }
  if (depth === 4) {
    loadColour(kernel, image);
    return;
  }
  const memory = new Uint8Array(kernel.memory.buffer);
  const pitch = kernel.pagePitch();
  for (let y = 0; y < height; y++) memory.set(data.subarray(y * width, (y + 1) * width), grey + y * pitch);
}
