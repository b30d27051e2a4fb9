// Samples one line of the page into the kernel's strip: a straightened line image of a fixed height.

import type { PrintKernel } from "./kernel.js";

/** The points across the strip, and how many of them the band of a line's ink takes. */
export const STRIP_POINTS = 32;
export const BAND_POINTS = 28;
export const MAX_SLICES = 16384;

/** Which way a line runs on the page. */
export interface Orientation {
  vertical: boolean;
  /** The page's skew, in radians clockwise. */
  angle: number;
}

/** Where a line lies on the deskewed page, in pixels. Along is x and across is y, or the reverse if it is vertical. */
export interface Band {
  start: number;
  end: number;
  /** The middle of its band, across, at two or more evenly spaced places from `start` to `end`. */
  middles: number[];
  thickness: number;
  /** The width of its characters for each unit of their thickness, if they are far from square. */
  aspect?: number;
}

export interface Strip {
  /** For each slice, its peak of ink and its sum. */
  profile: Uint16Array;
  /** Pixels along the line for each slice. */
  step: number;
}

/** A point or vector of the deskewed page as one of the image. */
export function toImage(along: number, across: number, { vertical, angle }: Orientation): [x: number, y: number] {
  const [x, y] = vertical ? [across, along] : [along, across];
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** `mirrored` reverses the order across, which turns the rotated letters of a vertical line into a horizontal line. */
export function sampleLine(kernel: PrintKernel, band: Band, orientation: Orientation, mirrored = false): Strip {
  const { start, end, middles, thickness, aspect = 1 } = band;
  const point = ((mirrored ? -1 : 1) * thickness) / BAND_POINTS;
  const step = Math.max(Math.abs(point) * aspect, (end - start) / (MAX_SLICES - 1));
  const count = Math.ceil((end - start) / step);
  const pieces = middles.length - 1;
  for (let piece = 0; piece < pieces; piece++) {
    const [first, last] = [piece, piece + 1].map((edge) => Math.round((edge * count) / pieces));
    const drift = (middles[piece + 1] - middles[piece]) / Math.max(last - first, 1);
    const [x, y] = toImage(start + first * step, middles[piece] - (point * STRIP_POINTS) / 2, orientation);
    const [along, across] = [toImage(step, drift, orientation), toImage(0, point, orientation)];
    kernel.sampleStrip(first, last - first, x, y, ...along, ...across);
  }
  return { profile: new Uint16Array(kernel.memory.buffer, kernel.finishStrip(), 2 * count).slice(), step };
}
