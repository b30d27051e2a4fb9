// What lighting, a lens, a sensor and JPEG do to a picture.

import type { Random } from "../../common/random.js";
import { blurred, type Plane } from "./picture.js";

/** Light that falls off across the picture, or the edge of a shadow. */
function shade({ width, height, data }: Plane, size: number, random: Random): void {
  const angle = random.between(0, 2 * Math.PI);
  const softness = random.chance(0.5) ? size * random.between(0.03, 1) : Math.max(width, height);
  const [dx, dy] = [Math.cos(angle) / softness, Math.sin(angle) / softness];
  const [edge, depth] = [dx * random.between(0, width) + dy * random.between(0, height), random.between(0.15, 0.7)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      const light = 1 - depth * Math.max(0, Math.min(x * dx + y * dy - edge + 0.5, 1));
      data[at] *= light;
      data[at + 1] *= light;
      data[at + 2] *= light;
    }
  }
}

const BLOCK = 8;
const COSINES = Float32Array.from({ length: BLOCK * BLOCK }, (_, i) => {
  const [frequency, place] = [i >> 3, i & 7];
  return Math.cos((Math.PI * frequency * (place + 0.5)) / BLOCK) * (frequency === 0 ? Math.SQRT1_2 : 1) * 0.5;
});
const INVERSE = COSINES.map((_, i) => COSINES[8 * (i & 7) + (i >> 3)]);

/** Multiplies each row of a block by a matrix, and transposes the result. */
function transform(from: Float32Array, matrix: Float32Array, to: Float32Array): void {
  for (let row = 0; row < 64; row += 8) {
    for (let k = 0; k < 64; k += 8) {
      let sum = 0;
      for (let i = 0; i < 8; i++) sum += from[row + i] * matrix[k + i];
      to[k + (row >> 3)] = sum;
    }
  }
}

/** Quantises the cosine transform of brightness as JPEG does, more coarsely at high frequencies, and halves the chroma. */
function compress({ width, height, data }: Plane, step: number): void {
  const [lumas, block, spare] = [0, 1, 2].map(() => new Float32Array(BLOCK * BLOCK));
  for (let top = 0; top + BLOCK <= height; top += BLOCK) {
    for (let left = 0; left + BLOCK <= width; left += BLOCK) {
      const placeOf = (i: number) => 3 * ((top + (i >> 3)) * width + left + (i & 7));
      for (let i = 0; i < 64; i++) {
        const at = placeOf(i);
        lumas[i] = 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2];
      }
      transform(lumas, COSINES, spare);
      transform(spare, COSINES, block);
      for (let i = 1; i < 64; i++) {
        const unit = step * (1 + 0.7 * ((i >> 3) + (i & 7)));
        block[i] = unit * Math.round(block[i] / unit);
      }
      transform(block, INVERSE, spare);
      transform(spare, INVERSE, block);
      // Backward, so that the first pixel of each four, whose chroma they all take, changes last.
      for (let i = 63; i >= 0; i--) {
        const first = i & 0o66;
        for (let channel = 0, at = placeOf(i), from = placeOf(first); channel < 3; channel++) {
          data[at + channel] = block[i] + data[from + channel] - lumas[first];
        }
      }
    }
  }
}

/** `size` is the em of the smallest writing, in pixels, which must stay legible. A share of pictures are screenshots. */
export function photograph(scene: Plane, size: number, random: Random): Plane {
  if (random.chance(0.2)) return scene;
  if (random.chance(0.3)) shade(scene, size, random);
  const radius = () => Math.max(size - 7, 0) * 0.065 * random.next() ** 1.5;
  const across = random.chance(0.75) ? radius() : 0;
  const picture = blurred(scene, across, random.chance(0.8) ? across : radius());
  const { data } = picture;
  if (random.chance(0.15)) {
    const [soft, amount] = [blurred(picture, 1).data, random.between(0.4, 1.5)];
    for (let at = 0; at < data.length; at++) data[at] += amount * (data[at] - soft[at]);
  }
  if (random.chance(0.5)) {
    const range = Math.min(2 * size, 36) * random.next() ** 2;
    for (let at = 0; at < data.length; at += 3) {
      const noise = range * (random.next() - 0.5);
      data[at] += noise;
      data[at + 1] += noise;
      data[at + 2] += noise;
    }
  }
  if (random.chance(0.28)) compress(picture, random.between(1, Math.min(size / 2.5, 10)));
  return picture;
}
