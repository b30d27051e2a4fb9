import { describe, expect, test } from "vitest";
import { flattenInk } from "../../host/core/ink.js";
import { openPack } from "../../host/core/pack/read.js";
import { section, writePack } from "../../host/core/pack/write.js";
import { createRecognizer } from "../../host/index.js";
import { writeBigrams } from "../../host/pen/bigrams.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { INKS, readStored } from "../../tools/fuzz/inputs.js";
import { BUILDS, kernelWith } from "../support/packs.js";

const PLAIN = readStored("pen-v1.hpk");
const SEA = INKS[3];
const WEIGHT = 0.5;
/** Each symbol's merit and lifts, in the steps of docs/pack-format.md. The pack lacks the first and the last two. */
const TABLE = {
  ",": [150, { 好: 2 }],
  你: [120, { 好: 6, "，": 3 }],
  十: [100, {}],
  好: [110, {}],
  梅: [20, {}],
  海: [60, { 十: 1 }],
  酸: [10, { 梅: 16, 海: 1 }],
  "？": [90, { 十: 8 }],
};

const code = (character) => character.codePointAt(0);
const SECTION = writeBigrams({
  weight: WEIGHT,
  symbols: Object.entries(TABLE).map(([character, [merit, lifts]]) => ({
    codePoint: code(character),
    merit,
    lifts: new Map(Object.entries(lifts).map(([next, lift]) => [code(next), lift])),
  })),
});

function packWith(bigrams) {
  const { meta, sections } = openPack(PLAIN);
  return writePack(meta, [...sections.slice(1), section("BGRM", bigrams, true)]);
}

function scores(kernel, count) {
  const view = new DataView(kernel.memory.buffer, kernel.resultsAddress());
  const result = (_, i) => [String.fromCodePoint(view.getInt32(8 * i, true)), view.getFloat32(8 * i + 4, true)];
  return Object.fromEntries(Array.from({ length: count }, result));
}

describe.each(BUILDS)("$build build", async ({ simd }) => {
  const kernel = await kernelWith(packWith(SECTION), simd);
  function readAfter(previous, method = 0) {
    expect(kernel.setContext(previous)).toBe(0);
    loadInk(kernel, flattenInk(SEA));
    return { ...scores(kernel, kernel.recognize(400, method)), odds: kernel.bestOdds() };
  }
  const suggestAfter = (previous) => kernel.setContext(code(previous)) || scores(kernel, kernel.suggest(10));

  test.each([0, 1])("multiplies the odds between candidates by their lifts, with method %d", (method) => {
    const [before, after] = [readAfter(0, method), readAfter(code("酸"), method)];
    const gain = (character) => Math.log(after[character] / after.海 / (before[character] / before.海));
    expect(gain("梅")).toBeCloseTo(WEIGHT * 0.75 * (16 - 1), 3);
    expect(gain("悔")).toBeCloseTo(WEIGHT * 0.75 * (0 - 1), 3);
    expect(after.odds).toBeCloseTo(before.odds, 4);
  });

  test("takes nothing from a character that it does not know", () => {
    for (const previous of [code("鬱"), code("𠮟"), -1, 0x10000 + code("酸")])
      expect(readAfter(previous)).toEqual(readAfter(0));
  });

  test("suggests the pack's characters by merit and lift", () => {
    const odds = Object.entries(TABLE)
      .filter(([character]) => "你十好梅海".includes(character))
      .map(([character, [merit]]) => [character, Math.exp(merit / 16 + 0.75 * (TABLE.你[1][character] ?? 0))]);
    const total = odds.reduce((sum, [, each]) => sum + each, 0);
    const suggested = suggestAfter("你");
    expect(Object.keys(suggested).join("")).toBe("好你十海梅");
    for (const [character, each] of odds) expect(suggested[character]).toBeCloseTo(each / total, 5);
  });

  test("takes a mark of either width, and suggests only what is allowed", () => {
    expect(["，", "?", "鬱"].map((previous) => Object.keys(suggestAfter(previous))[0])).toEqual(["好", "十", "你"]);
    kernel.allowAll(false);
    kernel.allow(code("梅"));
    expect(suggestAfter("你")).toEqual({ 梅: 1 });
    kernel.allowAll(true);
  });

  test("refuses a section with any byte altered, or reads only within it", async () => {
    const { meta, sections } = openPack(PLAIN);
    const altered = await kernelWith(PLAIN, simd);
    const answersWith = (bigrams, filler) => {
      const around = ["FORE", "AFTR"].map((tag) => section(tag, new Uint8Array(70_000).fill(filler), true));
      const pack = writePack(meta, [...sections.slice(1), around[0], section("BGRM", bigrams, true), around[1]]);
      const address = altered.reservePack(pack.length);
      new Uint8Array(altered.memory.buffer).set(pack, address);
      const suggestions = (previous) => altered.setContext(code(previous)) || scores(altered, altered.suggest(10));
      return altered.loadPack() || Object.keys(TABLE).map(suggestions);
    };
    const outcomes = [...SECTION.keys()].map((at) =>
      [0, 0x41].map((filler) => answersWith(SECTION.with(at, 0x7f), filler)),
    );
    for (const [first, second] of outcomes) expect(first).toEqual(second);
    expect(new Set(outcomes.map(([first]) => first === -15))).toEqual(new Set([true, false]));
  });

  test("forgets the context with the pack, and says when a pack has no bigrams", async () => {
    const usual = readAfter(0);
    kernel.setContext(code("酸"));
    kernel.loadPack();
    loadInk(kernel, flattenInk(SEA));
    expect(usual).toMatchObject(scores(kernel, kernel.recognize(400, 0)));
    const without = await kernelWith(PLAIN, simd);
    expect([without.setContext(code("酸")), without.suggest(1), without.setContext(0)]).toEqual([-10, -10, 0]);
  });
});

test.each([
  ["empty", SECTION.subarray(0, 0)],
  ["cut short", SECTION.subarray(0, -1)],
  ["with too many symbols", SECTION.with(3, 0x80)],
  ["with a weight that is no number", SECTION.with(7, 0xff).with(6, 0xff)],
  ["with symbols out of order", SECTION.with(9, 0xff)],
  ["with pairs beyond their table", SECTION.with(8 + 2 * 8 + 3, 1)],
])("a section that is %s is refused by name", async (_, bigrams) => {
  await expect(createRecognizer({ pack: packWith(bigrams) })).rejects.toThrow(/bigrams \(section BGRM\)/);
});
