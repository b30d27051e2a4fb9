import { type DecodedImage, wrapPixels } from "./image.js";

const UPRIGHT = 1;
/** Rows are turned in bands this many pixels wide, so that a quarter turn reads from the cache. */
const BAND = 64;

export const isQuarterTurn = (orientation = UPRIGHT): boolean => orientation >= 5 && orientation <= 8;

/** The image as a viewer shows it, by EXIF's orientation. Any but the eight that EXIF has means upright. */
export function turnUpright(stored: DecodedImage, orientation = UPRIGHT): DecodedImage {
  if (orientation <= UPRIGHT || orientation > 8) return stored;
  const transposed = isQuarterTurn(orientation);
  const columnStep = [2, 3, 7, 8].includes(orientation) ? -1 : 1;
  const rowStep = [3, 4, 6, 7].includes(orientation) ? -stored.width : stored.width;
  const origin = (columnStep < 0 ? stored.width - 1 : 0) + (rowStep < 0 ? (stored.height - 1) * stored.width : 0);
  const [width, height] = transposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const [across, down] = transposed ? [rowStep, columnStep] : [columnStep, rowStep];
  const source = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const turned = new Uint32Array(width * height);
  for (let left = 0; left < width; left += BAND) {
    const right = Math.min(width, left + BAND);
    for (let y = 0; y < height; y++)
      for (let x = left; x < right; x++) turned[y * width + x] = source[origin + y * down + x * across];
  }
  return wrapPixels(new Uint8Array(turned.buffer), width, height);
}
