// A font's glyph as a bitmap, and as points along the middle of its strokes.

import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import type { Vertex } from "../../data/shapes/geometry.js";

/** The bitmap's side, and the longer side of the glyph within it, in pixels. */
export const SIDE = 96;
const GLYPH_SIDE = 84;
/** Pixels between a skeleton's points. */
const SPACING = 3;

export interface Skeleton {
  /** 1 where the glyph is inked, row by row. The border is blank. */
  ink: Uint8Array;
  points: Vertex[];
}

/** Offsets of a pixel's neighbours, clockwise from north. */
const RING = [-SIDE, 1 - SIDE, 1, SIDE + 1, SIDE, SIDE - 1, -1, -SIDE - 1];

/** Whether a pixel goes in one half of a round of Zhang and Suen's thinning (1984). */
function isRemovable(pixels: Uint8Array, at: number, half: number): boolean {
  let neighbours = 0;
  let crossings = 0;
  for (let i = 0; i < 8; i++) {
    neighbours += pixels[at + RING[i]];
    if (pixels[at + RING[i]] < pixels[at + RING[(i + 1) & 7]]) crossings++;
  }
  // At least three neighbours, where the paper has two, or diagonal strokes wear away from their ends.
  if (neighbours < 3 || neighbours > 6 || crossings !== 1) return false;
  const side = half === 0 ? 1 : -1;
  return !(pixels[at + side] && pixels[at + side * SIDE] && (pixels[at - side] || pixels[at - side * SIDE]));
}

export function skeletonOf(ink: Uint8Array): Skeleton {
  const pixels = ink.slice();
  let left: number[] = [];
  for (let at = 0; at < pixels.length; at++) if (pixels[at]) left.push(at);
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    for (const half of [0, 1]) {
      for (const at of left.filter((each) => isRemovable(pixels, each, half))) pixels[at] = 0;
      left = left.filter((at) => pixels[at]);
    }
  }
  const points: Vertex[] = [];
  for (const at of left) {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    if (!points.some((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2 < SPACING ** 2)) points.push([x, y]);
  }
  return { ink, points };
}

/** Gives the skeleton of any character in a font file, or undefined if the font lacks it. */
export function createSkeletonReader(file: string): (character: string) => Skeleton | undefined {
  const family = `traced-${file.replace(/\W/g, "-")}`;
  if (!GlobalFonts.registerFromPath(file, family)) throw new Error(`${file} is not a font`);
  const context = createCanvas(SIDE, SIDE).getContext("2d");
  context.font = `${SIDE}px "${family}"`;

  function render(character: string): Buffer {
    const metrics = context.measureText(character);
    const [left, right] = [-metrics.actualBoundingBoxLeft, metrics.actualBoundingBoxRight];
    const [top, bottom] = [-metrics.actualBoundingBoxAscent, metrics.actualBoundingBoxDescent];
    const scale = GLYPH_SIDE / Math.max(right - left, bottom - top, 1);
    context.resetTransform();
    context.clearRect(0, 0, SIDE, SIDE);
    context.setTransform(scale, 0, 0, scale, (SIDE - scale * (left + right)) / 2, (SIDE - scale * (top + bottom)) / 2);
    context.fillText(character, 0, 0);
    const { data } = context.getImageData(1, 1, SIDE - 2, SIDE - 2);
    const ink = Buffer.alloc(SIDE * SIDE);
    for (let y = 1, alpha = 3; y < SIDE - 1; y++) {
      for (let x = 1; x < SIDE - 1; x++, alpha += 4) ink[y * SIDE + x] = Number(data[alpha] >= 96);
    }
    return ink;
  }

  // A noncharacter shows what the font draws for what it lacks.
  const missing = render("\uffff");
  return (character) => {
    const ink = render(character);
    return ink.includes(1) && !ink.equals(missing) ? skeletonOf(new Uint8Array(ink)) : undefined;
  };
}
