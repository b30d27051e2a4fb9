import { readdirSync } from "node:fs";
import { loadPack } from "../../host/core/pack/load.js";
import { section, writePack } from "../../host/core/pack/write.js";
import { createRecognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { Random } from "../../tools/common/random.js";
import { range } from "../../tools/data/shapes/shape.js";
import { quantizeNetwork } from "../../tools/train/network/quantize-network.js";
import { alphabetSections, prototypeSection } from "../../tools/train/pen/sections.js";

/** For `describe.each`: one suite runs on both builds. */
export const BUILDS = [
  { build: "SIMD", simd: true },
  { build: "plain", simd: false },
];

/** The names of the bundled packs that the pen module loads. */
export const PEN_PACKS = readdirSync("models").flatMap((file) => file.match(/^(?:pen|radical)-.*(?=\.hpk)/) ?? []);

export const META = { name: "toy", kind: "pen", language: "han", licence: "none", credits: [] };

const opened = new Map();

export function bundled(name, simd = true) {
  const key = `${name} ${simd}`;
  if (!opened.has(key)) opened.set(key, createRecognizer({ pack: readBundledPack(name), simd }));
  return opened.get(key);
}

export async function kernelWith(pack, simd) {
  const { kernel } = await instantiateKernel({ simd });
  loadPack(kernel, pack);
  return kernel;
}

/** Float layers of random weights, from [outputs, kernel, stride] for each convolution. */
export function randomLayers(convolutions, seed = 1) {
  const random = new Random(seed);
  let [side, inputs] = [16, 16];
  return [...convolutions, [128]].map(([outputs, kernel = side, stride = 1], i) => {
    const fanIn = kernel * kernel * inputs;
    const gain = Math.sqrt(2 / fanIn) / (i === 0 ? 30 : 1);
    [side, inputs] = [Math.floor((side + 2 - kernel) / stride) + 1, outputs];
    return {
      kernel,
      stride,
      peak: 12,
      weights: range(outputs * fanIn).map(() => random.normal(gain)),
      biases: range(outputs).map(() => random.normal(0.2)),
    };
  });
}

export const TOY_NETWORK = quantizeNetwork(
  randomLayers([
    [8, 4, 2],
    [8, 3, 2],
  ]),
);

/** Characters from U+4E00 on, skipping every fourth code point. */
export const toyAlphabet = (priors) =>
  new Map(priors.map((prior, i) => [String.fromCodePoint(0x4e00 + i + Math.floor(i / 3)), prior]));

export const toyPack = (alphabet, prototypes, calibration, more = []) =>
  writePack(META, [
    ...alphabetSections(alphabet),
    section("NETW", TOY_NETWORK),
    prototypeSection(prototypes, calibration),
    ...more,
  ]);
