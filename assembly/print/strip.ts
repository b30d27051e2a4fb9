// One line of text, straightened and scaled to a standard thickness: slices of 32 bytes of ink, 0 for bare paper.

import { cellOf, fill, height, MAX_SLICES, papers, pitch, rowAt, strip, width } from "./page";
import { addToHistogram, counted, HISTOGRAM } from "./paper";

export const THICKNESS: i32 = 32;
const MAX_SAMPLES: f32 = 5;
/** Ink that runs on for this many slices near an edge of the strip is an underline or a rule. */
const RULE_SLICES: i32 = 80;
const RULE_DEPTH: i32 = 6;
const RULE_INK: u8 = 48;
/** Below this contrast a strip is not amplified further: it holds only noise. */
const LEAST_CONTRAST: i32 = 12;

export let sliceCount: i32 = 0;

function profileAt(slice: i32): usize {
  return strip + <usize>(MAX_SLICES * THICKNESS + (slice << 2));
}

/** How much darker than its paper the page is at a point given in 256ths of a pixel from the first pixel's centre. */
function inkAt(fineX: i32, fineY: i32): i32 {
  if (<u32>(fineX + 128) >= <u32>(width << 8) || <u32>(fineY + 128) >= <u32>(height << 8)) return 0;
  const clampedX = max(fineX, 0);
  const clampedY = min(max(fineY, 0), (height - 1) << 8);
  const x = clampedX >> 8;
  const y = clampedY >> 8;
  const at = rowAt(y) + <usize>x;
  const below = at + <usize>pitch;
  const share = clampedX & 255;
  const upper = ((<i32>load<u8>(at)) << 8) + (<i32>load<u8>(at, 1) - <i32>load<u8>(at)) * share;
  const lower = ((<i32>load<u8>(below)) << 8) + (<i32>load<u8>(below, 1) - <i32>load<u8>(below)) * share;
  const value = ((upper << 8) + (lower - upper) * (clampedY & 255) + 32768) >> 16;
  return max(<i32>load<u8>(papers + cellOf(x, y)) - value, 0);
}

/** Pixels as 256ths, within a range that no sum of steps overflows from. */
export function toFine(pixels: f32): i32 {
  return abs(pixels) < 200000 ? <i32>nearest(pixels * 256) : -0x4000000;
}

/**
 * Samples `size` points across for each of `count` slices, to `to`. (x, y) is the outer corner of the first point, and
 * the two vectors lead to the next slice and to the next point across; all are in pixels of the page.
 */
export function sampleInk(
  to: usize,
  count: i32,
  size: i32,
  x: f32,
  y: f32,
  alongX: f32,
  alongY: f32,
  acrossX: f32,
  acrossY: f32,
): void {
  const scale = sqrt(acrossX * acrossX + acrossY * acrossY);
  const samples: i32 = scale > 1 ? <i32>min<f32>(scale + 0.6, MAX_SAMPLES) : 1;
  const part = <f32>1 / <f32>samples;
  const weight = 65536 / (samples * samples);
  const stepX = toFine(acrossX * part);
  const stepY = toFine(acrossY * part);
  for (let slice = 0; slice < count; slice++) {
    const out = to + <usize>(slice * size);
    fill(HISTOGRAM, <usize>(size << 2), 0);
    for (let sample = 0; sample < samples; sample++) {
      const along = <f32>slice + (<f32>sample + 0.5) * part;
      let fineX = toFine(x + along * alongX + 0.5 * part * acrossX - 0.5);
      let fineY = toFine(y + along * alongY + 0.5 * part * acrossY - 0.5);
      for (let sum = HISTOGRAM; sum < HISTOGRAM + <usize>(size << 2); sum += 4) {
        let ink = load<i32>(sum);
        for (let i = 0; i < samples; i++, fineX += stepX, fineY += stepY) ink += inkAt(fineX, fineY);
        store<i32>(sum, ink);
      }
    }
    for (let point = 0; point < size; point++) store<u8>(out + <usize>point, (counted(point) * weight) >> 16);
  }
}

/** Samples slices `first` to `first + count` of the strip, as `sampleInk` does. A bent line takes several calls. */
export function sampleStrip(
  first: u32,
  count: u32,
  x: f32,
  y: f32,
  alongX: f32,
  alongY: f32,
  acrossX: f32,
  acrossY: f32,
): void {
  sliceCount = 0;
  if (first > <u32>MAX_SLICES || count > <u32>MAX_SLICES - first) return;
  sampleInk(strip + first * THICKNESS, count, THICKNESS, x, y, alongX, alongY, acrossX, acrossY);
  sliceCount = first + count;
}

/** The value that a share of the counted values from `low` to `high` do not exceed. */
function quantile(low: i32, high: i32, share: f32): i32 {
  let total = 0;
  for (let value = low; value <= high; value++) total += counted(value);
  let value = low;
  for (let seen = counted(low); <f32>seen < share * <f32>total; seen += counted(value)) value++;
  return value;
}

/** Scales ink so that paper is 0 and the heart of a stroke is 255. Returns their difference in grey before. */
export function stretchContrast(start: usize, size: usize): i32 {
  fill(HISTOGRAM, 256 * 4, 0);
  for (let at = start; at < start + size; at++) addToHistogram(load<u8>(at));
  const lowest = quantile(0, 255, 0.05);
  const border = lowest + (quantile(0, 255, 0.999) - lowest) / 3;
  const paper = quantile(0, border, 0.5);
  const contrast = quantile(border, 255, 0.92) - paper;
  const gain = (255 << 8) / max(contrast, LEAST_CONTRAST);
  for (let at = start; at < start + size; at++) store<u8>(at, min((max(load<u8>(at) - paper, 0) * gain) >> 8, 255));
  return contrast;
}

function eraseUnderline(across: i32): void {
  const first = strip + <usize>across;
  for (let slice = 0, start = 0; slice <= sliceCount; slice++) {
    if (slice < sliceCount && load<u8>(first + <usize>(slice * THICKNESS)) >= RULE_INK) continue;
    if (slice - start >= RULE_SLICES) for (; start < slice; start++) store<u8>(first + <usize>(start * THICKNESS), 0);
    start = slice + 1;
  }
}

/** Readies the sampled strip for glyphs. Returns the address of two u16 for each slice: its peak of ink, and its sum. */
export function finishStrip(): usize {
  stretchContrast(strip, <usize>(sliceCount * THICKNESS));
  for (let depth = 0; depth < RULE_DEPTH; depth++) {
    eraseUnderline(depth);
    eraseUnderline(THICKNESS - 1 - depth);
  }
  for (let slice = 0; slice < sliceCount; slice++) {
    const start = strip + <usize>(slice * THICKNESS);
    let peak = 0;
    let sum = 0;
    // The outermost points belong to the neighbouring lines as often as to this one.
    for (let at = start + 1; at < start + <usize>THICKNESS - 1; at++) {
      peak = max(peak, <i32>load<u8>(at));
      sum += load<u8>(at);
    }
    store<u32>(profileAt(slice), peak | (sum << 16));
  }
  return profileAt(0);
}

/** Sums the strip's ink along it. Returns the address of an i32 for each point across. */
export function sumAcross(): usize {
  fill(HISTOGRAM, <usize>(THICKNESS << 2), 0);
  for (let slice = 0; slice < sliceCount; slice += 2) {
    for (let across = 0; across < THICKNESS; across++) {
      store<i32>(
        <usize>(across << 2),
        counted(across) + <i32>load<u8>(strip + <usize>(slice * THICKNESS + across)),
        HISTOGRAM,
      );
    }
  }
  return HISTOGRAM;
}

export function peakAt(slice: i32): i32 {
  return load<u16>(profileAt(slice));
}
