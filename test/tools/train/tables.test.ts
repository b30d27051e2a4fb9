import { expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { characterCounts, pairCounts, sampleText } from "../../../tools/data/shapes/frequencies.js";
import { countPairs, prunePairs } from "../../../tools/train/tables/count.js";

const spelled = (pairs) => Object.fromEntries(pairs.map(([a, b, count]) => [String.fromCharCode(a, b), count]));

test("pairs are counted from the start of each line, by the weight of their text", () => {
  const texts = [
    { lines: ["aba", "b"], weight: 2 },
    { lines: ["ab"], weight: 0.5 },
  ];
  expect(spelled(countPairs(texts))).toEqual({ "\na": 2.5, ab: 2.5, ba: 2, "\nb": 2 });
});

test("pruning keeps the pairs that tell most, and each unit's totals", () => {
  const [a, b, q, u] = [..."abqu"].map((letter) => letter.charCodeAt(0));
  const pairs = [
    [q, u, 50],
    [a, a, 90],
    [a, b, 100],
    [b, a, 100],
    [b, b, 80],
    [a, u, 1],
  ];
  expect(spelled(prunePairs(pairs, 1))).toEqual({ qu: 50, "a\0": 191, "b\0": 180, "\0a": 190, "\0b": 180, "\0u": 1 });
});

test("text drawn from pairs follows them, and fills in what was pruned", () => {
  const pairs = [
    [10, 0x71, 1],
    [0x71, 0x75, 9],
    [0x75, 0, 9],
    [0, 0x78, 9],
  ];
  expect(sampleText(pairs, 1, 6, new Random(1))).toEqual(["quxqux"]);
});

test.each([
  ["zh-Hans", "的", "我们"],
  ["zh-Hant", "的", "我們"],
  ["ja", "の", "ます"],
  ["ko", "다", "니다"],
])("the tables of %s have %s among its commonest characters, and the pair %s", (language, character, pair) => {
  expect([...characterCounts(language).keys()].slice(0, 4)).toContain(character);
  expect(spelled(pairCounts(language))[pair]).toBeGreaterThan(1000);
});
