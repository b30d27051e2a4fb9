// Expected values are from the WICG Handwriting Recognition specification.

import { describe, expect, test } from "vitest";
import { strokesOfPath } from "../../tools/data/shapes/svg-strokes.js";
import { BUILDS } from "../support/packs.js";
import { PEN, TEXT, useTestPage, written } from "./support/browser.js";

const openPage = useTestPage();
const LANGUAGES = {
  "zh-Hans": { pack: PEN, textPack: TEXT },
  "zh-Hant": { pack: "/models/pen-zh-Hant.hpk" },
  ja: { pack: "/missing.hpk" },
  ko: { pack: "/package.json" },
};

async function openPolyfill(options = {}, before = () => {}) {
  const { page } = await openPage();
  await page.evaluate(before);
  await page.evaluate(
    (options) => {
      hanpen.installHandwritingPolyfill(options);
      window.create = (...languages) => navigator.createHandwritingRecognizer({ languages });
      window.draw = (recognizer, ink, hints) => {
        const drawing = recognizer.startDrawing(hints);
        for (const points of ink) {
          const stroke = new HandwritingStroke();
          drawing.addStroke(stroke);
          // Added afterwards: a drawing holds the stroke itself.
          for (const [x, y] of points) stroke.addPoint({ x, y });
        }
        return drawing;
      };
    },
    { languages: LANGUAGES, ...options },
  );
  return page;
}

test("nothing is installed by importing", async () => {
  const { page } = await openPage();
  const found = await page.evaluate(() => [
    Object.hasOwn(navigator, "createHandwritingRecognizer"),
    !!customElements.get("hanpen-pad"),
  ]);
  expect(found).toEqual([false, false]);
});

describe.each(BUILDS)("$build build", ({ simd }) => {
  test("predicts a phrase, with each grapheme's strokes and points", async () => {
    const page = await openPolyfill({ simd });
    const ink = written("十人");
    // An empty stroke keeps its number.
    const predictions = await page.evaluate(
      async (ink) => draw(await create("zh-CN", "en"), ink).getPrediction(),
      [[], ...ink],
    );
    const whole = (i) => ({ strokeIndex: i + 1, beginPointIndex: 0, endPointIndex: ink[i].length });
    expect(predictions).toHaveLength(3);
    expect(predictions[0]).toEqual({
      text: "十人",
      segmentationResult: [
        { grapheme: "十", beginIndex: 0, endIndex: 1, drawingSegments: [0, 1].map(whole) },
        { grapheme: "人", beginIndex: 1, endIndex: 2, drawingSegments: [2, 3].map(whole) },
      ],
    });
  });
});

test("gives a word space no segment", async () => {
  const page = await openPolyfill({ languages: { ko: { pack: "/models/pen-ko.hpk" } } });
  const ink = strokesOfPath("M10 20 55 20 15 90M75 5V100M75 50H98M210 20V80H255M275 5V100M275 50H298");
  const [{ text, segmentationResult }] = await page.evaluate(
    async (ink) => draw(await create("ko", "en"), ink).getPrediction(),
    ink,
  );
  expect(text).toBe("가 나");
  expect(segmentationResult.map(({ grapheme, beginIndex, endIndex }) => [grapheme, beginIndex, endIndex])).toEqual([
    ["가", 0, 1],
    ["나", 2, 3],
  ]);
});

test("describes what it can read, and gives null for the rest", async () => {
  const page = await openPolyfill();
  const query = (languages) =>
    page.evaluate((languages) => navigator.queryHandwritingRecognizer({ languages }), languages);
  expect(await query(["zh-TW", "ja"])).toEqual({
    textAlternatives: true,
    textSegmentation: true,
    hints: {
      recognitionType: ["text", "per-character"],
      inputType: ["mouse", "stylus", "touch"],
      textContext: true,
      alternatives: true,
    },
  });
  for (const languages of [[], ["ar"], ["ja", "ar"], ["not a tag"]]) expect(await query(languages)).toBeNull();
});

test("bare zh reads both scripts", async () => {
  const page = await openPolyfill();
  const texts = await page.evaluate(
    async (inks) => {
      const recognizer = await create("zh");
      return Promise.all(inks.map(async (ink) => (await draw(recognizer, ink).getPrediction())[0].text));
    },
    [written("汉语"), written("漢語")],
  );
  expect(texts).toEqual(["汉语", "漢語"]);
});

test("follows its hints", async () => {
  const page = await openPolyfill();
  const read = (ink, hints) =>
    page.evaluate(
      async ([ink, hints]) => {
        window.recognizer ??= await create("zh-Hans");
        return (await draw(recognizer, ink, hints).getPrediction()).map(({ text }) => text);
      },
      [ink, hints],
    );
  expect(await read(written("明"), { alternatives: 1, inputType: "quill", recognitionType: "email" })).toEqual(["明"]);
  expect(await read(written("明"), { alternatives: 0 })).toEqual([]);
  expect((await read(written("明"), { alternatives: 1e6 })).length).toBeGreaterThan(3);
  expect(await read([], undefined)).toEqual([]);
  // Bars of one length: 土 or 士.
  const either = [
    [
      [15, 45],
      [85, 45],
    ],
    [
      [50, 10],
      [50, 90],
    ],
    [
      [15, 90],
      [85, 90],
    ],
  ];
  expect((await read(either, { textContext: "他是一名博" }))[0]).toBe("士");
  expect((await read(either, { textContext: "中国的领" }))[0]).toBe("土");
  const byShape = (textContext) => read(either, { textContext, recognitionType: "per-character" });
  expect(await byShape("他是一名博")).toEqual(await byShape("中国的领"));
});

test("fails with the errors of the specification", async () => {
  const page = await openPolyfill();
  const failures = await page.evaluate(async (ink) => {
    const recognizer = await create("zh-Hant");
    const [drawing, empty, stroke] = [draw(recognizer, ink), draw(recognizer, []), new HandwritingStroke()];
    const seen = {};
    const calls = {
      "query without languages": () => navigator.queryHandwritingRecognizer({}),
      "create without languages": () => navigator.createHandwritingRecognizer(),
      "languages as a string": () => navigator.createHandwritingRecognizer({ languages: "ja" }),
      "no language": () => create(),
      "another language": () => create("zh-Hans", "ar"),
      "a pack that does not arrive": () => create("ja"),
      "a file that is no pack": () => create("ko"),
      "no y": () => stroke.addPoint({ x: 1 }),
      "x is NaN": () => stroke.addPoint({ x: Number.NaN, y: 1 }),
      "t is a word": () => stroke.addPoint({ x: 1, y: 1, t: "soon" }),
      "adding no stroke": () => drawing.addStroke([]),
      "removing no stroke": () => drawing.removeStroke({}),
      "finishing during a prediction": () => Promise.all([drawing.getPrediction(), recognizer.finish()]),
      "finishing again": () => recognizer.finish(),
      "drawing after finish": () => recognizer.startDrawing(),
      "predicting nothing after finish": () => empty.getPrediction(),
      "clearing after finish": () => drawing.clear(),
    };
    for (const name in calls) seen[name] = (await failureOf(calls[name])) ?? "none";
    return seen;
  }, written("十"));
  expect(failures).toEqual({
    "query without languages": "TypeError",
    "create without languages": "TypeError",
    "languages as a string": "TypeError",
    "no language": "NotSupportedError",
    "another language": "NotSupportedError",
    "a pack that does not arrive": "OperationError",
    "a file that is no pack": "UnknownError",
    "no y": "TypeError",
    "x is NaN": "TypeError",
    "t is a word": "TypeError",
    "adding no stroke": "TypeError",
    "removing no stroke": "TypeError",
    "finishing during a prediction": "InvalidStateError",
    "finishing again": "none",
    "drawing after finish": "InvalidStateError",
    "predicting nothing after finish": "InvalidStateError",
    "clearing after finish": "none",
  });
});

test("refuses a ninth active recognizer until one finishes", async () => {
  const page = await openPolyfill();
  const failures = await page.evaluate(async () => {
    await failureOf(() => create("ja"));
    const active = await Promise.all(Array.from({ length: 8 }, () => create("zh-Hant")));
    const full = await failureOf(() => create("zh-Hant"));
    active[0].finish();
    return [full, await failureOf(() => create("zh-Hant"))];
  });
  expect(failures).toEqual(["QuotaExceededError", undefined]);
});

test("copies points, and holds strokes by reference", async () => {
  const page = await openPolyfill();
  const found = await page.evaluate(async () => {
    const [a, b, point] = [new HandwritingStroke(), new HandwritingStroke(), { x: 1, y: 2 }];
    a.addPoint(point);
    a.addPoint({ x: 3, y: 4, t: 0 });
    point.x = 9;
    a.getPoints()[0].y = 9;
    const drawing = (await create("zh-Hant")).startDrawing();
    for (const stroke of [a, b, a]) drawing.addStroke(stroke);
    drawing.getStrokes().pop();
    const count = drawing.getStrokes().length;
    drawing.removeStroke(a);
    drawing.removeStroke(a);
    return { points: a.getPoints(), count, left: drawing.getStrokes().map((stroke) => stroke === b) };
  });
  expect(found).toStrictEqual({
    points: [
      { x: 1, y: 2 },
      { x: 3, y: 4, t: 0 },
    ],
    count: 3,
    left: [true],
  });
});

test.each([
  [false, ["the browser's", true]],
  [true, ["NotSupportedError", true]],
])("with force %s, beside a browser's own English recognizer", async (force, expected) => {
  const page = await openPolyfill({ force }, () => {
    navigator.queryHandwritingRecognizer = async ({ languages }) => (languages[0] === "en" ? {} : null);
    navigator.createHandwritingRecognizer = async () => "the browser's";
  });
  const found = await page.evaluate(async () => [
    await create("en").catch(({ name }) => name),
    "startDrawing" in (await create("zh-Hant")),
  ]);
  expect(found).toEqual(expected);
});
