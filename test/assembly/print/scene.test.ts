import { describe, expect, test } from "vitest";
import { openPack } from "../../../host/core/pack/read.js";
import { writePack } from "../../../host/core/pack/write.js";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { cellsAt, loadScene, loadScenePack, OUTPUT_UNIT, OUTPUT_ZERO } from "../../../host/print/scene/kernel.js";
import { sampleRibbon } from "../../../host/print/scene/ribbon.js";
import { Random } from "../../../tools/common/random.js";
import { readStored } from "../../../tools/fuzz/inputs.js";
import { gridConvolutions } from "../../../tools/train/network/architecture.js";
import { quantizeGridNetwork } from "../../../tools/train/scene/sections.js";
import { BUILDS } from "../../support/packs.js";

/** The stored pack with another detector. */
async function kernelWith(detector, simd = true) {
  const { meta, sections } = openPack(readStored("scene-v1.hpk"));
  const replaced = sections.slice(1).map((each) => (each.tag === "SNW0" ? { ...each, bytes: detector } : each));
  const { kernel } = await instantiatePrintKernel({ simd });
  loadScenePack(kernel, writePack(meta, replaced));
  return kernel;
}

function randomLayers(shapes, random) {
  let inputs = 8;
  return gridConvolutions(shapes).map((layer, index) => {
    const fanIn = inputs * layer.kernel[0] * layer.kernel[1];
    inputs = layer.outputs;
    const deviation = (index === 0 ? 0.02 : 1.2) / Math.sqrt(fanIn);
    const weights = Array.from({ length: fanIn * layer.outputs }, () => random.normal(deviation));
    return { ...layer, weights, biases: Array.from({ length: layer.outputs }, () => random.normal(0.3)), peak: 6 };
  });
}

/** A plain convolution of grid[row][column][channel], padded with zeros. */
function convolve(grid, { kernel, stride, padding, weights, biases }, hasRelu) {
  const [rows, columns] = [grid.length, grid[0].length].map(
    (side, i) => Math.floor((side + 2 * padding[i] - kernel[i]) / stride[i]) + 1,
  );
  const cell = (row, column) =>
    biases.map((bias, output) => {
      let [sum, at] = [bias, (output * weights.length) / biases.length];
      for (let i = 0; i < kernel[0]; i++) {
        for (let j = 0; j < kernel[1]; j++) {
          const input = grid[row * stride[0] - padding[0] + i]?.[column * stride[1] - padding[1] + j];
          for (let channel = 0; channel < grid[0][0].length; channel++) sum += weights[at++] * (input?.[channel] ?? 0);
        }
      }
      return hasRelu ? Math.max(sum, 0) : sum;
    });
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cell(row, column)));
}

const gridOf = ({ rows, columns, values, at }) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => [...values.subarray(at(row, column), at(row, column + 1))]),
  );

const imageOf = (width, height, colourAt) => ({
  width,
  height,
  data: Uint8Array.from(
    Array.from({ length: width * height }, (_, i) => [...colourAt(i % width, Math.floor(i / width)), 255]).flat(),
  ),
});

describe.each(BUILDS)("$build", ({ simd }) => {
  test.each([
    { size: "within one tile", width: 53, height: 22, cells: 3 * 7 },
    { size: "of several tiles each way", width: 1200, height: 80, cells: 10 * 150 },
  ])("a network of any shape gives what plain convolutions do, on a grid $size", async ({ width, height, cells }) => {
    const random = new Random(1);
    const layers = randomLayers("16/4/2/1 8/1x7/1/0x3 16/4x3/2x1/1 8/3/1x2/1 24/1/1/0", random);
    const kernel = await kernelWith(quantizeGridNetwork(layers, 1), simd);
    loadScene(
      kernel,
      imageOf(width, height, () => [random.below(256), random.below(256), random.below(256)]),
    );
    const input = gridOf(cellsAt(kernel, kernel.drawDetectorInput(1, 0)));
    const expected = layers.reduce((grid, layer) => convolve(grid, layer, layer !== layers.at(-1)), input).flat(2);
    const found = gridOf(cellsAt(kernel, kernel.detectText(1, 0))).flat(2);
    expect(found).toHaveLength(cells * 24);
    const errors = found.map((value, i) => Math.abs((value - OUTPUT_ZERO) / OUTPUT_UNIT - expected[i]));
    expect(Math.max(...expected)).toBeGreaterThan(1);
    expect(Math.max(...errors)).toBeLessThan(0.06);
  });

  test.each([
    ["black on white", [0, 0, 0], [255, 255, 255]],
    ["white on black", [255, 255, 255], [0, 0, 0]],
    ["red on a green that is as bright", [220, 30, 30], [20, 132, 30]],
  ])("bars of %s are positive ink", async (_, ink, paper) => {
    const { kernel } = await instantiatePrintKernel({ simd });
    const isInk = (x, y) => x % 8 < 2 && y > 5 && y < 26;
    loadScene(
      kernel,
      imageOf(64, 32, (x, y) => (isInk(x, y) ? ink : paper)),
    );
    sampleRibbon(
      kernel,
      Array.from({ length: 64 }, (_, x) => ({ x: x + 0.5, y: 16, dx: 0, dy: 1 })),
    );
    const points = [...new Int8Array(kernel.memory.buffer, kernel.finishRibbon(false), 64 * 32)];
    expect(points.map((value) => value > 40)).toEqual(points.map((_, i) => isInk(i >> 5, i % 32)));
  });
});

test.each([
  ["a kernel that reaches past the border", "16/6/2/2 16/4/2/1 24/1/1/0"],
  ["the wrong stride", "16/4/2/1 24/1/1/0"],
  ["the wrong outputs", "16/4/2/1 16/4/2/1 16/1/1/0"],
])("a detector with %s is refused", async (_, shapes) => {
  await expect(kernelWith(quantizeGridNetwork(randomLayers(shapes, new Random(1)), 1))).rejects.toThrow(/its network/);
});
