import { describe, expect, test } from "vitest";
import { createCorrector, createKoreanAnalyzer } from "../../../host/language/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { hasData } from "../../../tools/data/paths.js";
import { isSyllable } from "../../../tools/data/shapes/character-sets.js";
import { rankAnalyses } from "../../../tools/measure/korean/analyses.js";
import { createConfidentReader, createRankReader } from "../../../tools/measure/korean/jamo-reader.js";
import { RAW_ACCURACY, readSentences } from "../../../tools/measure/korean/lattices.js";
import { measureRates } from "../../../tools/measure/korean/rates.js";
import { stageRates } from "../../../tools/measure/korean/real-lines.js";
import { devText, heldOutKaist, heldOutNews } from "../../../tools/train/korean/corpus/sources.js";
import { fitTheta2 } from "../../../tools/train/korean/pen-confusions.js";
import { expectErrors } from "../../support/floors.js";

test("rates follow the paper's equations 10 and 11", () => {
  const positions = [..."거너더 라마."].map((text) => [{ text, score: 1 }]);
  const rates = measureRates([{ truth: [..."가나다 라마."], positions }], () => [..."가나다 라머."]);
  expect(rates).toMatchObject({
    raw: 2 / 5,
    syllables: 4 / 5,
    correction: (3 - 1) / 3,
    eojeols: 1 / 2,
    spoiled: 1 / 2,
  });
});

test("the stages' rates follow the paper's equations 10 and 12", () => {
  expect(stageRates([0.5, 0.6875, 0.75])).toEqual([
    { correction: 0, resolution: 0 },
    { correction: 0.375, resolution: 0.75 },
    { correction: 0.5, resolution: 0.25 },
  ]);
});

test("θ2 is fitted to lose one written syllable in a thousand", () => {
  // A first candidate at a distance of 2, and written syllables that are 9.5, 6.5 and 3.5 further.
  const read = [{ text: "가", score: Math.exp(-1) }];
  const confusions = [9.5, 6.5, 3.5].map((lag) => ({ written: "나", read, score: Math.exp(-1 - lag) }));
  expect([999, 1000, 2000].map((samples) => fitTheta2(confusions, samples).theta2)).toEqual([4.8, 3.3, 1.8]);
});

describe.skipIf(!hasData)("on held-out text (needs the data folder)", () => {
  const pack = readBundledPack("text-ko");
  const model = createCorrector({ pack }).languageModel();
  const correct = (sentences, reader) =>
    measureRates(
      readSentences(sentences, reader),
      (positions) => model.decode(positions, { top: 1, context: "" })[0].choices,
    );
  const inSyllables = (share, sentences) => Math.round(share * [...sentences.join("")].filter(isSyllable).length);

  test.each([
    ["dev", () => devText("unseen").slice(0, 100), 70],
    ["news", () => heldOutNews().slice(0, 120), 202],
  ])("%s reaches the paper's rates from synthetic lattices", (_, sentences, measured) => {
    const { raw, syllables, correction } = correct(sentences(), createRankReader(RAW_ACCURACY, 7));
    expect(raw).toBeLessThan(0.73);
    expect(syllables).toBeGreaterThanOrEqual(0.955);
    expect(correction).toBeGreaterThanOrEqual(0.805);
    expectErrors(inSyllables(1 - syllables, sentences()), measured);
  });

  test("confident syllables stay right", () => {
    const { spoiled } = correct(devText("unseen"), createConfidentReader(0.9, 7));
    expectErrors(inSyllables(spoiled, devText("unseen")), 7);
  });

  test("the analyser finds the treebank's analysis", () => {
    const ranks = rankAnalyses(
      createKoreanAnalyzer({ pack }),
      heldOutKaist()
        .filter((_, i) => i % 100 === 0)
        .flat(),
      10,
    );
    expectErrors(ranks.filter((rank) => !Number.isFinite(rank)).length, 11, "not among ten");
  });
});
