import { describe, expect, test } from "vitest";
import { section } from "../../host/core/pack/write.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { dot, unit } from "../../tools/common/vectors.js";
import { quantizeNetwork } from "../../tools/train/network/quantize-network.js";
import { createEmbedder } from "../../tools/train/pen/embedder.js";
import { directionMaps } from "../../tools/train/pen/maps.js";
import { textbook } from "../support/ink.js";
import { BUILDS, randomLayers } from "../support/packs.js";

/** The float network, loop by loop. */
function referenceEmbedding(layers, maps) {
  let [grid, side] = [Array.from(maps), 16];
  layers.forEach(({ kernel, stride, weights, biases }, index) => {
    const isLast = index === layers.length - 1;
    const [inputs, padding] = [grid.length / side / side, isLast ? 0 : 1];
    const outputSide = Math.floor((side + 2 * padding - kernel) / stride) + 1;
    const next = [];
    for (let cell = 0; cell < outputSide * outputSide; cell++) {
      biases.forEach((bias, output) => {
        let sum = bias;
        for (let tap = 0; tap < kernel * kernel; tap++) {
          const row = Math.floor(cell / outputSide) * stride + Math.floor(tap / kernel) - padding;
          const column = (cell % outputSide) * stride + (tap % kernel) - padding;
          if (row < 0 || column < 0 || row >= side || column >= side) continue;
          for (let input = 0; input < inputs; input++) {
            sum +=
              grid[(row * side + column) * inputs + input] * weights[(output * kernel * kernel + tap) * inputs + input];
          }
        }
        next.push(isLast ? sum : Math.max(sum, 0));
      });
    }
    [grid, side] = [next, outputSide];
  });
  return unit(Float32Array.from(grid));
}

const SHAPES = {
  shipped: [
    [64, 4, 2],
    [64, 3, 1],
    [96, 3, 2],
    [96, 3, 1],
  ],
  "two cells wide": [
    [16, 3, 2],
    [40, 3, 2],
    [56, 3, 2],
  ],
  "full-size first layer": [
    [8, 3, 1],
    [24, 3, 2],
  ],
};

describe.each(Object.entries(SHAPES))("a network of the %s shape", async (_name, convolutions) => {
  const layers = randomLayers(convolutions);
  const network = [section("NETW", quantizeNetwork(layers))];
  const { kernel } = await instantiateKernel();
  const inputs = [..."海一鬱"].map((character) => directionMaps(kernel, textbook(character)).slice());

  test.each(BUILDS)("in int8 follows the float one, $build", async ({ simd }) => {
    const embedder = await createEmbedder(network, simd);
    const expected = inputs.map((maps) => referenceEmbedding(layers, maps));
    for (const [i, maps] of inputs.entries())
      expect(dot(embedder.ofInput("NETW", maps), expected[i])).toBeGreaterThan(0.9995);
    // The bound means something only if other inputs fall short of it.
    expect(dot(expected[0], expected[1])).toBeLessThan(0.95);
  });

  test("gives the same bits in both builds, even when activations clip", async () => {
    const [fast, plain] = await Promise.all(BUILDS.map(({ simd }) => createEmbedder(network, simd)));
    for (const maps of [...inputs, new Uint8Array(4096).fill(255)])
      expect(fast.ofInput("NETW", maps)).toEqual(plain.ofInput("NETW", maps));
  });
});
