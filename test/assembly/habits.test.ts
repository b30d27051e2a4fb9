import { describe, expect, test } from "vitest";
import { flattenInk } from "../../host/core/ink.js";
import { createRecognizer } from "../../host/index.js";
import { readProfile } from "../../host/pen/learning/profile.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { Random } from "../../tools/common/random.js";
import { dot, unit } from "../../tools/common/vectors.js";
import { range } from "../../tools/data/shapes/shape.js";
import { scribble } from "../../tools/synth/scribble.js";
import { quantizeVector } from "../../tools/train/pen/sections.js";
import { BUILDS, kernelWith, toyAlphabet, toyPack } from "../support/packs.js";

const CALIBRATION = { temperature: 30, rejectCosine: 0.5, priorWeight: 0 };
const random = new Random(1);
const inks = range(13).map(() => scribble(random));
const alphabet = toyAlphabet(inks.map(() => 0));
const labels = [...alphabet.keys()];

const embeddingAt = (kernel, address) => new Float32Array(kernel.memory.buffer, address, 128);

function embed(kernel, ink) {
  loadInk(kernel, flattenInk(ink));
  return kernel.embedAll();
}

const bare = await kernelWith(toyPack(alphabet, [{ owner: 0, vector: Array(128).fill(1) }], CALIBRATION));
const samples = inks.map((ink) => unit(embeddingAt(bare, embed(bare, ink))));
/** Every prototype lies off its sample by the same habit, and by a little of its own. */
const habit = range(128).map(() => random.normal(0.06));
const vectors = samples.map((sample) => sample.map((value, i) => value + habit[i] + random.normal(0.02)));
const pack = toyPack(
  alphabet,
  vectors.map((vector, owner) => ({ owner, vector })),
  CALIBRATION,
);

/** Ridge regression toward the identity with λ = 1, in its dual form and by Gauss-Seidel, unlike the kernel's. */
function referenceCorrection(from, to, query) {
  const weights = from.map(() => 0);
  for (let round = 0; round < 2000; round++) {
    for (const [i, x] of from.entries()) {
      const others = from.reduce((sum, y, k) => sum + (k === i ? 0 : weights[k] * dot(x, y)), 0);
      weights[i] = (dot(x, query) - others) / (dot(x, x) + 1);
    }
  }
  return query.map((_, d) => weights.reduce((sum, weight, i) => sum + weight * (to[i][d] - from[i][d]), 0));
}

describe.each(BUILDS)("accepted ink, $build", ({ simd }) => {
  test("moves another character's embedding by the ridge regression", async () => {
    const kernel = await kernelWith(pack, simd);
    for (const i of range(12)) {
      loadInk(kernel, flattenInk(inks[i]));
      expect(kernel.accept(labels[i].codePointAt(0))).toBe(0);
    }
    const address = embed(kernel, inks[12]);
    kernel.adapt();
    const moved = embeddingAt(kernel, address).map((value, i) => value - samples[12][i]);
    const anchors = vectors.map((vector) => unit(Float32Array.from(quantizeVector(vector), (code) => code - 7.5)));
    const expected = referenceCorrection(samples.slice(0, 12), anchors, samples[12]);
    expect(dot(unit(moved), unit(expected))).toBeGreaterThan(0.998);
    expect(Math.sqrt(dot(moved, moved) / dot(expected, expected))).toBeCloseTo(1, 1);
  });

  test("is kept up to the latest 500, travels in the profile, and can be forgotten", async () => {
    const pen = await createRecognizer({ pack, simd });
    const before = pen.recognize(inks[12]);
    for (const i of range(510)) pen.accept(inks[i < 10 ? 0 : 1 + (i % 11)], labels[i < 10 ? 0 : 1 + (i % 11)]);
    const profile = pen.exportProfile();
    const { accepted } = readProfile(profile);
    expect([accepted.length, accepted.some(([codePoint]) => codePoint === 0x4e00), pen.learned()]).toEqual([
      500,
      false,
      [],
    ]);
    expect(pen.recognize(inks[12])).not.toEqual(before);
    expect((await createRecognizer({ pack, profile })).recognize(inks[12])).toEqual(pen.recognize(inks[12]));
    expect(labels.map((label) => pen.forget(label))).toEqual([false, ...Array(11).fill(true), false]);
    expect(pen.recognize(inks[12])).toEqual(before);
  });

  test("adds no candidate of its own", async () => {
    const pen = await createRecognizer({ pack, simd });
    for (const text of ["☆", "(株)"]) pen.accept(inks[0], text);
    expect(
      pen
        .recognize(inks[0], { top: 400 })
        .map(({ text }) => text)
        .sort(),
    ).toEqual(labels);
  });
});
