import { describe, expect, test, vi } from "vitest";
import { createRecognizer } from "../../../host/index.js";
import { createLineRecognizer } from "../../../host/line/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { Random } from "../../../tools/common/random.js";
import { MEASURE_SETS, readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { mapPoints } from "../../../tools/data/shapes/geometry.js";
import { composeHangul } from "../../../tools/data/shapes/hangul.js";
import { ARRANGEMENTS, drawLines, lineAccuracy } from "../../../tools/measure/line-accuracy.js";
import { errorsOf, expectErrors } from "../../support/floors.js";
import { kanjiVg, RING, textbook } from "../../support/ink.js";
import { openLines, write } from "../../support/lines.js";

const [zh, ja, ko] = await Promise.all(["zh-Hans", "ja", "ko"].map(openLines));

describe("a Chinese phrase", () => {
  test.each(Object.entries(ARRANGEMENTS))("is read and its strokes assigned: %s", (_name, arrangement) => {
    const { text, strokes, owners } = write("明天我们去北京好", textbook, arrangement);
    const [best] = zh.lines.recognize(strokes);
    expect(best.text).toBe(arrangement.perRow ? "明天我们\n去北京好" : text);
    expect(best.segments.filter((each) => each.text !== "\n")).toMatchObject(
      [...text].map((each, i) => ({ text: each, strokes: owners[i] })),
    );
  });

  test.each(["日月同光", "明白了", "女子学校", "好学生"])("%s is cut as it was written", (text) => {
    expect(zh.lines.recognize(write(text, textbook).strokes)[0].text).toBe(text);
  });

  test.each(["明", "川", "二", "小", "我"])("%s alone is one character", (text) => {
    expect(zh.lines.recognize(textbook(text))[0].text).toBe(text);
  });

  test("is read on a slope, at any scale, and without a language pack", () => {
    const { text, strokes } = write("今天天气很好我们出去走走", textbook);
    const moved = mapPoints(strokes, ([x, y]) => [1e4 * x - 5e6, 1e4 * (y - 0.08 * x)]);
    expect(createLineRecognizer({ recognizer: zh.recognizer }).recognize(moved)[0].text).toBe(text);
  });

  test("gives different readings, best first, that each use every stroke once", () => {
    const { strokes } = write("他们未来", textbook);
    const readings = zh.lines.recognize(strokes, { top: 4 });
    expect(new Set(readings.map(({ text }) => text)).size).toBe(4);
    expect(readings).toEqual(readings.toSorted((a, b) => b.score - a.score));
    for (const { segments } of readings)
      expect(segments.flatMap((each) => each.strokes).sort((a, b) => a - b)).toEqual([...strokes.keys()]);
  });

  test("context chooses between look-alikes", () => {
    const between = [
      [
        [15, 30],
        [85, 30],
      ],
      [
        [15, 52],
        [85, 52],
      ],
      [
        [50, 5],
        [50, 95],
      ],
      [
        [48, 54],
        [8, 88],
      ],
      [
        [52, 54],
        [92, 88],
      ],
    ];
    expect(["这个周", "从来都"].map((context) => zh.lines.recognize(between, { context })[0].text)).toEqual([
      "末",
      "未",
    ]);
  });

  test("`only` holds for every character", () => {
    const { strokes } = write(
      "10",
      (digit) =>
        digit === "0"
          ? RING
          : [
              [
                [0, 0],
                [0, 1],
              ],
            ],
      { gaps: [0.3, 0.3] },
    );
    expect(zh.lines.recognize(strokes, { only: "0123456789" })[0].text).toBe("10");
    expect(zh.lines.recognize(strokes, { only: "" })).toEqual([]);
  });
});

describe.each([{ vertical: false }, { vertical: true }])("size and place, vertical: $vertical", (arrangement) => {
  const large = { っ: "つ", ゃ: "や" };
  const strokesOf = (label) =>
    label === "。"
      ? RING
      : label === "、"
        ? [
            [
              [0, 0],
              [1, 1],
            ],
          ]
        : kanjiVg(large[label] ?? label);

  test.each(["まって、みた。", "まつてみた", "きゃく", "きやく"])(
    "tell the small characters of %s from the large, by shape alone",
    (text) => {
      const lines = createLineRecognizer({ recognizer: ja.recognizer });
      expect(lines.recognize(write(text, strokesOf, arrangement).strokes)[0].text).toBe(text);
    },
  );
});

test("Korean word spaces are found from the gaps", () => {
  const random = new Random(3);
  const { text, strokes } = write("나는 학교에 간다", (label) => composeHangul(label, new Map(), random).strokes, {
    gaps: [0.05, 0.2],
  });
  const [best] = ko.lines.recognize(strokes);
  expect(best.text).toBe(text);
  expect(best.segments[2]).toEqual({ text: " ", strokes: [] });
});

test("narrow Korean syllables in even cells are not taken for separate words", () => {
  const random = new Random(3);
  const strokesOf = (label) =>
    mapPoints(composeHangul(label, new Map(), random).strokes, ([x, y]) => ["이기".includes(label) ? 0.62 * x : x, y]);
  const { text, strokes } = write("학생들이기도 했다", strokesOf, { pitch: 1.1 });
  expect(ko.lines.recognize(strokes)[0].text).toBe(text);
});

test("a symbol that is taught after the line recogniser was made is read in a line", async () => {
  const recognizer = await createRecognizer({ pack: readBundledPack("pen-zh-Hans") });
  const lines = createLineRecognizer({ recognizer, corrector: zh.corrector });
  const star = [
    [
      [50, 0],
      [20, 95],
      [98, 36],
      [2, 36],
      [80, 95],
      [50, 0],
    ],
  ];
  recognizer.learn(star, "⭐️");
  const { strokes } = write("你好*", (label) => (label === "*" ? star : textbook(label)));
  expect(lines.recognize(strokes)[0].text).toBe("你好⭐️");
  expect(lines.recognize(star, { only: "⭐️" })[0].text).toBe("⭐️");
});

test("strokes that the HMMs cannot write with the allowed characters are marked, not dropped", () => {
  const [{ segments }] = zh.lines.recognize(
    [
      [
        [0, 0],
        [9, 0],
      ],
    ],
    { only: "囊", method: "hmm" },
  );
  expect(segments).toEqual([{ text: expect.stringMatching(/^[囊\ufffd]$/), strokes: [0] }]);
});

describe("a line drawing", () => {
  test("gives at each stroke what reading the ink at once gives, also after undo", () => {
    const { strokes } = write("你好世界", textbook);
    const drawing = zh.lines.startDrawing();
    strokes.forEach((stroke, i) => {
      drawing.addStroke([
        [0, 0],
        [9, 9],
      ]);
      drawing.candidates();
      drawing.undo();
      drawing.addStroke(stroke);
      expect(drawing.candidates()).toEqual(zh.lines.recognize(strokes.slice(0, i + 1)));
    });
    drawing.clear();
    expect(drawing.candidates()).toEqual([]);
  });

  test("recognises only a few groups for a stroke at the end of a long line", () => {
    const { strokes } = write("我们今天在学校里看到了很多新的同学和老师".repeat(3), textbook);
    const drawing = zh.lines.startDrawing();
    for (const stroke of strokes.slice(0, -40)) drawing.addStroke(stroke);
    drawing.candidates();
    const recognize = vi.spyOn(zh.recognizer, "recognizeWithOdds");
    const calls = strokes.slice(-40).map((stroke) => {
      recognize.mockClear();
      drawing.addStroke(stroke);
      drawing.candidates();
      return recognize.mock.calls.length;
    });
    recognize.mockRestore();
    expect(Math.min(...calls)).toBeGreaterThan(0);
    // The one stroke that settles a passage regroups the few characters that stay open.
    expect(calls.sort((a, b) => b - a)[1]).toBeLessThanOrEqual(8);
  });
});

test.each([
  [[[[1, 1]]]],
  [[[[1, 1]], [[5, 1]], [[9, 9]]]],
  [
    [
      [
        [-1e308, 0],
        [1e308, 0],
      ],
      [],
      [[0, 0]],
    ],
  ],
])("odd ink %# gives finite scores", (strokes) => {
  const readings = zh.lines.recognize(strokes);
  expect(readings.length).toBeGreaterThan(0);
  expect(readings.every(({ score }) => score > 0 && score <= 1)).toBe(true);
});

test.each([
  [[[[0, 0]], [[Number.NaN, 0]]], {}, /stroke 2, point 1: x is NaN/],
  ["ink", {}, /strokes must be an array/],
  [Array(10_001).fill([[0, 0]]), {}, /limit for a line is 10,000/],
  [[], { direction: "up" }, /direction must be/],
  [[], { context: 5 }, /context must be/],
  [[], { to: "zh-TW" }, /needs a converter/],
])("bad input %# is refused by name", (strokes, options, message) => {
  expect(() => zh.lines.recognize(strokes, options)).toThrow(message);
});

const ROW_ERRORS = { "zh-casual": 27, "ja-learner": 6, "ja-neat": 8, "ko-syllables": 14 };

test.skipIf(!hasData).each(Object.entries(MEASURE_SETS))(
  "rows of real %s are read as measured, and cutting them costs at most 2 points",
  async (set, language) => {
    const { recognizer, corrector } = await openLines(language);
    const rows = drawLines(recognizer, readInkSet(set), 50);
    const { oneByOne, asLines } = lineAccuracy(recognizer, corrector, rows, {});
    expectErrors(errorsOf(asLines, rows.flat().length), ROW_ERRORS[set]);
    expect(asLines).toBeGreaterThanOrEqual(oneByOne - 2);
  },
);
