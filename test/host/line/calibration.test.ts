// Where shape and language disagree, and where one character could be several.

import { describe, expect, test } from "vitest";
import { boxOf, mapPoints } from "../../../tools/data/shapes/geometry.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { RING, textbook } from "../../support/ink.js";
import { openLines, write } from "../../support/lines.js";

const [zh, ko] = await Promise.all(["zh-Hans", "ko"].map(openLines));
const read = ({ lines }, strokes, options = {}) => lines.recognize(strokes, options)[0].text;

test.each(["一個國家", "没有電了", "中國的問題"])("the traditional forms of %s stay under zh-Hans", (text) => {
  expect(read(zh, write(text, textbook).strokes)).toBe(text);
});

describe("a Hangul vowel whose tick is lost in a join", () => {
  // Model-drawn. The ㄹ runs on into a flat vowel, which may be ㅗ or ㅡ.
  const RUN_ON = strokesOfPath("M20 12Q50 2 62 8Q66 16 36 34Q64 26 66 36Q60 52 14 84Q50 82 92 76");

  test.each([
    ["새", "로"],
    ["모", "르"],
  ])("is %s%s", (context, syllable) => {
    expect(read(ko, RUN_ON, { context })).toBe(syllable);
  });

  test("is never one that `only` leaves out", () => {
    expect(read(ko, RUN_ON, { context: "새", only: "르드" })).toBe("르");
  });
});

describe("a lone character", () => {
  test.each([..."章高意真果"])("%s stays whole when it is written twice as high as wide", (text) => {
    const { width, height } = boxOf(textbook(text));
    const tall = mapPoints(textbook(text), ([x, y]) => [x / width, (2 * y) / height]);
    expect(read(zh, tall)).toBe(text);
  });

  test.each(["日月", "女子", "好。"])("is not made of %s", (text) => {
    expect(read(zh, write(text, (label) => (label === "。" ? RING : textbook(label))).strokes)).toBe(text);
  });

  test("is not made of a column that was asked for", () => {
    expect(read(zh, write("山石", textbook, { vertical: true }).strokes, { direction: "vertical" })).toBe("山石");
  });
});

test.each(["道德", "点心", "意思"])("a last dot that lies just outside %s is no comma", (text) => {
  const { strokes } = write(text, textbook);
  const { left, top, width, height } = boxOf(strokes.slice(0, -1));
  const [x, y] = [left + width + 0.02, top + 0.8 * height];
  const dot = strokesOfPath(`M${x} ${y}l0.06 0.08`);
  expect(read(zh, [...strokes.slice(0, -1), ...dot])).toBe(text);
});
