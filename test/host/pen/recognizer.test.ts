import { describe, expect, test } from "vitest";
import { createRecognizer } from "../../../host/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { Random } from "../../../tools/common/random.js";
import { mapPoints } from "../../../tools/data/shapes/geometry.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { scribble } from "../../../tools/synth/scribble.js";
import { kanjiVg, RING, TEN, textbook, texts } from "../../support/ink.js";
import { BUILDS, bundled } from "../../support/packs.js";

describe.each(BUILDS)("the recogniser, $build", async ({ simd }) => {
  const pen = await bundled("pen-zh-Hans", simd);
  const best = (strokes, options = {}) => pen.recognize(strokes, options)[0].text;

  test("runs the build that was asked for", () => {
    expect(pen.simd).toBe(simd);
  });

  test("takes points as pairs, triples and objects", () => {
    const expected = pen.recognize(TEN);
    expect(expected[0].text).toBe("十");
    expect(pen.recognize(mapPoints(TEN, ([x, y]) => [x, y, 1e12]))).toEqual(expected);
    expect(pen.recognize(mapPoints(TEN, ([x, y]) => ({ x, y })))).toEqual(expected);
    expect(pen.recognize([[], ...TEN, []])).toEqual(expected);
  });

  test.each([
    [1e-5, 0],
    [10, -1e4],
    [1, 1e12],
    [1e-300, 0],
    [1e300, 0],
  ])("a scale of %d and a shift of %d change nothing", (scale, shift) => {
    const expected = pen.recognize(textbook("海"), { top: 3 });
    const moved = pen.recognize(
      mapPoints(textbook("海"), ([x, y]) => [x * scale + shift, y * scale - shift]),
      { top: 3 },
    );
    expect(texts(moved)).toEqual(texts(expected));
    expect(moved[0].score).toBeCloseTo(expected[0].score, 3);
  });

  test.each([
    ["a lone dot", [[[5, 5]]]],
    [
      "a level line",
      [
        [
          [0, 5],
          [9, 5],
        ],
      ],
    ],
    [
      "an upright line",
      [
        [
          [5, 0],
          [5, 9],
        ],
      ],
    ],
    ["one point repeated", [Array(50).fill([3, 3])]],
    ["one-point strokes", [[[0, 0]], [[9, 0]], [[4, 9]]]],
    [
      "the extremes of a double",
      [
        [
          [-Number.MAX_VALUE, 0],
          [Number.MAX_VALUE, Number.MIN_VALUE],
        ],
      ],
    ],
    ["100,000 points to and fro", [range(100_000).map((i) => [(i * 37) % 101, (i * 53) % 97])]],
    ["100,000 taps", range(100_000).map((i) => [[(i * 37) % 101, (i * 53) % 97]])],
  ])("%s gives finite scores by every method, in at most the pack and 1 MiB", (_name, strokes) => {
    for (const options of [{ method: "auto" }, { method: "hmm" }, { partial: true }]) {
      const scores = pen.recognize(strokes, options).map(({ score }) => score);
      expect(scores.length).toBeGreaterThan(0);
      expect(scores.every((score) => score >= 0 && score <= 1)).toBe(true);
    }
    expect(pen.memoryBytes).toBeLessThanOrEqual(readBundledPack("pen-zh-Hans").length + 2 ** 20);
  });

  test("a straight line is 一", () => {
    expect(
      best([
        [
          [0, 5],
          [9, 5],
        ],
      ]),
    ).toBe("一");
  });

  test("no strokes give no candidates", () => {
    expect([pen.recognize([]), pen.recognize([[]]), pen.recognize([], { partial: true })]).toEqual([[], [], []]);
  });

  test("`only` restricts the answer, for that call alone", () => {
    expect(best(RING, { only: "0123456789" })).toBe("0");
    expect(texts(pen.recognize(RING, { only: new Set(["海", "7"]) })).sort()).toEqual(["7", "海"]);
    expect(texts(pen.recognize(textbook("海"), { only: "梅河", method: "hmm" }))).not.toContain("海");
    expect(pen.recognize(RING, { only: "" })).toEqual([]);
    expect(best(textbook("河"))).toBe("河");
  });

  test("scribbles score clearly lower than neat characters", () => {
    const random = new Random(99);
    const scribbles = range(41).map(() => pen.recognize(scribble(random))[0].score);
    expect(scribbles.sort((a, b) => a - b)[20]).toBeLessThan(0.25);
    for (const character of "海我学国") expect(pen.recognize(textbook(character))[0].score).toBeGreaterThan(0.8);
  });

  test.each([
    ["two", "M10 10 22 22M6 42 20 42 18 76 6 84 45 88 96 94"],
    ["three", "M10 10 22 22M6 42 20 42 18 76 6 84M18 78 45 90 96 93"],
    ["four", "M12 8 22 17M10 26 20 35M6 48 20 48 18 76 6 84M18 78 45 90 96 93"],
  ])("辶 is read in %s strokes", (_count, path) => {
    expect(best(strokesOfPath(`M82 8 42 20M42 20 40 50 32 72M42 40 92 37M68 40 68 78${path}`))).toBe("近");
  });

  test.each([
    ["older", "M14 66 38 64M14 78 38 76"],
    ["modern", "M14 88 36 74M32 66 42 82"],
  ])("飯 is read with the %s form of 飠", async (_name, foot) => {
    const radical = `M26 6 4 36M26 10 44 26M20 30 32 30M14 40 40 39 39 58M14 49 39 48M14 58 39 57M14 40 14 90${foot}`;
    const strokes = strokesOfPath(`${radical}M54 16 94 13M56 16 55 60 44 90M58 40 86 38 76 70 54 92M62 48 76 74 98 92`);
    for (const name of ["pen-ja", "pen-zh-Hant"])
      expect((await bundled(name, simd)).recognize(strokes)[0].text).toBe("飯");
  });

  test("a neat rare character beats its common look-alike, and one beyond U+FFFF comes back whole", async () => {
    expect([..."菅茕汨"].map((character) => best(textbook(character)))).toEqual([..."菅茕汨"]);
    expect(texts((await bundled("pen-ja", simd)).recognize(kanjiVg("叱"), { top: 3 }))).toContain("𠮟");
  });

  test.each([
    [
      [
        [
          [0, 0],
          [Number.NaN, 1],
        ],
      ],
      /stroke 1, point 2: x is NaN/,
    ],
    [[TEN[0], [{ x: 1, y: Infinity }]], /stroke 2, point 1: y is Infinity/],
    [[[[1]]], /y is missing/],
    [[[["1", "2"]]], /x is "1"/],
    [[[null]], /stroke 1, point 1: a point is/],
    [
      [
        [1, 2],
        [3, 4],
      ],
      /array of strokes, each an array of points/,
    ],
    [[TEN[0], "line"], /stroke 2: must be an array of points/],
    [undefined, /strokes must be an array/],
    [[Array(100_001).fill([0, 0])], /100001, and the limit is 100,000/],
  ])("bad ink %# is refused by name, and the recogniser goes on", (strokes, message) => {
    expect(() => pen.recognize(strokes)).toThrow(message);
    expect(best(TEN)).toBe("十");
  });

  test.each([
    [{ top: 0 }, /top must/],
    [{ top: "3" }, /top must/],
    [{ only: 5 }, /only must/],
    [{ method: "best" }, /method must/],
  ])("the option %j is refused", (options, message) => {
    expect(() => pen.recognize(TEN, options)).toThrow(message);
  });

  test("a pack without a network says so", async () => {
    const radicals = await bundled("radical-han", simd);
    expect(radicals.methods).toEqual(["auto", "hmm"]);
    expect(radicals.recognize(textbook("想"))[0].text).toBe("想");
    expect(() => radicals.recognize(TEN, { method: "network" })).toThrow("radical-han has no network");
  });
});

test("memory is as large after many calls as before the first, and the caller's bytes are not needed", async () => {
  const pack = Uint8Array.from(readBundledPack("pen-ko"));
  const pen = await createRecognizer({ pack });
  const before = pen.memoryBytes;
  pack.fill(0);
  const han = strokesOfPath(
    "M24 4 36 8M6 18 54 17M30 26C8 26 8 54 30 54S52 26 29 26M74 2 74 64M74 34 94 33M28 68 28 94 84 93",
  );
  for (const i of range(200)) expect(pen.recognize(han, { partial: i % 50 === 0 })[0].text).toBe("한");
  expect(pen.memoryBytes).toBe(before);
});
