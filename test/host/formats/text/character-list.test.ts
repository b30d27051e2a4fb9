import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createDecoder } from "../../../../host/encodings/encodings.js";
import { readCharacterFile } from "../../../../host/node/character-file.js";
import { scratchFiles } from "../../../support/command.js";
import { encode } from "../../../support/encode.js";

const file = scratchFiles();
const read = async (contents, encoding = undefined) =>
  (await readCharacterFile(file("list", contents), encoding)).join("");

test.each([
  ["a mark, CRLF, spaces and repeats", "\ufeff一 十\r\n\r\n海\u3000一\u200b\r\n\x1a"],
  ["UTF-16 with a mark", encode("\ufeff一十海", "utf-16be")],
  ["UTF-16 without one", encode("一十\n海\n", "utf-16le")],
  ["gzip", gzipSync("一十海")],
  ["code points and escapes", "U+4E00 \\u5341&#x6D77;&#19968;"],
])("reads %s", async (_name, contents) => {
  expect(await read(contents)).toBe("一十海");
});

test("composes characters, and takes ranges and those beyond U+FFFF", async () => {
  expect(await read(`${"한が".normalize("NFD")}𠮟\\ud842\\udfb7\nU+3041-3043 U+3042..U+3044`)).toBe("한が𠮟𠮷ぁあぃい");
});

test.each(["gb18030", "big5", "shift_jis", "euc-jp", "cp949"])("%s is refused until it is named", async (encoding) => {
  await expect(read(encode("a\n一十海", encoding))).rejects.toThrow(/list, line 2: .*--encoding/);
  expect(await read(encode("一十海", encoding), encoding)).toBe("一十海");
});

test.each([
  ["GBK that is also valid UTF-8", encode("十", "gb18030"), /line 1: .*--encoding/],
  ["UTF-16 with no sign of its byte order", encode("一丁", "utf-16le"), /line 1: .*--encoding/],
  ["ISO-2022-JP", "\x1b$B0!\x1b(B", /line 1: .*--encoding/],
  ["a spreadsheet", "PK\x03\x04\x14\0", /zip or Office/],
  ["cut gzip", gzipSync("一十海").subarray(0, 15), /list: damaged gzip/],
  ["an empty file", " \n", /list: it holds no characters/],
])("refuses %s", async (_name, contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});

const syllables = String.fromCharCode(...Array.from({ length: 11_172 }, (_, i) => 0xac00 + i));
const iconv = spawnSync("iconv", ["-f", "UTF-8", "-t", "CP949"], { input: `${syllables}漢字 a。` });

test.skipIf(iconv.status !== 0)("CP949 has every syllable where iconv puts it", () => {
  expect(createDecoder("cp949", true).decode(iconv.stdout)).toBe(`${syllables}漢字 a。`);
});
