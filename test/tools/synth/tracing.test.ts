import { expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { isHan } from "../../../tools/data/shapes/character-sets.js";
import { characterCounts } from "../../../tools/data/shapes/frequencies.js";
import { distance, last, mapPoints, resample } from "../../../tools/data/shapes/geometry.js";
import { assemble, plainShape, range } from "../../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { CHARACTER_FORMS } from "../../../tools/synth/character-forms.js";
import { withRunningForms } from "../../../tools/synth/running-forms.js";
import { SIDE, skeletonOf } from "../../../tools/synth/tracing/skeleton.js";
import { traceGlyph } from "../../../tools/synth/tracing/trace.js";

const inPixels = (path) => mapPoints(strokesOfPath(path), ([x, y]) => [x * SIDE, y * SIDE]);
const shape = (label, path) => plainShape(label, strokesOfPath(path));

/** The skeleton of strokes drawn six pixels thick. */
function glyphOf(path) {
  const points = inPixels(path).flatMap((stroke) => resample(stroke, 1));
  const isInked = (at) => points.some((point) => distance(point, [at % SIDE, Math.floor(at / SIDE)]) <= 3);
  return skeletonOf(Uint8Array.from(range(SIDE * SIDE), (at) => Number(isInked(at))));
}

const SOIL = shape("土", "M25 40 75 40M50 10 50 90M10 90 90 90");
const MOUTH = shape("口", "M15 15 15 85M15 15 85 15 85 85M15 85 85 85");

test("a glyph is traced by the reference that fits, in its order and its directions", () => {
  const written = "M22 46 78 34M54 8 46 82M10 90 90 80";
  const traced = traceGlyph(glyphOf(written), [MOUTH, SOIL]);
  expect(traced.root.name).toBe("土");
  for (const [i, stroke] of inPixels(written).entries()) {
    expect(distance(traced.strokes[i][0], stroke[0])).toBeLessThan(6);
    expect(Math.min(...traced.strokes[i].map((point) => distance(point, last(stroke))))).toBeLessThan(6);
  }
});

test("the pen stays down only where the way to the next stroke is inked", () => {
  const two = shape("二", "M20 20 80 20M10 80 90 80");
  const gapOf = (path) => {
    const { strokes } = traceGlyph(glyphOf(path), [two]);
    return distance(last(strokes[0]), strokes[1][0]);
  };
  expect(gapOf("M20 30 80 30M10 60 90 60")).toBeGreaterThan(50);
  expect(gapOf("M30 30 70 30 20 60 90 60")).toBe(0);
});

test("a glyph of another character is refused", () => {
  expect(
    traceGlyph(glyphOf("M15 15 15 85 85 85 85 15 15 15"), [shape("十", "M10 50 90 50M50 10 50 90")]),
  ).toBeUndefined();
});

test("with running forms, the components still own every stroke once, in order", () => {
  const spit = assemble("吐", "⿰", [MOUTH, SOIL]);
  const variants = range(20).map((seed) => withRunningForms(spit, new Random(seed)));
  for (const { root, strokes } of variants)
    expect(root.parts.flatMap((part) => part.strokes)).toEqual(range(strokes.length));
  expect(variants.some(({ strokes }) => strokes.length < 6)).toBe(true);
});

test("the 300 commonest Chinese characters have running forms", () => {
  const commonest = [...characterCounts("zh-Hans").keys()].filter(isHan).slice(0, 300);
  expect(commonest.filter((character) => !CHARACTER_FORMS[character])).toEqual([]);
});
