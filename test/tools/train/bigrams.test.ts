import { expect, test } from "vitest";
import { findSection, openPack } from "../../../host/core/pack/read.js";
import { subsetPack } from "../../../host/packs/index.js";
import { readBigrams } from "../../../host/pen/bigrams.js";
import { Random } from "../../../tools/common/random.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { readStored } from "../../../tools/fuzz/inputs.js";
import { fitBigrams } from "../../../tools/train/bigrams/fit.js";
import { countPairs } from "../../../tools/train/tables/count.js";
import { CORPUS_CREDIT, packWithBigrams } from "../../support/bigrams.js";

const PLAIN = readStored("pen-v1.hpk");
const LINES = ["你好", "十 海", "千国", "七口"];
const PACK = packWithBigrams(LINES);
const sectionOf = (pack) => findSection(openPack(pack), "BGRM");
const pairsOf = (symbols) =>
  symbols.flatMap(({ codePoint, lifts }) => Array.from(lifts.keys(), (next) => String.fromCodePoint(codePoint, next)));

test("a known chain's probabilities are recovered, to within a step of lift", () => {
  const random = new Random(1);
  const letters = [..."abcdefghijklmnopqrst"];
  const text = ["a"];
  // Half the time q is followed by a comma, which the pack has in the other width.
  while (text.length < 100_000)
    text.push(text.at(-1) === "q" && random.next() < 0.5 ? "，" : letters[random.below(20)]);
  const symbols = fitBigrams(countPairs([{ lines: [text.join("")], weight: 1 }]), [...letters, ","], 4000);
  expect(pairsOf(symbols)).toEqual(["\na", "q,"]);
  const { lifts } = symbols.find(({ codePoint }) => codePoint === 0x71);
  const odds = ({ codePoint, merit }) => Math.exp(merit / 16 + 0.75 * (lifts.get(codePoint) ?? 0));
  const [comma, a] = [0x2c, 0x61].map((wanted) => odds(symbols.find(({ codePoint }) => codePoint === wanted)));
  expect(Math.abs(Math.log(comma / a / 20))).toBeLessThan(0.45);
});

test("a small budget goes to the pairs that tell most", () => {
  const labels = range(40).map((i) => String.fromCharCode(0x4e00 + i));
  const words = range(20).map((i) => labels[2 * i] + labels[2 * i + 1]);
  const random = new Random(2);
  const line = range(20_000)
    .map(() => words[random.below(20)])
    .join("");
  const symbols = fitBigrams(countPairs([{ lines: [line], weight: 1 }]), labels, 700);
  expect(10 + 5 * symbols.length + 2 * pairsOf(symbols).length).toBeLessThanOrEqual(700);
  expect(pairsOf(symbols)).toEqual(expect.arrayContaining(words));
});

test("a pack gains the section and its credits once, and nothing without room", () => {
  expect(pairsOf(readBigrams(sectionOf(PACK)).symbols)).toEqual(expect.arrayContaining(["你好", "十 ", " 海", "\n千"]));
  expect(openPack(PACK).meta.credits).toEqual([CORPUS_CREDIT]);
  expect(packWithBigrams(LINES, PACK)).toEqual(PACK);
  expect(packWithBigrams(LINES, PLAIN, PLAIN.length + 1000)).toBe(PLAIN);
});

test("a subset keeps the pairs of its own characters and of white space", async () => {
  const { pack } = await subsetPack(PACK, { characters: "你好海国" });
  expect(pairsOf(readBigrams(sectionOf(pack)).symbols)).toEqual(["\n你", " 海", "你好"]);
  expect(sectionOf((await subsetPack(PACK)).pack)).toEqual(sectionOf(PACK));
});

test("a subset drops them when told, or before any character unless told to keep them", async () => {
  const maxBytes = (await subsetPack(PACK)).pack.length - 16;
  const cuts = await Promise.all(
    [{ bigrams: false }, { maxBytes }, { maxBytes, bigrams: true }].map((each) => subsetPack(PACK, each)),
  );
  expect(cuts.map(({ pack, dropped }) => [sectionOf(pack) !== undefined, dropped.length > 0])).toEqual([
    [false, false],
    [false, false],
    [true, true],
  ]);
  await expect(subsetPack(PLAIN, { bigrams: true })).rejects.toThrow(/has no bigrams/);
  await expect(subsetPack(PACK, { bigrams: "no" })).rejects.toThrow(/must be true or false/);
});
