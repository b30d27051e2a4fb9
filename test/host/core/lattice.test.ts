import { describe, expect, test } from "vitest";
import { checkLattice } from "../../../host/core/lattice.js";

const scored = (...scores) => scores.map((score, i) => ({ text: "甲乙丙"[i], score }));
const distant = (...distances) => distances.map((distance, i) => ({ text: "甲乙丙"[i], distance }));
const scoresOf = (lattice) => checkLattice(lattice).map((position) => position.map(({ score }) => score));

describe("scores", () => {
  test("probabilities stay as they are, best first, in either form of lattice", () => {
    const expected = [scored(0.2, 0.7).reverse()];
    expect(checkLattice({ positions: [scored(0.2, 0.7)] })).toEqual(expected);
    expect(checkLattice([scored(0.2, 0.7)])).toEqual(expected);
  });

  test.each([
    ["percentages", [70, 20]],
    ["logs", [Math.log(0.7), Math.log(0.2)]],
  ])("%s become the probabilities they stand for", (_, scores) => {
    const [[first, second]] = scoresOf([scored(...scores), [{ text: " ", score: 1 }]]);
    expect(first).toBeCloseTo(0.7);
    expect(second).toBeCloseTo(0.2);
  });

  test.each([[[0.91, 0.9, 0.7]], [[1.2, -0.3, -0.9]], [[900, 850, 20]], [[-5000, -5100, -5900]], [[1e308, 0, -1e308]]])(
    "%j keep their order and add up to 1",
    (scores) => {
      const [position] = checkLattice([scored(...scores)]);
      expect(position.map(({ text }) => text).join("")).toBe("甲乙丙");
      expect(position.reduce((sum, { score }) => sum + score, 0)).toBeCloseTo(1);
    },
  );

  test("distances rank the nearest first in any unit, and are kept", () => {
    const [position] = checkLattice([distant(137, 104)]);
    expect(position.map(({ text, distance }) => [text, distance])).toEqual([
      ["乙", 104],
      ["甲", 137],
    ]);
    expect(scoresOf([distant(1.37, 1.04)])[0][0]).toBeCloseTo(position[0].score);
  });

  test("a score of 0 stays possible", () => {
    expect(scoresOf([scored(1, 0)])[0][1]).toBeGreaterThan(0);
  });
});

test("texts are composed, repeats merged and the input left alone", () => {
  const position = [
    { text: "が".normalize("NFD"), score: 0.6 },
    { text: "が", score: 0.3 },
  ];
  expect(checkLattice([position])).toEqual([[{ text: "が", score: 0.6 }]]);
  expect(position[0].text).toHaveLength(2);
});

test.each([
  [null, /needs a "positions" array.*null/],
  [{ positions: [] }, /lattice is empty/],
  [[scored(1), []], /position 2 is empty/],
  [["甲"], /position 1: must be an array/],
  [[scored(0.5, "high")], /position 1, candidate 2: "score" is not a number: "high"/],
  [[scored(Number.NaN)], /"score" is not a number: NaN/],
  [[distant(null)], /"distance" is not a number: null/],
  [[[{ text: "甲" }]], /neither "score" nor "distance"/],
  [[[{ text: "", score: 1 }]], /"text" is empty/],
  [[[...scored(1), ...distant(2)]], /mixed in one position/],
])("%j is refused", (lattice, message) => {
  expect(() => checkLattice(lattice)).toThrow(message);
});
