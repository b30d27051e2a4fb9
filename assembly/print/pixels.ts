// From the caller's pixels to grey. Bands of RGBA wait at `records`.

import { fill, height, pitch, records, rowAt, width } from "./page";
import { addToHistogram, HISTOGRAM } from "./paper";

/** What `countAlpha` counts, as i32 at the start of the histogram. */
enum AlphaCounts {
  Clear = 0,
  /** Of the pixels that are not clear. */
  Light = 1,
  /** Steps between neighbours in opacity, and in brightness where both are seen. */
  AlphaEdges = 2,
  GreyEdges = 3,
}

/** As a backdrop: the picture is its alpha alone. */
const SILHOUETTE: i32 = -1;

/** Rec. 601 luma. */
export function luma(pixel: u32): i32 {
  return ((pixel & 255) * 77 + ((pixel >> 8) & 255) * 150 + ((pixel >> 16) & 255) * 29 + 128) >> 8;
}

function fourLumas(pixels: v128): v128 {
  const redAndBlue = i32x4.dot_i16x8_s(v128.and(pixels, i16x8.splat(255)), i32x4.splat(77 | (29 << 16)));
  const green = i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), i32x4.splat(150));
  return i32x4.shr_u(i32x4.add(i32x4.add(redAndBlue, green), i32x4.splat(128)), 8);
}

/** Converts the leading pixels of a row, eight at a time, while they are opaque. Returns how many. */
function convertOpaque(from: usize, to: usize): i32 {
  let x = 0;
  for (; x + 8 <= width; x += 8) {
    const first = v128.load(from + <usize>(x << 2));
    const second = v128.load(from + <usize>(x << 2), 16);
    if (!i32x4.all_true(i32x4.gt_u(v128.and(first, second), i32x4.splat(0xfeffffff)))) break;
    const lumas = i16x8.narrow_i32x4_s(fourLumas(first), fourLumas(second));
    v128.store64_lane(to + <usize>x, i8x16.narrow_i16x8_u(lumas, lumas), 0);
  }
  return x;
}

/** Lays a band of `rows` rows over a grey backdrop, from row `top` of the page. Returns whether all was opaque. */
export function convertBand(top: i32, rows: i32, backdrop: i32): bool {
  let opacity: u32 = 255;
  for (let row = 0; row < rows; row++) {
    const from = records + <usize>((row * width) << 2);
    const to = rowAt(top + row);
    let x = 0;
    if (ASC_FEATURE_SIMD && backdrop !== SILHOUETTE) x = convertOpaque(from, to);
    for (; x < width; x++) {
      const pixel = load<u32>(from + <usize>(x << 2));
      const alpha = <i32>(pixel >> 24);
      opacity &= alpha;
      const blend = (luma(pixel) * alpha + backdrop * (255 - alpha) + 127) / 255;
      store<u8>(to + <usize>x, backdrop === SILHOUETTE ? 255 - alpha : blend);
    }
  }
  return opacity === 255;
}

/** Counts what a band shows of how the image uses transparency. Returns the address of the counts. */
export function countAlpha(rows: i32): usize {
  fill(HISTOGRAM, 16, 0);
  let previous = load<u32>(records);
  for (let at = records; at < records + <usize>((rows * width) << 2); at += 4) {
    const pixel = load<u32>(at);
    const alpha = <i32>(pixel >> 24);
    const previousAlpha = <i32>(previous >> 24);
    if (alpha < 64) addToHistogram(AlphaCounts.Clear);
    else if (luma(pixel) >= 128) addToHistogram(AlphaCounts.Light);
    if (abs(alpha - previousAlpha) >= 48) addToHistogram(AlphaCounts.AlphaEdges);
    else if (alpha >= 64 && abs(luma(pixel) - luma(previous)) >= 32) addToHistogram(AlphaCounts.GreyEdges);
    previous = pixel;
  }
  return HISTOGRAM;
}

/** Counts the greys of a sample of the page. Returns the histogram's address. */
export function countGreys(): usize {
  fill(HISTOGRAM, 256 * 4, 0);
  const step = width * height > 100_000 ? 5 : 1;
  for (let y = 0; y < height; y += step)
    for (let x = 0; x < width; x += step) addToHistogram(load<u8>(rowAt(y) + <usize>x));
  return HISTOGRAM;
}

export function invertPage(): void {
  for (let at = rowAt(0); at < rowAt(0) + <usize>(height * pitch); at += 8) store<u64>(at, ~load<u64>(at));
}
