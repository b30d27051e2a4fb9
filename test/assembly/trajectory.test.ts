import { describe, expect, test } from "vitest";
import { flattenInk } from "../../host/core/ink.js";
import { section, writePack } from "../../host/core/pack/write.js";
import { createRecognizer } from "../../host/index.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { Random } from "../../tools/common/random.js";
import { addVectors, dot, unit } from "../../tools/common/vectors.js";
import { range } from "../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../tools/data/shapes/svg-strokes.js";
import { quantizeNetwork } from "../../tools/train/network/quantize-network.js";
import { createEmbedder } from "../../tools/train/pen/embedder.js";
import { alphabetSections, prototypeSection, tuningSection } from "../../tools/train/pen/sections.js";
import { textbook } from "../support/ink.js";
import { BUILDS, META, TOY_NETWORK, toyAlphabet } from "../support/packs.js";

const UNIT = 48;
const [X, Y, MOVE_X, MOVE_Y, INK_X, AIR, PLACE] = [0, 1, 6, 7, 8, 12, 14];

async function stepsOf(strokes, simd) {
  const { kernel } = await instantiateKernel({ simd });
  loadInk(kernel, flattenInk(strokes));
  const bytes = new Int8Array(kernel.memory.buffer, kernel.cutSteps(), 96 * 16);
  return range(96).map((step) => [...bytes.subarray(16 * step, 16 * step + 16)]);
}

describe.each(BUILDS)("steps, $build", ({ simd }) => {
  test("of a line are evenly spaced, and all point along it", async () => {
    // An even line's length is √12 standard deviations, of which the unit box has 4.2.
    const length = Math.sqrt(12) / 4.2;
    for (const [i, step] of (await stepsOf(strokesOfPath("M0 0 100 0"), simd)).entries()) {
      const along = (i + 0.5) / 96 - 0.5;
      expect(Math.abs(step[X] - 4 * UNIT * length * along)).toBeLessThan(0.6);
      expect(Math.abs(step[PLACE] - 2 * UNIT * along)).toBeLessThan(0.6);
      expect([step[Y], step[MOVE_X], step[MOVE_Y], step[INK_X], step[AIR]]).toEqual([0, UNIT, 0, UNIT, 0]);
    }
  });

  test("of 二 go back through the air, and of Z through ink", async () => {
    const [lifted, joined] = [
      await stepsOf(strokesOfPath("M0 0 100 0M0 100 100 100"), simd),
      await stepsOf(strokesOfPath("M0 0 100 0 0 100 100 100"), simd),
    ];
    expect([lifted[48][AIR], lifted[48][INK_X], joined[48][AIR]]).toEqual([UNIT, 0, 0]);
    for (const steps of [lifted, joined])
      expect([Math.sign(steps[48][MOVE_X]), Math.sign(steps[48][MOVE_Y])]).toEqual([-1, 1]);
  });

  test("of tapped dots lie within the box, as drawn ones do", async () => {
    const steps = await stepsOf(strokesOfPath("M50 5 50 95 42 88M15 55M85 55"), simd);
    expect(Math.max(...steps.map((step) => Math.abs(step[X])))).toBeLessThan(0.6 * 4 * UNIT);
  });
});

/** Float layers from [outputs, kernel, stride, bits]. Four-bit weights lie on their sixteen levels. */
function randomLayers(shapes, seed) {
  const random = new Random(seed);
  let inputs = 16;
  return shapes.map(([outputs, kernel, stride, bits], i) => {
    const fanIn = kernel * inputs;
    const gain = Math.sqrt(2 / fanIn) / (i === 0 ? UNIT : 1);
    inputs = outputs;
    const draw = (at) =>
      bits === 4 ? ((at % fanIn ? random.below(16) - 7.5 : 0.5) * gain) / 4.6 : random.normal(gain);
    const biases = range(outputs).map(() => random.normal(0.1));
    return { kernel, stride, bits, peak: 8, weights: range(outputs * fanIn).map(draw), biases };
  });
}

/** The float network, loop by loop. */
function referenceEmbedding(layers, steps) {
  const apply = ({ kernel, weights, biases }, rows, centre) =>
    biases.map((bias, output) =>
      range(kernel).reduce((sum, tap) => {
        const row = rows[centre + tap - (kernel >> 1)] ?? [];
        return sum + dot(row, weights.slice((output * kernel + tap) * rows[0].length));
      }, bias),
    );
  let rows = steps;
  for (const layer of layers.slice(0, -1)) {
    const centres = range(Math.ceil(rows.length / layer.stride)).map((i) => i * layer.stride);
    rows = centres.map((centre) => apply(layer, rows, centre).map((value) => Math.max(value, 0)));
  }
  const columns = rows[0].map((_, channel) => rows.map((row) => row[channel]));
  const pooled = columns.map((values) => values.reduce((a, b) => a + b) / values.length + Math.max(...values) / 4);
  return Float32Array.from(apply(layers.at(-1), [pooled], 0));
}

const SMALL = randomLayers(
  [
    [8, 5, 2],
    [16, 5, 2],
    [16, 3, 2, 4],
    [24, 3, 2],
    [128, 1, 1, 4],
  ],
  1,
);
const LARGE = randomLayers(
  [
    [16, 3, 1],
    [8, 5, 2, 4],
    [32, 1, 1],
    [128, 1, 1],
  ],
  2,
);
const NETWORKS = [section("TRJ1", quantizeNetwork(SMALL)), section("TRJ2", quantizeNetwork(LARGE))];
const SEA = textbook("海");

describe("trajectory networks", async () => {
  const inputs = await Promise.all([..."海一鬱"].map((character) => stepsOf(textbook(character))));

  test.each(BUILDS)("in whole numbers follow the float ones, and add up, $build", async ({ simd }) => {
    const embedder = await createEmbedder(NETWORKS, simd);
    for (const [tag, layers] of [
      ["TRJ1", SMALL],
      ["TRJ2", LARGE],
    ]) {
      const expected = inputs.map((steps) => unit(referenceEmbedding(layers, steps)));
      for (const [i, steps] of inputs.entries())
        expect(dot(embedder.ofInput(tag, steps.flat()), expected[i])).toBeGreaterThan(0.9995);
      // The bound means something only if other inputs fall short of it.
      expect(dot(expected[0], expected[1])).toBeLessThan(0.98);
    }
    const sum = addVectors([SMALL, LARGE].map((layers) => referenceEmbedding(layers, inputs[0])));
    expect(dot(embedder.ofInk(SEA), unit(sum))).toBeGreaterThan(0.9995);
  });

  test("give the same bits in both builds, even when activations clip", async () => {
    const [fast, plain] = await Promise.all(BUILDS.map(({ simd }) => createEmbedder(NETWORKS, simd)));
    for (const input of [...inputs.map((steps) => steps.flat()), Array(96 * 16).fill(127)]) {
      for (const tag of ["TRJ1", "TRJ2"]) expect(fast.ofInput(tag, input)).toEqual(plain.ofInput(tag, input));
    }
  });
});

describe.each(BUILDS)("the cascade, $build", async ({ simd }) => {
  const networks = [...NETWORKS, section("NETW", TOY_NETWORK)];
  // 一 lies where the small network alone puts the ink, and 丁 where all three do.
  const vectors = [
    (await createEmbedder(networks.slice(0, 1))).ofInk(SEA),
    (await createEmbedder(networks)).ofInk(SEA),
  ];
  const lead = 1 - dot(vectors[0], vectors[1]);
  const open = (sureLead, priors = [0, 0]) => {
    const prototypes = vectors.map((vector, owner) => ({ owner, vector }));
    const scoring = prototypeSection(prototypes, { temperature: 20, rejectCosine: 0, priorWeight: 1 });
    const sections = [...alphabetSections(toyAlphabet(priors)), tuningSection(sureLead), ...networks, scoring];
    return createRecognizer({ pack: writePack(META, sections), simd });
  };

  test("asks the other networks only when the small one's lead is too short", async () => {
    expect((await open(0.7 * lead)).recognize(SEA)[0].text).toBe("一");
    expect((await open(1.3 * lead)).recognize(SEA)[0].text).toBe("丁");
  });

  test("asks the small one alone at a glance, however short its lead", async () => {
    expect((await open(1.3 * lead)).recognizeWithOdds(SEA, {}, true).candidates[0].text).toBe("一");
  });

  test("`prior` scales what a common character gains", async () => {
    const pen = await open(2, [0.8, 0]);
    const logOdds = (prior) => {
      const scores = new Map(pen.recognize(SEA, { prior }).map(({ text, score }) => [text, score]));
      return Math.log(scores.get("一") / scores.get("丁"));
    };
    expect(logOdds(undefined) - logOdds(0)).toBeCloseTo(20 * 0.8, 3);
    expect(logOdds(0.25) - logOdds(0)).toBeCloseTo(20 * 0.8 * 0.25, 3);
    for (const prior of [-1, 1.5, Number.NaN, "1"])
      expect(() => logOdds(prior)).toThrow("prior must be a number from 0 to 1");
  });
});
