import { describe, expect, test } from "vitest";
import { CHINESE_ENCODINGS } from "../../../../host/language/convert/detect-encoding.js";
import { DocumentDecoder } from "../../../../host/language/convert/document-decoder.js";
import { createConverter } from "../../../../host/language/convert/index.js";
import { readBundledPack } from "../../../../host/node/packs.js";
import { encode } from "../../../support/encode.js";

const converter = createConverter({ pack: readBundledPack("convert-zh") });

function decode(bytes, { chunk = 1 << 16, stated } = {}) {
  const decoder = new DocumentDecoder((text) => converter.surprisal(text), stated);
  let text = "";
  for (let at = 0; at < bytes.length; at += chunk) text += decoder.decode(bytes.subarray(at, at + chunk));
  return text + decoder.decode();
}

const TEXTS = [
  "這裡的麵包很乾淨",
  "頭髮還沒乾。\r\n第二行 line 2\n",
  "id,name\n1,王小明\n",
  "中文測試",
  "plain ASCII\n",
  "",
];

describe.each(CHINESE_ENCODINGS)("%s", (encoding) => {
  test.each(TEXTS)("%j is found, however it arrives", (text) => {
    for (const chunk of [1, 7, 1 << 16]) {
      expect(decode(encode(text, encoding), { chunk })).toBe(text);
    }
  });

  test("is found after 100,000 characters of ASCII", () => {
    const text = `${"x = 1\n".repeat(17_000)}這裡的麵包很乾淨\n`;
    expect(decode(encode(text, encoding)) === text).toBe(true);
  });
});

test.each(["utf-8", "utf-16le", "utf-16be"])(
  "the mark of %s is dropped, and outranks a stated encoding",
  (encoding) => {
    expect(decode(encode("\ufeff头😀\ufffd", encoding), { chunk: 1, stated: "big5" })).toBe("头😀\ufffd");
  },
);

test("GB 18030 has simplified text and four-byte characters", () => {
  const bytes = Buffer.concat([encode("这里的面包很干净", "gb18030"), Buffer.of(0x95, 0x32, 0x82, 0x36)]);
  expect(decode(bytes)).toBe("这里的面包很干净\u{20000}");
});

test("GB 18030 that happens to be valid UTF-8 is not taken for it", () => {
  expect(decode(encode("模式", "gb18030"))).toBe("模式");
});

test.each(["café\n", "é", "Привет, мир", "😀", "한국어", "ひらがな", "头发\0\x01还没干"])("%j stays UTF-8", (text) => {
  expect(decode(encode(text, "utf-8"))).toBe(text);
});

test("bytes that read equally well two ways are refused, until an encoding is stated", () => {
  const bytes = Buffer.of(0xb6, 0xc0);
  expect(() => decode(bytes)).toThrow(/cannot tell the encoding: it could be (gb18030 or big5|big5 or gb18030)/);
  expect([decode(bytes, { stated: "gb18030" }), decode(bytes, { stated: "big5" })]).toEqual(["独", "黃"]);
});

test("damage is reported with its line", () => {
  const lines = encode("这里的面包很干净。\n".repeat(3), "utf-8");
  expect(() => decode(Buffer.concat([lines, Buffer.of(0xff), lines]))).toThrow("line 4 is not valid utf-8");
  expect(() => decode(lines.subarray(0, -2))).toThrow("line 3 is not valid utf-8");
});

test("a file that is not text is refused", () => {
  expect(() => decode(readBundledPack("text-ja").subarray(500_000, 510_000))).toThrow(/cannot tell|is not valid/);
});

test.each([
  ["cp949", "감자\t마령서\n"],
  ["cp949", "土豆\t감자\n지하철\t捷運\n"],
  ["cp949", "土豆\t馬鈴薯\n地鐵\t捷運\n"],
  ["shift_jis", "これは日本語の文章です。\n"],
  ["euc-jp", "これは日本語の文章です。\n"],
])("%s is not taken for Chinese, and is read once it is stated: %j", (encoding, text) => {
  expect(() => decode(encode(text, encoding))).toThrow(/cannot tell the encoding.*--encoding/);
  expect(decode(encode(text, encoding), { stated: encoding })).toBe(text);
});
