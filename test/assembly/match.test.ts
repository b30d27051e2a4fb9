import { describe, expect, test } from "vitest";
import { section } from "../../host/core/pack/write.js";
import { createRecognizer } from "../../host/index.js";
import { Random } from "../../tools/common/random.js";
import { dot } from "../../tools/common/vectors.js";
import { range } from "../../tools/data/shapes/shape.js";
import { createEmbedder } from "../../tools/train/pen/embedder.js";
import { quantizeVector } from "../../tools/train/pen/sections.js";
import { TEN, texts } from "../support/ink.js";
import { BUILDS, TOY_NETWORK, toyAlphabet, toyPack } from "../support/packs.js";

const CALIBRATION = { temperature: 12, rejectCosine: 0.4, priorWeight: 0.1 };
const random = new Random(7);
const query = (await createEmbedder([section("NETW", TOY_NETWORK)])).ofInk(TEN);
const priors = range(1500).map(() => random.below(256));
const alphabet = toyAlphabet(priors.map((prior) => prior / 255));
const labels = [...alphabet.keys()];
// Every tenth character has two prototypes, and a few have none.
const countOf = (owner) => (owner > 1200 && owner < 1210 ? 0 : owner % 10 === 0 ? 2 : 1);
const prototypes = range(1500).flatMap((owner) =>
  range(countOf(owner)).map(() => {
    const likeness = random.next();
    return { owner, vector: query.map((value) => likeness * value + random.normal(0.09)) };
  }),
);
const pack = toyPack(alphabet, prototypes, CALIBRATION);

/** Sieve, cosine, prior and softmax, by sorting plain arrays. */
function referenceScores(isAllowed = (_label) => true) {
  const rows = prototypes
    .filter(({ owner }) => isAllowed(labels[owner]))
    .map(({ owner, vector }) => ({ owner, codes: quantizeVector(vector).map((code) => code - 7.5) }));
  const bits = ({ owner, codes }) =>
    codes.filter((code, i) => code > 0 !== query[i] >= 0).length + Math.floor((255 - priors[owner]) / 32);
  const odds = new Map();
  for (const { owner, codes } of rows.toSorted((a, b) => bits(a) - bits(b)).slice(0, 400)) {
    const cosine = dot(codes, query) / Math.hypot(...codes) + (CALIBRATION.priorWeight * priors[owner]) / 255;
    odds.set(
      labels[owner],
      Math.max(odds.get(labels[owner]) ?? 0, Math.exp(CALIBRATION.temperature * (cosine - CALIBRATION.rejectCosine))),
    );
  }
  const total = [...odds.values()].reduce((sum, each) => sum + each, 1);
  return new Map([...odds].map(([label, each]) => [label, each / total]));
}

function expectScores(candidates, expected) {
  expect(new Set(texts(candidates))).toEqual(new Set(expected.keys()));
  for (const { text, score } of candidates) expect(score / expected.get(text)).toBeCloseTo(1, 2);
  expect(candidates).toEqual(candidates.toSorted((a, b) => b.score - a.score));
}

describe.each(BUILDS)("sieve and ranking, $build", async ({ simd }) => {
  const pen = await createRecognizer({ pack, simd });

  test("keep and score the characters that a plain reference does", () => {
    expectScores(pen.recognize(TEN, { top: 400 }), referenceScores());
  });

  test("a shorter list is the start of the longer one, with the same scores", () => {
    for (const top of [1, 7, 100])
      expect(pen.recognize(TEN, { top })).toEqual(pen.recognize(TEN, { top: 400 }).slice(0, top));
  });

  test("`only` applies before the sieve, so even the least like characters can be had", () => {
    const survivors = referenceScores();
    const only = labels.filter((label) => !survivors.has(label)).slice(0, 30);
    // U+4E03 lies between two runs of labels.
    expectScores(
      pen.recognize(TEN, { top: 400, only: [...only, "七", "A", "𠮟"] }),
      referenceScores((label) => only.includes(label)),
    );
  });

  test("the labels come back from their runs", () => {
    expect(pen.characters()).toEqual(labels);
  });
});
