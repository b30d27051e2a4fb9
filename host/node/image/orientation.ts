import { type DecodedImage, wrapPixels } from "./image.js";

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
const UPRIGHT = 1;
/** Rows are turned in bands this many pixels wide, so that a quarter turn reads from the cache. */
const BAND = 64;

/** EXIF's orientation, 1 to 8. Metadata that is absent or damaged means upright. */
export function readOrientation(tiff: Buffer | undefined): number {
  if (tiff === undefined || tiff.length < 8) return UPRIGHT;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return UPRIGHT;
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, little) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(at + 8, little);
    return orientation >= 1 && orientation <= 8 ? orientation : UPRIGHT;
  }
  return UPRIGHT;
}

/** The image as a viewer shows it. */
export function turnUpright(stored: DecodedImage, orientation: number): DecodedImage {
  if (orientation === UPRIGHT) return stored;
  const transposed = orientation >= 5;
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
