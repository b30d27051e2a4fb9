// Painting in colour: shapes are drawn into a mask, and a colour is laid on through it.

import type { Pixels } from "../../../host/print/image.js";
import { coverageAt, type Raster } from "../print/raster.js";

export type Colour = readonly [red: number, green: number, blue: number];
export type Point = readonly [x: number, y: number];

/** One value a pixel from 0 to 1 for a mask, or three from 0 to 255 for a picture. */
export interface Plane {
  width: number;
  height: number;
  data: Float32Array;
}

export const blankPicture = (width: number, height: number): Plane => ({
  width,
  height,
  data: new Float32Array(3 * width * height),
});

export const maskFor = ({ width, height }: Plane): Plane => ({ width, height, data: new Float32Array(width * height) });

export function toPixels({ width, height, data }: Plane): Pixels {
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let from = 0, to = 0; from < data.length; from += 3, to += 4) {
    rgba[to] = data[from];
    rgba[to + 1] = data[from + 1];
    rgba[to + 2] = data[from + 2];
  }
  return { width, height, data: rgba };
}

/** Lays a colour on through a mask, which is moved by whole pixels and multiplied by `gain` first. */
export function paint(
  picture: Plane,
  mask: Plane,
  [red, green, blue]: Colour,
  gain = 1,
  [dx, dy]: Point = [0, 0],
): void {
  const { width, height, data } = picture;
  for (let y = Math.max(dy, 0); y < Math.min(height, height + dy); y++) {
    for (let x = Math.max(dx, 0), end = Math.min(width, width + dx); x < end; x++) {
      const share = Math.min(gain * mask.data[(y - dy) * width + x - dx], 1);
      if (share < 0.004) continue;
      const at = 3 * (y * width + x);
      data[at] += share * (red - data[at]);
      data[at + 1] += share * (green - data[at + 1]);
      data[at + 2] += share * (blue - data[at + 2]);
    }
  }
}

/** A parallelogram: a corner, and the corners next to it along its first and its second side. */
export type Quad = readonly [corner: Point, first: Point, second: Point];

/** Adds a raster's ink to a mask, stretched over a quad. Without a raster the quad is filled. */
export function stretch(mask: Plane, [[x0, y0], first, second]: Quad, raster?: Raster, gain = 1): void {
  const [ux, uy, vx, vy] = [first[0] - x0, first[1] - y0, second[0] - x0, second[1] - y0];
  const area = ux * vy - uy * vx;
  if (Math.abs(area) < 0.01) return;
  const left = Math.max(Math.floor(x0 + Math.min(ux, 0) + Math.min(vx, 0) - 0.5), 0);
  const right = Math.min(x0 + Math.max(ux, 0) + Math.max(vx, 0) + 0.5, mask.width);
  const top = Math.max(Math.floor(y0 + Math.min(uy, 0) + Math.min(vy, 0) - 0.5), 0);
  const bottom = Math.min(y0 + Math.max(uy, 0) + Math.max(vy, 0) + 0.5, mask.height);
  // The units of u and v are the raster's pixels, or else the mask's.
  const width = raster?.width ?? Math.abs(area) / Math.hypot(vx, vy);
  const height = raster?.height ?? Math.abs(area) / Math.hypot(ux, uy);
  const [uOfX, uOfY] = [(width * vy) / area, (-width * vx) / area];
  const [vOfX, vOfY] = [(-height * uy) / area, (height * ux) / area];
  // Enough samples that no stroke falls between two.
  const samples = Math.min(Math.ceil(Math.sqrt((width * height) / Math.abs(area)) / 1.9), 4);
  const part = 1 / samples;
  const weight = (gain * part * part) / 255;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      let ink = 0;
      for (let i = 0, dy = y + part / 2 - y0; i < samples; i++, dy += part) {
        for (let j = 0, dx = x + part / 2 - x0; j < samples; j++, dx += part) {
          const u = uOfX * dx + uOfY * dy;
          const v = vOfX * dx + vOfY * dy;
          ink += raster ? coverageAt(raster, u - 0.5, v - 0.5) : 255 * overlap(u, width) * overlap(v, height);
        }
      }
      mask.data[y * mask.width + x] += weight * ink;
    }
  }
}

/** The share of a pixel round `middle` that lies between 0 and `length`. */
const overlap = (middle: number, length: number): number =>
  Math.max(Math.min(middle + 0.5, length) - Math.max(middle - 0.5, 0), 0);

/** The quad of a straight stroke. */
export function barOf([x0, y0]: Point, [x1, y1]: Point, thickness: number): Quad {
  const half = thickness / 2 / (Math.hypot(x1 - x0, y1 - y0) || 1);
  const [dx, dy] = [half * (y0 - y1), half * (x1 - x0)];
  return [
    [x0 - dx, y0 - dy],
    [x1 - dx, y1 - dy],
    [x0 + dx, y0 + dy],
  ];
}

/** Blurs along one axis, whose elements lie `step` apart in runs of `length`. */
function blurAxis(data: Float32Array, radius: number, step: number, length: number): Float32Array {
  if (radius < 0.08) return data;
  // Passes of three taps add up to the variance of a box of that radius.
  const variance = (radius * (radius + 1)) / 3;
  const passes = Math.ceil(1.5 * variance);
  const [side, run] = [variance / passes / 2, step * length];
  let source = data;
  for (let pass = 0; pass < passes; pass++) {
    const result = source.slice();
    for (let start = 0; start < source.length; start += run) {
      for (let at = start + step, end = start + run - step; at < end; at++) {
        result[at] += side * (source[at - step] + source[at + step] - 2 * source[at]);
      }
    }
    source = result;
  }
  return source;
}

/** Radii are in pixels. */
export function blurred({ width, height, data }: Plane, across: number, down = across): Plane {
  const depth = data.length / (width * height);
  return { width, height, data: blurAxis(blurAxis(data, across, depth, width), down, depth * width, height) };
}
