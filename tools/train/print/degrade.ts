// What printing, scanning and screens do to clean glyphs.

import { Random } from "../../common/random.js";
import { blankRaster, type Raster, shrunk } from "./raster.js";

export interface Degradation {
  /** The pixels, from -1 to 1, by which every stroke grows on each side before it is shrunk. */
  weight: number;
  /** From 0 to 1: how much of the ink fails to take, in patches. */
  fading: number;
  /** At most 1. */
  scale: number;
  /** The share of each pixel that goes to each of its neighbours, up to a third. Below 0 it sharpens. */
  blur: number;
  /** Coverage is raised to this power. */
  gamma: number;
  /** A standard deviation, in levels of grey. */
  noise: number;
  /** The same near edges alone, as JPEG makes it. */
  ringing: number;
  /** If given, the coverage from which a pixel becomes black; all others become white. */
  threshold?: number;
}

export const NO_DEGRADATION: Degradation = { weight: 0, fading: 0, scale: 1, blur: 0, gamma: 1, noise: 0, ringing: 0 };

const PATCH = 7;
const NOISE_LENGTH = 1 << 16;
let noiseTable: Float32Array | undefined;

/** Drawing each pixel's noise afresh would take most of the time. */
function unitNoise(): Float32Array {
  const random = new Random(0);
  noiseTable ??= Float32Array.from({ length: NOISE_LENGTH }, () => random.normal(1));
  return noiseTable;
}

function reweighted({ width, height, data }: Raster, weight: number): Raster {
  const result = blankRaster(width, height);
  const share = Math.abs(weight);
  for (let at = width; at < data.length - width; at++) {
    const own = data[at];
    const extreme =
      weight > 0
        ? Math.max(own, data[at - 1], data[at + 1], data[at - width], data[at + width])
        : Math.min(own, data[at - 1], data[at + 1], data[at - width], data[at + width]);
    result.data[at] = own + share * (extreme - own);
  }
  return result;
}

function faded({ width, height, data }: Raster, fading: number, random: Random): Raster {
  const result = blankRaster(width, height);
  const columns = Math.ceil(width / PATCH) + 1;
  const kept = Float32Array.from({ length: columns * (Math.ceil(height / PATCH) + 1) }, () => {
    return 1 - fading * random.next() ** 2;
  });
  for (let at = 0; at < data.length; at++) {
    if (data[at] === 0) continue;
    const [x, y] = [(at % width) / PATCH, Math.floor(at / width) / PATCH];
    const patch = (y | 0) * columns + (x | 0);
    const upper = kept[patch] + (kept[patch + 1] - kept[patch]) * (x % 1);
    const lower = kept[patch + columns] + (kept[patch + columns + 1] - kept[patch + columns]) * (x % 1);
    result.data[at] = data[at] * (upper + (lower - upper) * (y % 1));
  }
  return result;
}

function blurredAlong({ width, height, data }: Raster, step: number, share: number): Raster {
  const result = blankRaster(width, height);
  for (let at = step; at < data.length - step; at++) {
    result.data[at] = data[at] + share * (data[at - step] + data[at + step] - 2 * data[at]);
  }
  return result;
}

const blurred = (raster: Raster, share: number): Raster =>
  blurredAlong(blurredAlong(raster, 1, share), raster.width, share);

/** A degraded copy. The raster needs an empty margin of two pixels or so. */
export function degrade(clean: Raster, degradation: Degradation, random: Random): Raster {
  let raster = degradation.weight === 0 ? clean : reweighted(clean, degradation.weight);
  if (degradation.fading > 0) raster = faded(raster, degradation.fading, random);
  raster = shrunk(raster, degradation.scale);
  if (degradation.blur !== 0) raster = blurred(raster, degradation.blur);
  const { width, height, data } = raster;
  const nearby = degradation.ringing > 0 ? blurred(raster, 1 / 3).data : data;
  const tones = Float32Array.from({ length: 256 }, (_, level) => 255 * (level / 255) ** degradation.gamma);
  const result = blankRaster(width, height);
  const noise = unitNoise();
  for (let y = 0; y < height; y++) {
    for (let at = y * width, drawn = random.below(NOISE_LENGTH); at < (y + 1) * width; at++, drawn++) {
      const deviation = degradation.noise + (nearby[at] > 2 ? degradation.ringing : 0);
      const level = tones[data[at]] + deviation * noise[drawn & (NOISE_LENGTH - 1)];
      result.data[at] = degradation.threshold === undefined ? level : level >= degradation.threshold ? 255 : 0;
    }
  }
  return result;
}

/** Anything from a sharp screenshot to a faint photocopy, for glyphs that were drawn `em` pixels high. */
export function randomDegradation(random: Random, em: number): Degradation {
  const size = random.chance(0.55) ? random.between(11, 19) : random.between(19, 42);
  const isScreen = random.chance(0.4);
  const isBilevel = size > 22 ? random.chance(0.25) : size > 14 && random.chance(0.04);
  const roughness = isScreen ? 0.2 : Math.min(1, size / 24);
  return {
    weight: random.chance(0.5) ? 0 : random.between(-0.45, 0.9),
    fading: !isScreen && random.chance(0.35) ? random.between(0.3, 1) : 0,
    scale: Math.min(1, size / em),
    blur: isScreen ? random.between(-0.12, 0.1) : random.between(0, 0.33) * roughness,
    gamma: Math.exp(random.normal(0.25)),
    noise: random.between(0, 14) * roughness * random.next(),
    ringing: random.chance(0.4) ? random.between(0, 13) : 0,
    threshold: isBilevel ? random.between(55, size > 22 ? 125 : 90) : undefined,
  };
}
