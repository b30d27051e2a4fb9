// What people really write, on the shipped packs. cases.jsonl is model-labelled; its ink is model-drawn, or distorted
// from hanzi-writer-data (Arphic Public License) and KanjiVG (CC BY-SA 3.0).

import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { kanaPairs } from "../../../host/core/kana.js";
import { fileLines } from "../../../tools/data/paths.js";
import { between, last, lengthOf } from "../../../tools/data/shapes/geometry.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { kanjiVg, textbook, texts } from "../../support/ink.js";
import { bundled } from "../../support/packs.js";

const CASES = fileLines(fileURLToPath(new URL("cases.jsonl", import.meta.url))).map((line) => JSON.parse(line));

test.each(CASES)("$kind: $label", async ({ args: [, language], strokes, label }) => {
  expect((await bundled(`pen-${language}`)).recognize(strokes)[0].text).toBe(label);
});

describe.each(["pen-zh-Hans", "pen-zh-Hans-tiny"])("%s", (name) => {
  test.each([..."小心六太少为立头"])("reads %s with its dots tapped", async (character) => {
    const isDot = (stroke) => lengthOf(stroke) < 330 && Math.abs(last(stroke)[1] - stroke[0][1]) > 50;
    const strokes = textbook(character).map((stroke) =>
      isDot(stroke) ? [between(stroke[0], last(stroke), 0.5)] : stroke,
    );
    expect(strokes.some((stroke) => stroke.length === 1)).toBe(true);
    expect((await bundled(name)).recognize(strokes)[0].text).toBe(character);
  });
});

describe("pen-zh-Hans", () => {
  test.each([
    ["的", "M32 5 10 50 14 85Q30 30 38 50T30 80L66 5 55 48Q100 30 92 70T62 90L60 62"],
    ["国", "M10 12 10 90M18 12 90 8 90 96M34 34 64 30 40 54 60 52 32 76 70 72"],
    ["了", "M20 12Q85 -5 52 34 70 70 46 98L30 92"],
  ])("reads %s written as one gesture (model-drawn)", async (character, path) => {
    expect((await bundled("pen-zh-Hans")).recognize(strokesOfPath(path))[0].text).toBe(character);
  });
});

test("alone, every full-size kana ranks above its small twin, which is offered too", async () => {
  const pen = await bundled("pen-ja");
  for (const [small, large] of kanaPairs()) {
    expect(texts(pen.recognize(kanjiVg(large))).filter((text) => text === small || text === large)).toEqual([
      large,
      small,
    ]);
  }
});

test.each([
  ["pen-zh-Hans", "們說國學"],
  ["pen-zh-Hant", "们说国学"],
])("%s reads the other script's %s", async (name, characters) => {
  const pen = await bundled(name);
  expect([...characters].map((character) => pen.recognize(textbook(character))[0].text).join("")).toBe(characters);
});

test("a weaker prior raises a rare character's score against its common look-alike", async () => {
  const pen = await bundled("pen-zh-Hans");
  const scoreOf = (prior) =>
    pen.recognize(textbook("孑"), { prior, only: "孑子" }).find(({ text }) => text === "孑").score;
  expect(scoreOf(0.3)).toBeGreaterThan(scoreOf(1));
  expect(pen.recognize(textbook("孑"), { prior: 0 })[0].text).toBe("孑");
});
