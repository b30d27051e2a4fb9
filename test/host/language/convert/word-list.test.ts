import { expect, test } from "vitest";
import { parseWordList } from "../../../../host/language/convert/word-list.js";

const parse = (text) => Object.fromEntries(parseWordList(text));

test("takes tabs, commas, spaces, quotes, remarks and comments", () => {
  expect(
    parse('# mine\r\n土豆\t馬鈴薯\r\n\r\n"地铁","捷運"\n小区  社區\nNew York\t紐約\ta city\n软件,軟體,IT\n'),
  ).toEqual({
    ...{ 土豆: "馬鈴薯", 地铁: "捷運", 小区: "社區", 软件: "軟體" },
    "New York": "紐約",
  });
});

test("a spreadsheet's quotes keep separators and quotes in a word", () => {
  expect(parse('"Acme, Inc.";"頂點 ""公司"""\n')).toEqual({ "Acme, Inc.": '頂點 "公司"' });
});

test.each(["from,to", "Word\tReplacement\tNotes", "简体,繁体", "sep=;\n臺灣;大陸"])("%j is a header", (header) => {
  expect(parse(`${header}\n台湾,臺灣\n`)).toEqual({ 台湾: "臺灣" });
});

test("a first pair that resembles a header is kept", () => {
  expect(parse("台湾,臺灣\n")).toEqual({ 台湾: "臺灣" });
});

test.each([
  ["土豆\t馬鈴薯\n地铁", /line 2: needs a word, a tab and its replacement/],
  ["New York 紐約", /line 1: needs a word/],
  ["Acme, Inc.,頂點", /line 1: needs a word/],
  ["土豆\t馬鈴薯\n土豆\t花生", /line 2: "土豆" has two replacements/],
  ["1\t土豆\t馬鈴薯", /line 1: begins with a row number/],
  ['"土豆\tmore",馬鈴薯', /line 1: a word holds a control character/],
  ['"'.repeat(10_001), /line 1: too many characters in a line of words/],
])("refuses a doubtful line (%#)", (text, message) => {
  expect(() => parseWordList(text)).toThrow(message);
});

test("of several values, as in OpenCC's dictionaries, the first is taken", () => {
  expect([
    ...parseWordList("头发\t頭髮 頭發\nU盘\tUSB隨身碟 隨身碟\n纽约\tNew York\n苹果\tApple 公司\n").values(),
  ]).toEqual(["頭髮", "USB隨身碟", "New York", "Apple 公司"]);
});
