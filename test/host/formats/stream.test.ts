import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { HanpenError, inkFromJson, readInk } from "../../../host/formats/index.js";
import { DIALECTS, inDialect } from "../../../tools/data/ink-dialects.js";
import { encode, inChunks } from "../../support/encode.js";
import { textbook } from "../../support/ink.js";
import { entriesOf } from "../../support/read-ink.js";

const SAMPLES = [..."十海一"].map((label) => ({ label, strokes: textbook(label) }));
const untimed = (samples) =>
  samples.map(({ label, strokes }) => ({ label, strokes: strokes.map((stroke) => stroke.map(([x, y]) => [x, y])) }));
const TEXT_DIALECTS = Object.keys(DIALECTS).filter((name) => name !== "CASIA POT");
const expectedOf = (name) => SAMPLES.map((each) => (DIALECTS[name].hasNoLabels ? { strokes: each.strokes } : each));

test.each(Object.keys(DIALECTS))("%s gives the same ink: whole, in single bytes and gzipped", async (name) => {
  const bytes = inDialect(name, SAMPLES);
  for (const source of [bytes, inChunks(bytes, 1), inChunks(gzipSync(bytes), 100)]) {
    expect(untimed(await readInk(source))).toEqual(expectedOf(name));
  }
});

describe.each(TEXT_DIALECTS)("%s as people save it", (name) => {
  const text = inDialect(name, SAMPLES).toString();
  test.each([
    ["a byte-order mark and CRLF", encode(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf-8")],
    ["CR alone", encode(text.replaceAll("\n", "\r"), "utf-8")],
    ["blank lines and no last line end", encode(`\n\n${text.trim().replaceAll("\n", " \n\n")}`, "utf-8")],
    ["UTF-16 with a mark", encode(`\ufeff${text}`, "utf-16le")],
    ["UTF-16 without a mark", encode(text, "utf-16be")],
  ])("%s", async (_how, bytes) => {
    expect(untimed(await readInk(inChunks(bytes, 7)))).toEqual(expectedOf(name));
  });
});

describe.each(["gb18030", "big5", "shift_jis", "euc-jp", "cp949"])("labels in %s", (encoding) => {
  test.each(["JSON Lines", "Zinnia", "Tegaki", "UNIPEN"])("%s: read if named, and never misread", async (name) => {
    for (const each of SAMPLES) {
      const bytes = encode(inDialect(name, [each]).toString(), encoding);
      expect(await readInk(bytes, { encoding })).toEqual([each]);
      await expect(readInk(bytes)).rejects.toThrow(/line \d+: .*name its encoding/);
      // The second byte of 十 in Shift JIS is a backslash, which breaks JSON itself.
      if (bytes.includes("\\")) continue;
      expect(await readInk(bytes, { labels: false })).toEqual([{ strokes: each.strokes }]);
    }
  });

  test("XML may declare it, and a string is not decoded again", async () => {
    const text = inDialect("Tegaki", SAMPLES).toString().replace("UTF-8", encoding);
    for (const source of [encode(text, encoding), text, Buffer.from(text)])
      expect(await readInk(source)).toEqual(SAMPLES);
  });
});

test("a source may be a Blob, a web stream, an ArrayBuffer or pieces of text", async () => {
  const text = '{"label":"𠮷","strokes":[[[1,2]]]}';
  async function* units() {
    yield* text.split("");
  }
  for (const source of [new Blob([text]), new Blob([text]).stream(), new TextEncoder().encode(text).buffer, units()]) {
    expect(await readInk(source)).toEqual([JSON.parse(text)]);
  }
});

test("gzip that is cut short gives what it held, and then says so", async () => {
  const entries = await entriesOf(gzipSync(inDialect("JSON Lines", SAMPLES)).subarray(0, -4));
  expect(entries.at(-1)).toBe("gzip: the data is damaged or cut short");
  expect(entries.slice(0, -1)).toEqual(SAMPLES.slice(0, entries.length - 1));
});

test.each([
  ["x,y\n1,2\n", /line 1: not ink in a format that hanpen reads/],
  ["BZh91AY&SY....", /bzip2 -dc/],
  ["PK\x03\x04......", /ppt\/ink/],
  ["SQLite format 3\0", /\.chardb/],
  ["<html><body/></html>", /root is "html" holds no InkML/],
])("%j is named for what it is", async (text, message) => {
  await expect(readInk(Buffer.from(text))).rejects.toThrow(message);
});

test("misuse is a HanpenError", async () => {
  await expect(readInk([[[0, 0]]])).rejects.toThrow(/use inkFromJson/);
  await expect(readInk("", { encoding: "ebcdic" })).rejects.toMatchObject({ code: "bad-option" });
  await expect(readInk("", { unit: "word" })).rejects.toBeInstanceOf(HanpenError);
});

test("inkFromJson copies signature_pad's live array", () => {
  const live = [{ penColor: "black", points: [{ x: 1, y: 2, time: 3, pressure: 0.5 }] }];
  const samples = inkFromJson(live);
  live[0].points.push({ x: 4, y: 5 });
  expect(samples).toEqual([{ strokes: [[[1, 2, 3]]] }]);
});
