// Ink as it is in notebooks and on phones. cases.jsonl is model-labelled; its ink is model-drawn, or distorted from
// hanzi-writer-data (Arphic Public License) and KanjiVG (CC BY-SA 3.0).

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isSeveralCharacters } from "../../../host/line/index.js";
import { characterCount, textAccuracy } from "../../../tools/common/accuracy.js";
import { Random } from "../../../tools/common/random.js";
import { LINE_SETS, MEASURE_SETS, readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { boxOf, mapPoints } from "../../../tools/data/shapes/geometry.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { withTimes } from "../../../tools/synth/lines.js";
import { hanpen } from "../../support/command.js";
import { errorsOf, expectErrors } from "../../support/floors.js";
import { kanjiVg, RING, textbook } from "../../support/ink.js";
import { openLines, write } from "../../support/lines.js";

const zh = await openLines("zh-Hans");
const MARKS = { ".": "M0 0", ":": "M0 0M0 9", ",": "M5 0 4 5 0 9", "，": "M5 0 4 5 0 9" };
const strokesOf = (label) =>
  label in MARKS
    ? strokesOfPath(MARKS[label])
    : label === "。"
      ? RING
      : label < "\x7f"
        ? kanjiVg(label)
        : textbook(label);
const inkOf = (text, arrangement = {}) => write(text, strokesOf, arrangement).strokes;
const read = (strokes, options = {}) => zh.lines.recognize(strokes, options)[0]?.text;
const moved = (strokes, dx, dy, scale = 1) => mapPoints(strokes, ([x, y]) => [dx + scale * x, dy + scale * y]);
const CASES = readFileSync(new URL("cases.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(CASES)("$kind", async ({ args, label, strokes }) => {
  expect((await openLines(args[2])).lines.recognize(strokes)[0].text).toBe(label);
});

describe("characters on top of each other", () => {
  const LONG = "我们今天在学校里看到了很多新的同学和老师";

  test("are read however many there are, with times or without", () => {
    const line = write(LONG, textbook, { overlaid: true });
    expect(read(line.strokes)).toBe(LONG);
    expect(read(withTimes(line, new Random(1), 3))).toBe(LONG);
  });

  test.each(["口十", "口木", "口玉"])("%s, which looks like one character, is parted by a pause alone", (text) => {
    const [first, second] = Array.from(text, (each) => inkOf(each, { overlaid: true }));
    const timed = (pause) =>
      [...first, ...second].map((stroke, i) =>
        stroke.map(([x, y]) => ({ x, y, t: 100 * i + (i < first.length ? 0 : pause) })),
      );
    expect(read(timed(0))).toHaveLength(1);
    expect(read(timed(400))).toBe(text);
  });

  test.each([..."国回园想赢这远章思治高期"])("%s alone stays one character", (text) => {
    expect(read(textbook(text))).toBe(text);
  });
});

test("the segments of joined characters say where the stroke is cut", () => {
  const { strokes, pointOwners } = write("明天见", textbook, { joins: (index) => index === 0 });
  const [first, second, third] = zh.lines.recognize(strokes)[0].segments;
  const change = pointOwners[7].indexOf(1);
  expect([first.strokes.at(-1), second.strokes[0], third.ranges]).toEqual([7, 7, undefined]);
  expect(first.ranges[0]).toEqual({ stroke: 0, start: 0, end: strokes[0].length });
  expect(Math.abs(first.ranges.at(-1).end - change)).toBeLessThanOrEqual(2);
  expect(Math.abs(second.ranges[0].start - change)).toBeLessThanOrEqual(2);
});

describe("ink that is no text", () => {
  const TEXT = "今天下午开会";
  const line = write(TEXT, textbook);
  const spanOf = (first, last) => {
    const { left, width } = boxOf(line.owners.slice(first, last + 1).flatMap((own) => own.map((i) => line.strokes[i])));
    return [left, left + width];
  };
  const [[a, b], [, end]] = [spanOf(2, 3), spanOf(0, 5)];
  const ellipse = Array.from({ length: 26 }, (_, i) => [
    (a + b) / 2 + 0.58 * (b - a) * Math.cos(i / 4),
    0.72 * Math.sin(i / 4),
  ]);
  const zigzag = (count) => Array.from({ length: count }, (_, i) => [i % 2 ? b : a, -0.45 + (0.9 * i) / (count - 1)]);
  const coil = Array.from({ length: 130 }, (_, i) => [
    a + 0.2 + ((b - a - 0.4) * i) / 130 + 0.25 * Math.cos(i / 2),
    0.45 * Math.sin(i / 2),
  ]);
  const polylines = (...lists) => lists.map((list) => list.flatMap((x, i) => (i % 2 ? [] : [[x, list[i + 1]]])));
  const [l, r] = [a - 0.04, b + 0.04];

  test.each([
    ["an underline of one word", polylines([a, 0.6, b, 0.63])],
    ["an underline of one character", polylines([spanOf(1, 1)[0], 0.65, spanOf(1, 1)[1], 0.66])],
    ["a double underline", polylines([0, 0.6, end, 0.6], [0, 0.7, end, 0.72])],
    ["a wavy underline", [Array.from({ length: 60 }, (_, i) => [(end * i) / 59, 0.7 + 0.08 * Math.sin(i)])]],
    ["a circle round a word", [ellipse]],
    ["a box in one stroke", polylines([l, -0.65, r, -0.65, r, 0.65, l, 0.65, l, -0.6])],
    ["a box in four", polylines([l, -0.65, l, 0.65], [l, -0.65, r, -0.65], [r, -0.65, r, 0.65], [l, 0.65, r, 0.65])],
    ["an arrow", polylines([end + 0.3, 0, end + 3, 0.1], [end + 2.7, -0.1, end + 3, 0.1, end + 2.7, 0.3])],
    ["an arrow downward", polylines([a, 0.7, a + 0.3, 4], [a, 3.7, a + 0.3, 4], [a + 0.5, 3.7, a + 0.3, 4])],
    ["stray dots", polylines([a, 1.3], [end + 4, -2], [b, -1.5])],
  ])("%s is left out", (_name, marks) => {
    const [{ text, segments }] = zh.lines.recognize([...line.strokes, ...marks]);
    expect(text).toBe(TEXT);
    expect(segments.map(({ strokes }) => strokes)).toEqual(line.owners);
  });

  test.each([
    ["a zigzag", zigzag(9)],
    ["a coil", coil],
    ["a line", polylines([a, 0, b, 0.03])[0]],
  ])("what %s strikes out is left out with it", (_name, stroke) => {
    expect(read([...line.strokes, stroke])).toBe("今天开会");
  });

  test("a scratch-out reaches text that was written long before, and undo brings that back", () => {
    const text = `${TEXT}${"我们在学校里看到了很多新的同学".repeat(2)}`;
    const drawing = zh.lines.startDrawing();
    for (const stroke of [...inkOf(text), zigzag(12)]) drawing.addStroke(stroke);
    expect(drawing.candidates()[0].text).toBe(text.replace("下午", ""));
    drawing.undo();
    expect(drawing.candidates()[0].text).toBe(text);
  });

  test("ink that is all scratched out has no reading", () => {
    expect(
      zh.lines.recognize([...[2, 3].flatMap((i) => line.owners[i].map((own) => line.strokes[own])), zigzag(12)]),
    ).toEqual([]);
  });
});

describe("a page", () => {
  const ROWS = ["会议记录", "明天上午开会", "讨论新的计划", "下周完成", "买牛奶", "打电话给妈妈"];
  const page = [
    moved(inkOf(ROWS[0]), 1, 0, 2.2),
    ...[1, 2, 3].map((row) => moved(inkOf(ROWS[row]), 0, 1 + 1.5 * row)),
    ...[4, 5].map((row) => moved(inkOf(ROWS[row]), 11, row - 1.5, 0.7)),
  ].flat();

  test("is read block by block, with a heading and a smaller note", () => {
    expect(read(page)).toBe(ROWS.join("\n"));
  });

  test.each([-12, 20])("is read when it slopes by %i°", (slope) => {
    expect(read(inkOf("我们今天在学校里看到了很多新同学", { perRow: 8, slope }))).toBe(
      "我们今天在学校里\n看到了很多新同学",
    );
  });

  test("has a row that was written late in its place", () => {
    expect(read([...moved(inkOf(ROWS[2]), 0, 1.5), ...inkOf(ROWS[1])])).toBe(`${ROWS[1]}\n${ROWS[2]}`);
  });

  test("stays on one line of the command's plain output", () => {
    const input = JSON.stringify({ strokes: page });
    expect(hanpen(["recognize", "--line", "--lang", "zh-Hans"], input)).toMatchObject({
      stdout: `${ROWS.join(" ")}\n`,
      stderr: "",
    });
  });
});

test.each([
  "方便Debug",
  "打开Word文件",
  "see you soon",
  "下午3:30开会",
  "一共4220元",
  "版本2.0发布",
  "你好，世界。",
  "yes, please",
])("%s keeps its words, its numbers and its marks", (text) => {
  expect(read(inkOf(text, { capital: 0.8 }))).toBe(text);
});

describe("many characters read as one", () => {
  test.each([{}, { vertical: true }, { perRow: 3 }, { overlaid: true }])("are noticed: %j", (arrangement) => {
    expect(isSeveralCharacters(inkOf("我们今天在学校看到很多同学", arrangement))).toBe(true);
  });

  test.each([..."一二三川心目鬱赢"])("%s is one", (text) => {
    expect(isSeveralCharacters(textbook(text))).toBe(false);
  });

  test("get a warning from the command, which still answers", () => {
    const { status, stdout, stderr } = hanpen(
      ["recognize", "--lang", "zh-Hans"],
      JSON.stringify({ strokes: inkOf("你好世界") }),
    );
    expect([status, stdout.split(" ").length]).toEqual([0, 10]);
    expect(stderr).toMatch(/line 1: warning: .* several characters; use --line/);
  });

  test.skipIf(!hasData).each(Object.keys(MEASURE_SETS))("are not seen in the single characters of %s", (set) => {
    expectErrors(readInkSet(set).filter(({ strokes }) => isSeveralCharacters(strokes)).length, 0);
  });
});

const ERRORS = { "ko-notes-lines": 40, "zh-Hant-notes-lines": 17 };

test.skipIf(!hasData).each(Object.entries(LINE_SETS))("the real lines of %s are read", async (set, language) => {
  const [{ lines }, samples] = [await openLines(language), readInkSet(set)];
  const readings = samples.map(({ strokes }) => lines.recognize(strokes, { top: 1 })[0].text);
  const truths = samples.map(({ label }) => label);
  expectErrors(errorsOf(100 * textAccuracy(readings, truths), characterCount(truths)), ERRORS[set]);
});
