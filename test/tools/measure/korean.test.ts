import { describe, expect, test } from "vitest";
import { createCorrector, createKoreanAnalyzer } from "../../../host/language/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { hasData } from "../../../tools/data/paths.js";
import { rankAnalyses } from "../../../tools/measure/korean/analyses.js";
import { createConfidentReader, createRankReader } from "../../../tools/measure/korean/jamo-reader.js";
import { RAW_ACCURACY, readSentences } from "../../../tools/measure/korean/lattices.js";
import { measureRates } from "../../../tools/measure/korean/rates.js";
import { devText, heldOutKaist, heldOutNews } from "../../../tools/train/korean/corpus/sources.js";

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

describe.skipIf(!hasData)("on held-out text (needs the data folder)", () => {
  const pack = readBundledPack("text-ko");
  const model = createCorrector({ pack }).languageModel();
  const correct = (sentences, reader) =>
    measureRates(
      readSentences(sentences, reader),
      (positions) => model.decode(positions, { top: 1, context: "" })[0].choices,
    );

  test.each([
    ["dev", () => devText("unseen").slice(0, 100)],
    ["news", () => heldOutNews().slice(0, 120)],
  ])("%s reaches the paper's rates from synthetic lattices", (_, sentences) => {
    const { raw, syllables, correction } = correct(sentences(), createRankReader(RAW_ACCURACY, 7));
    expect(raw).toBeLessThan(0.73);
    expect(syllables).toBeGreaterThanOrEqual(0.955);
    expect(correction).toBeGreaterThanOrEqual(0.805);
  });

  test("confident syllables stay right", () => {
    expect(correct(devText("unseen"), createConfidentReader(0.9, 7)).spoiled).toBeLessThanOrEqual(0.003);
  });

  test("the analyser finds the treebank's analysis", () => {
    const ranks = rankAnalyses(
      createKoreanAnalyzer({ pack }),
      heldOutKaist()
        .filter((_, i) => i % 100 === 0)
        .flat(),
      10,
    );
    expect(ranks.filter(Number.isFinite).length / ranks.length).toBeGreaterThanOrEqual(0.95);
  });
});
