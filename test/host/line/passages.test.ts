import { expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { composeHangul } from "../../../tools/data/shapes/hangul.js";
import { textbook } from "../../support/ink.js";
import { openLines, write } from "../../support/lines.js";

const [zh, ko] = await Promise.all(["zh-Hans", "ko"].map(openLines));
/** Some 300 strokes, so several passages are settled. */
const LONG = "我们今天在学校里看到了很多新的同学和老师".repeat(2);

test.each([
  ["in a row", {}],
  ["in rows", { perRow: 9 }],
  ["in columns", { vertical: true, perRow: 9 }],
  ["with a last stroke that goes back to the start", { late: "stroke" }],
  ["with its first character written last", { late: "character" }],
])("a long text is read %s", (_name, arrangement) => {
  const { text, strokes, owners } = write(LONG, textbook, arrangement);
  const [best] = zh.lines.recognize(strokes);
  expect(best.text).toBe(arrangement.perRow ? text.match(/.{1,9}/g).join("\n") : text);
  expect(best.segments.filter((each) => each.text !== "\n").map((segment) => segment.strokes)).toEqual(owners);
});

test("a long drawing gives what reading at once gives, whenever it is asked, and after undoing into settled text", () => {
  const { strokes } = write(LONG, textbook);
  const drawing = zh.lines.startDrawing();
  const texts = (readings) => readings.map(({ text, segments }) => ({ text, segments }));
  for (const stroke of strokes) {
    drawing.addStroke(stroke);
    drawing.candidates();
  }
  expect(texts(drawing.candidates())).toEqual(texts(zh.lines.recognize(strokes)));
  for (let left = strokes.length; left > 50; left--) drawing.undo();
  expect(texts(drawing.candidates())).toEqual(texts(zh.lines.recognize(strokes.slice(0, 50))));
});

test("Korean word spaces are kept where one passage meets the next", () => {
  const random = new Random(3);
  const phrase = Array(8).fill("나는 학교에 간다").join(" ");
  const { strokes } = write(phrase, (label) => composeHangul(label, new Map(), random).strokes, { gaps: [0.05, 0.2] });
  const pattern = (text) => text.replace(/\S/g, "x");
  expect(pattern(ko.lines.recognize(strokes)[0].text)).toBe(pattern(phrase));
});
