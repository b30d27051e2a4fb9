// The floors that the shipped packs must keep on real handwriting. A pair is the measured errors of top-1 and top-10.

import { beforeEach, describe, expect, test } from "vitest";
import { hasInkSet, MEASURE_SETS, readInkSet, SIGN_SETS } from "../../../tools/data/ink-sets.js";
import { isHan } from "../../../tools/data/shapes/character-sets.js";
import { accuracyOf, caseAside, topOneOfAll, unfinished } from "../../../tools/measure/accuracy.js";
import { FAULTS, withFault } from "../../../tools/measure/faults.js";
import { errorsOf, expectErrors, expectMisread, marginOf } from "../../support/floors.js";
import { bundled } from "../../support/packs.js";

/** Of the samples that the pack holds. `faults` are in the order of FAULTS. */
// biome-ignore format: a row for each set
const MEASURED = {
  "zh-casual": { full: [70, 4], tiny: [100, 6], faults: [[70, 4], [77, 4], [81, 6], [98, 4], [100, 5]] },
  "ja-learner": { full: [5, 0], tiny: [6, 0], faults: [[5, 0], [5, 0], [6, 0], [4, 0], [8, 0]] },
  "ja-neat": { full: [38, 2], tiny: [58, 0], faults: [[37, 2], [38, 2], [56, 2], [43, 1], [68, 4]] },
  "ko-syllables": { full: [18, 3], tiny: [20, 1], faults: [[18, 3], [21, 2], [34, 4], [31, 4], [64, 3]] },
};
const everyNth = (samples, n) => samples.filter((_, i) => i % n === 0);

describe.each(Object.entries(MEASURE_SETS))("%s", (set, language) => {
  const { full, tiny, faults } = MEASURED[set];
  beforeEach(({ skip }) => skip(!hasInkSet(set)));

  test("is read as measured, and no worse for the radical models", async () => {
    const pen = await bundled(`pen-${language}`);
    const [auto, network] = ["auto", "network"].map((method) => accuracyOf(pen, readInkSet(set), { method }));
    expectMisread(auto, full);
    const without = errorsOf(network.top1, network.samples);
    expect(errorsOf(auto.top1, auto.samples)).toBeLessThanOrEqual(without + marginOf(without));
  });

  test("is read as measured by the tiny pack", async () => {
    expectMisread(accuracyOf(await bundled(`pen-${language}-tiny`), readInkSet(set)), tiny);
  });

  test.each(Object.keys(FAULTS).map((fault, i) => [fault, faults[i]]))(
    "is read as measured with %s",
    async (fault, measured) => {
      const pen = await bundled(`pen-${language}`);
      const held = readInkSet(set).filter(({ label }) => pen.has(label));
      expectMisread(accuracyOf(pen, withFault(held, fault)), measured);
    },
  );

  test("gets the same candidates and scores from both builds", async () => {
    const [fast, plain] = await Promise.all([true, false].map((simd) => bundled(`pen-${language}`, simd)));
    const samples = readInkSet(set);
    for (const [i, { strokes }] of everyNth(samples, Math.ceil(samples.length / 40)).entries()) {
      const options = [{}, {}, { method: "hmm" }, { partial: true }][i % 4];
      expect(plain.recognize(strokes, options)).toEqual(fast.recognize(strokes, options));
    }
  });
});

describe("every sample, whether the pack holds it or not", () => {
  test.for([
    ["zh-casual", 130],
    ["ja-casual", 104],
    ["latin-letters", 236],
  ])("of %s is read with about %d errors", async ([set, measured], { skip }) => {
    skip(!hasInkSet(set));
    const [pen, samples] = [await bundled(`pen-${MEASURE_SETS[set] ?? SIGN_SETS[set]}`), readInkSet(set)];
    const percent = topOneOfAll(pen, samples, set in SIGN_SETS ? caseAside : undefined);
    expectErrors(errorsOf(percent, samples.length), measured);
  });
});

describe("Han characters", () => {
  const hanOf = (set) => readInkSet(set).filter(({ label }) => isHan(label));

  test.for([
    ["radical-han", "ja-learner", 1, [28, 9]],
    ["radical-han", "ja-neat", 4, [70, 44]],
    ["pen-han", "zh-casual", 1, [91, 6]],
    ["pen-han", "ja-learner", 1, [0, 0]],
    ["pen-han", "ja-neat", 1, [34, 1]],
  ])("are read as measured by %s in %s", async ([pack, set, n, measured], { skip }) => {
    skip(!hasInkSet(set));
    expectMisread(accuracyOf(await bundled(pack), everyNth(hanOf(set), n)), measured);
  });

  test.skipIf(!hasInkSet("ja-learner"))(
    "of ja-learner are completed as measured from 70% of their strokes",
    async () => {
      const { samples, top10 } = accuracyOf(await bundled("pen-ja"), unfinished(hanOf("ja-learner")), {
        partial: true,
      });
      expectErrors(errorsOf(top10, samples), 24);
    },
  );
});
