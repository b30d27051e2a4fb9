import { describe, expect, test } from "vitest";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { findComponents } from "../../../host/print/layout/components.js";
import { loadImage } from "../../../host/print/load-image.js";
import { Random } from "../../../tools/common/random.js";

/** The 8-connected components of the dark pixels, by flooding. */
function flooded({ width, height, data }) {
  const waiting = new Set(Array.from(data.keys()).filter((at) => data[at] < 128));
  const marks = [];
  for (const first of waiting) {
    waiting.delete(first);
    const points = [[first % width, Math.floor(first / width)]];
    for (const [x, y] of points) {
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
        for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
          if (waiting.delete(row * width + column)) points.push([column, row]);
        }
      }
    }
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
    marks.push({ left, top, right, bottom, area: points.length });
  }
  return marks;
}

const sorted = (marks) => marks.map((mark) => JSON.stringify(mark)).sort();

describe.each([true, false])("simd: %s", (simd) => {
  test.each([
    [1, 1, 1],
    [16, 40, 0.4],
    [47, 33, 0.25],
    [129, 70, 0.42],
    [64, 1, 0.5],
  ])("the marks of %i × %i pixels, %f of them dark, are those that flooding finds", async (width, height, share) => {
    const random = new Random(width);
    const image = {
      width,
      height,
      data: Uint8Array.from({ length: width * height }, () => (random.chance(share) ? 0 : 255)),
    };
    const { kernel } = await instantiatePrintKernel({ simd });
    loadImage(kernel, image);
    kernel.setLevelThreshold(128);
    expect(sorted(findComponents(kernel, 0, 1))).toEqual(sorted(flooded(image)));
  });
});
