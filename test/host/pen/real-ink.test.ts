// The floors that the shipped packs must keep on real handwriting.

import { describe, expect, test } from "vitest";
import { MEASURE_SETS, readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { isHan } from "../../../tools/data/shapes/character-sets.js";
import { accuracyOf, caseAside, topOneOfAll, unfinished } from "../../../tools/measure/accuracy.js";
import { FAULTS, withFault } from "../../../tools/measure/faults.js";
import { bundled } from "../../support/packs.js";

/** Top-1 and top-10 of the samples held: about a point under the measured figures. */
const FLOORS = { "zh-casual": [93.5, 99], "ja-learner": [97, 99], "ja-neat": [98, 99], "ko-syllables": [96.5, 99] };
const everyNth = (samples, n) => samples.filter((_, i) => i % n === 0);

describe.skipIf(!hasData).each(Object.entries(MEASURE_SETS))("%s", (set, language) => {
  test("is read at least as well as its floors, and no worse for the radical models", async () => {
    const pen = await bundled(`pen-${language}`);
    const [auto, network] = ["auto", "network"].map((method) => accuracyOf(pen, readInkSet(set), { method }));
    expect(auto.top1).toBeGreaterThanOrEqual(Math.max(FLOORS[set][0], network.top1));
    expect(auto.top10).toBeGreaterThanOrEqual(Math.max(FLOORS[set][1], network.top10));
  });

  test.each(Object.keys(FAULTS))("%s costs at most 2 points of top-10", async (fault) => {
    const pen = await bundled(`pen-${language}`);
    const samples = everyNth(readInkSet(set), set === "ja-neat" ? 6 : 1);
    expect(accuracyOf(pen, withFault(samples, fault)).top10).toBeGreaterThanOrEqual(accuracyOf(pen, samples).top10 - 2);
  });

  test("gets the same candidates and scores from both builds", async () => {
    const [fast, plain] = await Promise.all([true, false].map((simd) => bundled(`pen-${language}`, simd)));
    const samples = readInkSet(set);
    for (const [i, { strokes }] of everyNth(samples, Math.ceil(samples.length / 40)).entries()) {
      const options = [{}, {}, { method: "hmm" }, { partial: true }][i % 4];
      expect(plain.recognize(strokes, options)).toEqual(fast.recognize(strokes, options));
    }
  });
});

describe.skipIf(!hasData)("simplified Chinese", () => {
  test("reads 89% of all of zh-casual, whatever its script", async () => {
    expect(topOneOfAll(await bundled("pen-zh-Hans"), readInkSet("zh-casual"))).toBeGreaterThanOrEqual(89);
  });

  test("reads 86% of latin-letters, case aside", async () => {
    expect(topOneOfAll(await bundled("pen-zh-Hans"), readInkSet("latin-letters"), caseAside)).toBeGreaterThanOrEqual(
      86,
    );
  });

  test("with the tiny pack reads 86% of the samples of zh-casual that it holds", async () => {
    expect(accuracyOf(await bundled("pen-zh-Hans-tiny"), readInkSet("zh-casual")).top1).toBeGreaterThanOrEqual(86);
  });
});

describe.skipIf(!hasData)("radical models on real ink", () => {
  test.each([
    ["ja-learner", 1],
    ["ja-neat", 5],
  ])("radical-han alone has 90%% of the kanji of %s in its top ten", async (set, n) => {
    const kanji = everyNth(readInkSet(set), n).filter(({ label }) => isHan(label));
    expect(accuracyOf(await bundled("radical-han"), kanji).top10).toBeGreaterThanOrEqual(90);
  });

  test("70% of the strokes bring 75% of ja-learner into the top ten", async () => {
    expect(
      accuracyOf(await bundled("pen-ja"), unfinished(readInkSet("ja-learner")), { partial: true }).top10,
    ).toBeGreaterThanOrEqual(75);
  });

  test.each(["zh-casual", "ja-learner", "ja-neat"])(
    "pen-han loses at most 3 points of top-1 on the Han characters of %s",
    async (set) => {
      const small = await bundled(`pen-${MEASURE_SETS[set]}`);
      const held = new Set(small.characters());
      const samples = everyNth(readInkSet(set), set === "ja-neat" ? 3 : 1).filter(
        ({ label }) => isHan(label) && held.has(label),
      );
      expect(accuracyOf(await bundled("pen-han"), samples).top1).toBeGreaterThanOrEqual(
        accuracyOf(small, samples).top1 - 3,
      );
    },
  );
});
