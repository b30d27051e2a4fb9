// The parts of the keyboard that need no browser.

import { describe, expect, test } from "vitest";
import { createCorrector } from "../../../host/language/index.js";
import { openReadings } from "../../../host/language/pronunciations.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { verifyPack } from "../../../host/packs/index.js";
import { isScratchOut } from "../../../host/web/keyboard/scratch-out.js";
import { joinRows } from "../../../host/web/pad/field.js";
import { inkOf } from "../../../host/web/segments.js";
import { suggestWords } from "../../../host/web/worker/korean-words.js";
import { Random } from "../../../tools/common/random.js";
import { readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { boxOf } from "../../../tools/data/shapes/geometry.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { expectErrors } from "../../support/floors.js";
import { textbook, texts } from "../../support/ink.js";

/** A hand's zigzag: passes of uneven length that slow at their turns, bow a little, and drift sideways. */
function zigzag(passes, degrees, random) {
  const ends = range(passes + 1).map((i) => (i % 2) * 100 + random.between(-15, 15));
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return range(12 * passes).map((i) => {
    const [pass, share] = [Math.floor(i / 12), (1 - Math.cos((Math.PI * (i % 12)) / 12)) / 2];
    const x = ends[pass] + share * (ends[pass + 1] - ends[pass]);
    const y = 0.7 * i + (x - 50) ** 2 / 400 + random.normal(0.6);
    return [x * cos - y * sin, x * sin + y * cos];
  });
}

describe("a scratch-out", () => {
  test.each([
    [5, 0, true],
    [6, -15, true],
    [7, 90, true],
    [7, -45, true],
    [30, 60, true],
    [3, 0, false],
    [6, 90, false],
  ])("of %i passes at %i° is one: %s", (passes, degrees, expected) => {
    const random = new Random(1);
    expect(range(20).map(() => isScratchOut(zigzag(passes, degrees, random)))).toEqual(Array(20).fill(expected));
  });

  test.each([..."三王事書鳥"])("is not %s written in one stroke", (character) => {
    expect(isScratchOut(textbook(character).flat())).toBe(false);
  });

  test.skipIf(!hasData).each([
    ["zh-casual", 1],
    ["ja-casual", 1],
    ["ko-syllables", 0],
    ["latin-letters", 0],
  ])("is hardly any of the thousands of strokes of %s", (set, measured) => {
    const strokes = readInkSet(set).flatMap(({ strokes }) => {
      const { width, height } = boxOf(strokes);
      return strokes.map((stroke) => stroke.map((point) => point.map((at) => (200 * at) / Math.max(width, height))));
    });
    expectErrors(strokes.filter(isScratchOut).length, measured);
  });
});

test.each([
  ["감사", "합니다"],
  ["안녕", "하세요"],
  ["대한", "민국"],
  ["할 수", " 있다"],
])("after %s, Korean suggests %j", (context, rest) => {
  expect(texts(suggestWords(createCorrector({ pack: readBundledPack("text-ko") }), context, 8))).toContain(rest);
});

test.each([
  ["zh-Hans", "行", "xíng háng"],
  ["zh-Hans", "绿", "lǜ"],
  ["zh-Hant", "髮", "fǎ"],
  ["ja", "学", "ガク まなぶ"],
  ["ja", "あ", undefined],
  ["ja", "学校", undefined],
])("in %s, %s reads %s", (language, text, reading) => {
  expect(openReadings(readBundledPack(`readings-${language}`))(text)).toBe(reading);
});

test("a readings pack verifies, and no other pack passes for one", async () => {
  expect((await verifyPack(readBundledPack("readings-ja"))).kind).toBe("readings");
  expect(() => openReadings(readBundledPack("pen-ja"))).toThrow("a readings pack is needed");
});

test.each([
  ["明天\n见", "明天见"],
  ["학교에\n간다", "학교에 간다"],
  ["good\nday\n見", "good day見"],
])("the rows %j join as %j", (rows, line) => {
  expect(joinRows(rows)).toBe(line);
});

test("a character that shares a stroke has only its own points", () => {
  const ink = [[..."ab"], [..."cdef"]];
  expect(inkOf({ strokes: [1] }, ink)).toEqual([[..."cdef"]]);
  expect(inkOf({ strokes: [1], ranges: [{ stroke: 1, start: 1, end: 3 }] }, ink)).toEqual([[..."de"]]);
});
