import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readUsualLine } from "../../../../host/formats/json/usual-line.js";
import { entriesOf, sample } from "../../../support/read-ink.js";

const whole = (line) => readUsualLine(line, { labels: false })?.().toSample();
const parsed = (line) => ({ strokes: JSON.parse(line).strokes });

test.each([
  '{"strokes":[[[1,2]]]}',
  '{"label":"十","writer":7,"strokes":[[[0,-0],[10.5,-0.001,1700000000000]],[[0.1,123456.7890123]]],"done":true}',
  '{"label": "十", "strokes": [[[1, 2], [3, 4]], [[5, 6]]]}',
])("reads %s as JSON.parse does", (line) => {
  expect(whole(line)).toEqual(parsed(line));
});

test.each([
  ...["01", "1.", ".5", "-", "+1", "1e3", "0.12345678901234567", '"1"', "", "1,2,3"].map(
    (number) => `{"strokes":[[[${number},2]]]}`,
  ),
  '{"strokes":[[[1,2]],]}',
  '{"strokes":[[[1,2]]]} {"strokes":[[[1,2]]]}',
  '{"strokes":[[[1,2]]],"strokes":0}',
  '{"my \\"strokes":[[[1,2]]]}',
  '{"inner":{"strokes":[[[1,2]]]}}',
])("leaves %s to the general reader", (line) => {
  expect(whole(line)).toBeUndefined();
});

test("whatever it reads of a damaged line, JSON.parse reads alike", () => {
  const number = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => digits / 10 ** places);
  const list = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
  const damage = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom("", ...'[]{},"-.0 7e'));
  let read = 0;
  const agrees = (strokes, [place, removed, added]) => {
    const sound = JSON.stringify({ label: "a", strokes });
    const at = place % sound.length;
    const line = sound.slice(0, at) + added + sound.slice(at + removed);
    const record = whole(line);
    if (record) expect(record).toEqual(parsed(line));
    read += Number(record !== undefined);
  };
  fc.assert(fc.property(list(list(list(number, 2))), damage, agrees), { seed: 1, numRuns: 3000 });
  expect(read).toBeGreaterThan(300);
});

test("usual lines keep their places among others", async () => {
  const usual = '{"label":" a ","strokes":[[[1,2]]]}';
  const entries = await entriesOf(`${usual}\n{"strokes":[[[1,\n${usual}\n{"label":true,"strokes":[[[1,2]]]}\n`);
  const ink = sample("1 2", "a");
  expect(entries).toEqual([ink, expect.stringMatching(/^line 2: /), ink, expect.stringMatching(/^line 4: label/)]);
});

test.each([
  ["a line end", "\n"],
  ["no line end", ""],
])("a file with %s gives the same however it is cut in three", async (_name, ending) => {
  const usual = '{"strokes":[[[1,2]]]}';
  const text = `${usual}\n${usual}\n{"strokes":\n${usual}\n${usual}${ending}`;
  const ink = sample("1 2");
  for (let first = 1; first < text.length; first += 3) {
    for (const second of [first + 2, first + 25]) {
      const pieces = Readable.from([text.slice(0, first), text.slice(first, second), text.slice(second)]);
      expect(await entriesOf(pieces)).toEqual([ink, ink, expect.stringMatching(/^line 3: /), ink, ink]);
    }
  }
});
