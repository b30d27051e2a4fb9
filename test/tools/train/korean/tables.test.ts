import { describe, expect, test } from "vitest";
import { TAGS } from "../../../../host/language/korean/morphology/tags.js";
import { Cooccurrence, wordKey } from "../../../../host/language/korean/tables/cooccurrence.js";
import { SyllableModel } from "../../../../host/language/korean/tables/syllable-model.js";
import { EMPTY_SEQUENCE, RARE_TAG, TagModel } from "../../../../host/language/korean/tables/tag-model.js";
import { Random } from "../../../../tools/common/random.js";
import { chooseAlphabet } from "../../../../tools/train/korean/tables/alphabet.js";
import { cooccurrenceSections, findAssociations } from "../../../../tools/train/korean/tables/cooccurrence.js";
import { tagSections } from "../../../../tools/train/korean/tables/eojeol-tags.js";
import { syllableSections } from "../../../../tools/train/korean/tables/syllable-model.js";

describe("the syllable model", () => {
  const random = new Random(1);
  const words = ["학교에", "학생이", "간다", "갔다", "교실에", "이다"];
  const lines = Array.from({ length: 300 }, () => `${random.pick(words)} ${random.pick(words)}`);
  const text = [{ lines, weight: 1 }];
  const alphabet = chooseAlphabet(text);
  const symbolsOf = (letters) => Array.from(letters, (letter: string) => alphabet.symbol(letter.charCodeAt(0)));

  test.each([150, 10_000])("gives probabilities that add up to 1 when pruned to %d bytes", (bytes) => {
    const model = new SyllableModel({ sections: syllableSections(text, alphabet, bytes) });
    let state = 0;
    for (const symbol of symbolsOf("학교에 간생다")) {
      const chances = symbolsOf(` ${String.fromCharCode(...alphabet.codes)}`).map((next) =>
        Math.exp(-model.step(state, next)),
      );
      // Costs are stored in steps of about a quarter of a nat.
      expect(Math.abs(Math.log(chances.reduce((a, b) => a + b)))).toBeLessThan(0.2);
      state = model.advance(state, symbol);
    }
  });
});

test("the tag model uses two tags of history", () => {
  const sentence = (tags) =>
    tags.split(" ").map((tag) => ({ text: "", morphemes: tag.split("+").map((tag) => ({ text: "", tag })) }));
  const treebank = ["MM NNG+JKO MAG", "IC NNG+NNG+JKO VV+EP+EF"].flatMap((tags) => Array(50).fill(sentence(tags)));
  const model = new TagModel({ sections: tagSections(treebank) });
  const tag = (tags) =>
    model.eojeolTag(
      tags.split("+").reduce((sequence, tag) => model.extend(sequence, TAGS.indexOf(tag)), EMPTY_SEQUENCE),
    );
  expect(tag("NNP+XSN+JKO")).toBe(tag("NNG+JKO"));
  expect(tag("VA+ETM")).toBe(RARE_TAG);
  // After MM and NNG+JKO, MAG is certain; alone it is 51 of 556 once every tag has been counted once more.
  expect(model.transition(tag("MM"), tag("NNG+JKO"), tag("MAG"))).toBeCloseTo(Math.log(556 / 51), 0);
  expect(model.transition(tag("IC"), tag("NNG+JKO"), tag("MAG"))).toBeLessThan(0);
});

describe("co-occurrence", () => {
  const noun = (text) => wordKey(text, "NNG");
  const [shut, open, close] = ["다물", "열", "닫"].map((text) => wordKey(text, "VV"));
  const repeat = (count, words) => Array(count).fill(words);
  const sentences = [
    ...repeat(20, [noun("입"), shut]),
    ...repeat(20, [noun("은행"), noun("돈")]),
    ...repeat(160, [noun("문"), open]),
    ...repeat(20, [open, close]),
  ];

  test("stores the mutual information of pairs with a nominal (equation 6)", () => {
    const table = new Cooccurrence({ sections: cooccurrenceSections(findAssociations(sentences), 100) });
    // 400 words are in pairs: ln(400 * 20 / (20 * 20)) = 3.0.
    expect(table.mutualInformation(shut, noun("입"))).toBe(3);
    expect(table.mutualInformation(noun("은행"), noun("돈"))).toBe(3);
    expect(table.mutualInformation(noun("문"), shut)).toBe(0);
    expect(table.mutualInformation(open, close)).toBe(0);
  });

  test("leaves out a word that occurs with any other (equation 5)", () => {
    const general = Array.from({ length: 10 }, (_, i) => repeat(2, [noun("것"), noun(`${i}`)])).flat();
    const hasGeneral = (limit) =>
      findAssociations([...sentences, ...general], limit).some(({ words }) => words.includes(noun("것")));
    expect(hasGeneral(0.5)).toBe(true);
    expect(hasGeneral(0.4)).toBe(false);
  });
});
