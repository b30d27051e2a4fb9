import { expect, test } from "vitest";
import { quantile } from "../../../host/core/statistics.js";
import { Random } from "../../../tools/common/random.js";
import { parseAnimCjk } from "../../../tools/data/shapes/component-trees.js";
import { toUnitBox } from "../../../tools/data/shapes/geometry.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { contactSheet } from "../../../tools/synth/contact-sheet.js";
import { synthesize } from "../../../tools/synth/synthesize.js";
import { textbook } from "../../support/ink.js";

// Ordinary characters: the commonest have running forms of their own, and keep fewer strokes still.
const shapes = ["梅⿰木4每7", "愁⿱秋9心4", "跌⿰𧾷7失5", "圃⿴囗:2甫7囗:1"].map((notation) => {
  const strokes = toUnitBox(textbook(notation[0]));
  return { strokes, root: parseAnimCjk(notation[0], notation, strokes.length), region: "any" };
});

test("a seed gives the same ink each time, and leaves the shape as it was", () => {
  const before = structuredClone(shapes[0]);
  expect(synthesize(shapes[0], new Random(4, 2))).toEqual(synthesize(shapes[0], new Random(4, 2)));
  expect(synthesize(shapes[0], new Random(4, 2))).not.toEqual(synthesize(shapes[0], new Random(4, 3)));
  expect(shapes[0]).toEqual(before);
});

test("strokes join about as often as in fast native writing, where the median character keeps 0.63 of them", () => {
  const random = new Random(1);
  const kept = range(1000).map((i) => synthesize(shapes[i % 4], random).length / shapes[i % 4].strokes.length);
  expect(Math.abs(quantile(kept, 0.5) - 0.63)).toBeLessThan(0.12);
  expect(quantile(kept, 0.25)).toBeLessThan(0.43);
});

test("a contact sheet shows a label as text, whatever it holds", () => {
  const sheet = contactSheet([{ caption: '<a href="x">&', strokes: [[[0, 0]]] }]);
  expect(sheet).toContain("&#60;a href=&#34;x&#34;&#62;&#38;</text>");
});
