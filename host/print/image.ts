import { badImage, describeValue } from "../core/errors.js";

/** Pixels row by row, without padding: an `ImageData`, or one grey byte a pixel. */
export interface Pixels {
  width: number;
  height: number;
  /** Four bytes a pixel (red, green, blue, alpha) or one (0 is black). */
  data: Uint8Array | Uint8ClampedArray;
}

export const MAX_PIXELS = 100_000_000;
export const MAX_SIDE = 65_535;

/** Refuses a size that no reader takes. A decoder can call it on a file's header. */
export function checkImageSize(width: number, height: number): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (!Number.isInteger(side) || side < 1) {
      throw badImage(`the image's ${name} must be a whole number of at least 1, not ${describeValue(side)}`);
    }
  }
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    const limits = `${MAX_PIXELS / 1e6} megapixels and ${MAX_SIDE} pixels a side`;
    throw badImage(`the image has ${width} × ${height} pixels; the limits are ${limits}`);
  }
}

/** Returns the number of bytes a pixel. */
export function checkPixels(image: Pixels): 1 | 4 {
  const data: unknown = image?.data;
  if (!ArrayBuffer.isView(data) || (data as Uint8Array).BYTES_PER_ELEMENT !== 1) {
    const found = ArrayBuffer.isView(image) ? "bare bytes; decode a PNG or JPEG file first" : describeValue(image);
    throw badImage(`an image needs width, height and data, a Uint8Array or Uint8ClampedArray; found ${found}`);
  }
  const { width, height } = image;
  checkImageSize(width, height);
  const depth = data.byteLength / (width * height);
  if (depth === 1 || depth === 4) return depth;
  const wanted = `${width * height} bytes of grey or ${4 * width * height} of RGBA`;
  throw badImage(`an image of ${width} × ${height} pixels needs ${wanted}, and this has ${data.byteLength}`);
}
