// The image in colour, at every size that halving gives. Level 1 is the image itself; level 0, if asked for, is twice as large.

import { align16, reach } from "../../memory";
import { imageRoom } from "../page";

const LEVELS: u32 = 18;
const MAX_SIDE: u32 = 65535;
const MAX_PIXELS: u64 = 100_000_000;
/** What shows through transparent pixels: both black and white writing stand out from it. */
const BACKDROP: u32 = 0x808080;

@unmanaged
export class Level {
  /** Red, green, blue and a spare byte for each pixel. */
  pixels: usize = 0;
  width: i32 = 0;
  height: i32 = 0;
}

const TABLE: usize = memory.data(18 * 12, 16);
/** The mean colour of the image's edge, which is taken to go on beyond it. */
let surround: u32 = 0;
/** The first free address above the levels, or 0 without an image. */
export let pyramidEnd: usize = 0;

export function levelOf(index: u32): Level {
  return changetype<Level>(TABLE + min(index, LEVELS - 1) * 12);
}

export function pixelAt(level: Level, x: i32, y: i32): u32 {
  if (<u32>x >= <u32>level.width || <u32>y >= <u32>level.height) return surround;
  return load<u32>(level.pixels + ((<usize>(y * level.width + x)) << 2));
}

/** From `a` toward `b` by a share of 256. */
function blend(a: u32, b: u32, share: u32): u32 {
  const redAndBlue = (a & 0xff00ff) * (256 - share) + (b & 0xff00ff) * share + 0x800080;
  const green = (a & 0xff00) * (256 - share) + (b & 0xff00) * share + 0x8000;
  return ((redAndBlue & 0xff00ff00) | (green & 0xff0000)) >> 8;
}

/** `blend`, for channels that have an i16 each. */
function blendLanes(a: v128, b: v128, share: i32): v128 {
  const moved = i16x8.mul(i16x8.sub(b, a), i16x8.splat(<i16>share));
  return i16x8.shr_u(i16x8.add(i16x8.add(i16x8.shl(a, 8), moved), i16x8.splat(128)), 8);
}

/** The colour at a point given in 256ths of a pixel from the first pixel's centre. */
export function colourAt(level: Level, fineX: i32, fineY: i32): u32 {
  const x = fineX >> 8;
  const y = fineY >> 8;
  if (ASC_FEATURE_SIMD && <u32>x < <u32>level.width - 1 && <u32>y < <u32>level.height - 1) {
    const at = level.pixels + ((<usize>(y * level.width + x)) << 2);
    const square = v128.load64_lane(at + ((<usize>level.width) << 2), v128.load64_zero(at), 1);
    const sides = i32x4.shuffle(square, square, 0, 2, 1, 3);
    const rows = blendLanes(i16x8.extend_low_i8x16_u(sides), i16x8.extend_high_i8x16_u(sides), fineX & 255);
    const colour = blendLanes(rows, i64x2.shuffle(rows, rows, 1, 1), fineY & 255);
    return i32x4.extract_lane(i8x16.narrow_i16x8_u(colour, colour), 0) & 0xffffff;
  }
  const upper = blend(pixelAt(level, x, y), pixelAt(level, x + 1, y), fineX & 255);
  const lower = blend(pixelAt(level, x, y + 1), pixelAt(level, x + 1, y + 1), fineX & 255);
  return blend(upper, lower, fineY & 255);
}

/** Makes room for an image. Returns the address for its RGBA, or 0 if it cannot fit. */
export function reserveScene(width: u32, height: u32, isDoubled: bool): usize {
  pyramidEnd = 0;
  const pixels = <u64>width * <u64>height * (isDoubled ? 4 : 1);
  if (width - 1 >= MAX_SIDE || height - 1 >= MAX_SIDE || pixels > MAX_PIXELS) return 0;
  let end = imageRoom();
  for (let index: u32 = 0; index < LEVELS; index++) {
    const level = levelOf(index);
    level.pixels = end;
    level.width = index > 0 || isDoubled ? ((2 * width - 1) >> index) + 1 : 0;
    level.height = ((2 * height - 1) >> index) + 1;
    end += align16(<usize>(level.width * level.height) * 4);
  }
  if (!reach(end)) return 0;
  pyramidEnd = end;
  return levelOf(1).pixels;
}

function findSurround(image: Level): void {
  let red = 0;
  let green = 0;
  let blue = 0;
  const half = image.width + image.height;
  for (let i = 0; i < 2 * half; i++) {
    const along = i >> 1;
    const isRow = along < image.width;
    const x = isRow ? along : (i & 1) * (image.width - 1);
    const pixel = pixelAt(image, x, isRow ? (i & 1) * (image.height - 1) : along - image.width);
    red += pixel & 255;
    green += (pixel >> 8) & 255;
    blue += (pixel >> 16) & 255;
  }
  surround = (red / (2 * half)) | ((green / (2 * half)) << 8) | ((blue / (2 * half)) << 16);
}

function halve(from: Level, to: Level): void {
  for (let y = 0, at = to.pixels; y < to.height; y++) {
    for (let x = 0; x < to.width; x++, at += 4) {
      const upper = blend(pixelAt(from, 2 * x, 2 * y), pixelAt(from, 2 * x + 1, 2 * y), 128);
      store<u32>(
        at,
        blend(upper, blend(pixelAt(from, 2 * x, 2 * y + 1), pixelAt(from, 2 * x + 1, 2 * y + 1), 128), 128),
      );
    }
  }
}

/** Makes the other levels from the image that was copied in. */
export function buildPyramid(): void {
  if (pyramidEnd === 0) return;
  const image = levelOf(1);
  for (let at = image.pixels, end = at + <usize>(image.width * image.height) * 4; at < end; at += 4) {
    const pixel = load<u32>(at);
    if (pixel < 0xff000000) store<u32>(at, blend(BACKDROP, pixel, pixel >> 24));
  }
  findSurround(image);
  for (let index: u32 = 2; index < LEVELS; index++) halve(levelOf(index - 1), levelOf(index));
  const doubled = levelOf(0);
  for (let y = 0, at = doubled.pixels; y < doubled.height; y++) {
    for (let x = 0; x < doubled.width; x++, at += 4) store<u32>(at, colourAt(image, 128 * x - 64, 128 * y - 64));
  }
}
