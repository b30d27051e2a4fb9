// Gives the reader what it takes: square pixels, and not too many.

import { MAX_PIXELS, MAX_SIDE } from "../../print/image.js";
import { type DecodedImage, type StoredImage, wrapPixels } from "./image.js";

/** Ratios of a pixel's sides. A fine fax's 204 × 196 dots are square enough, and no device goes beyond 4. */
const [LEAST_STRETCH, MOST_STRETCH] = [1.1, 4.5];

/** For each new column or row: the old one at or before its centre, and the weight of the next, in 256ths. */
function samplePlaces(from: number, to: number): { before: Int32Array; weights: Int32Array } {
  const [before, weights] = [new Int32Array(to), new Int32Array(to)];
  for (let i = 0; i < to; i++) {
    const centre = Math.min(Math.max(((i + 0.5) * from) / to - 0.5, 0), from - 1);
    before[i] = Math.floor(centre);
    weights[i] = Math.round(256 * (centre - before[i]));
  }
  return { before, weights };
}

/** Bilinear, which at half size is the mean of each four pixels. */
function resize({ data, width: oldWidth, height: oldHeight }: DecodedImage, width: number, height: number) {
  const [columns, rows] = [samplePlaces(oldWidth, width), samplePlaces(oldHeight, height)];
  const resized = new Uint8Array(4 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const down = rows.weights[y];
    const below = down > 0 ? 4 * oldWidth : 0;
    for (let x = 0; x < width; x++) {
      const across = columns.weights[x];
      const beside = across > 0 ? 4 : 0;
      for (let at = 4 * (rows.before[y] * oldWidth + columns.before[x]), end = at + 4; at < end; at++) {
        const upper = data[at] * (256 - across) + data[at + beside] * across;
        const lower = data[at + below] * (256 - across) + data[at + below + beside] * across;
        resized[to++] = (upper * (256 - down) + lower * down + 0x8000) >> 16;
      }
    }
  }
  return wrapPixels(resized, width, height);
}

/** Stretches the coarser direction until pixels are square, then halves the size until it is within the limits. */
export function resample(stored: StoredImage): DecodedImage {
  const { pixelHeight = 1 } = stored;
  const stretch = (ratio: number): number => (ratio > LEAST_STRETCH && ratio < MOST_STRETCH ? ratio : 1);
  let width = Math.round(stored.width * stretch(1 / pixelHeight));
  let height = Math.round(stored.height * stretch(pixelHeight));
  while (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  }
  const isUnchanged = width === stored.width && height === stored.height;
  return isUnchanged ? wrapPixels(stored.data, width, height) : resize(stored, width, height);
}
