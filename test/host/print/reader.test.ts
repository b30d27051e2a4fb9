import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createConverter } from "../../../host/language/convert/index.js";
import { createCorrector } from "../../../host/language/index.js";
import { bundledPackPath, readBundledPack } from "../../../host/node/index.js";
import { createPageReader } from "../../../host/print/index.js";
import { Random } from "../../../tools/common/random.js";
import { pixelsOf, Sheet } from "../../../tools/measure/pages/sheet.js";
import { hasFonts, pageReader, sheetOf, styleOf, TEXTS } from "../../support/pages.js";

const grey = (width, height, at) => ({
  width,
  height,
  data: Uint8Array.from({ length: width * height }, (_, i) => at(i)),
});

test.each(Object.keys(TEXTS))("print-%s is at most 2 MB", (language) => {
  expect(statSync(bundledPackPath(`print-${language}`)).size).toBeLessThanOrEqual(2_000_000);
});

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  test.each(["zh-Hant", "ko"])("both builds read %s alike, to the last score", async (language) => {
    const image = pixelsOf(sheetOf(language, { size: 17, colour: "#fed", paper: "#235" }).canvas);
    const [fast, plain] = [await pageReader(language), await pageReader(language, false)];
    expect([fast.simd, plain.simd]).toEqual([true, false]);
    expect(plain.read(image)).toEqual(fast.read(image));
  });

  test("grey bytes read as RGBA does, whatever was read before", async () => {
    const reader = await pageReader("ja");
    const image = pixelsOf(sheetOf("ja").canvas);
    const first = reader.read(image);
    reader.read(grey(900, 300, (i) => (i * 37) % 256));
    expect(reader.read(grey(image.width, image.height, (i) => image.data[4 * i]))).toEqual(first);
  });

  test("each character's box lies in its own em square", async () => {
    const page = (await pageReader("zh-Hans")).read(
      pixelsOf(sheetOf("zh-Hans", { text: "图书馆新闻", size: 40 }).canvas),
    );
    const { characters } = page.blocks[0].lines[0];
    expect(characters).toHaveLength(5);
    characters.forEach(({ box, candidates }, i) => {
      const square = { left: 40 + 40 * i, top: 40, right: 80 + 40 * i, bottom: 80 };
      for (const edge in square) expect(Math.abs(box[edge] - square[edge])).toBeLessThanOrEqual(5);
      expect(candidates).toHaveLength(10);
    });
  });

  test("the paper's Figure 5, from pixels to Taiwan's words", async () => {
    const converter = createConverter({ pack: readBundledPack("convert-zh") });
    const corrector = createCorrector({ pack: readBundledPack("text-zh-Hans"), converter });
    const reader = await createPageReader({ pack: readBundledPack("print-zh-Hans"), corrector });
    const page = reader.read(pixelsOf(sheetOf("zh-Hans", { text: "发展激光技术" }).canvas), { to: "zh-TW" });
    expect(page).toMatchObject({ text: "發展雷射技術", language: "zh-TW" });
  });

  test("an A4 page at 300 dpi fits in 64 MB", async () => {
    const sheet = new Sheet(2480, 3508);
    sheet.write(TEXTS.ko, 300, 3000, styleOf("ko", 44));
    const reader = await createPageReader({ pack: readBundledPack("print-ko") });
    expect(reader.read(pixelsOf(sheet.canvas)).text).toBe(TEXTS.ko);
    expect(reader.memoryBytes).toBeLessThan(64e6);
  });
});

const random = new Random(0);
test.each([
  ["one pixel", grey(1, 1, () => 0)],
  ["one row", grey(5000, 1, (i) => (i % 7) * 40)],
  ["one column", grey(1, 5000, (i) => (i % 7) * 40)],
  ["noise", grey(500, 500, () => random.below(256))],
  ["a chessboard of pixels", grey(501, 500, (i) => (i % 2) * 255)],
  ["stripes", grey(600, 400, (i) => (i % 6 < 2 ? 0 : 255))],
  ["a field of dots", grey(600, 600, (i) => (i % 12 < 3 && Math.floor(i / 600) % 12 < 3 ? 0 : 255))],
])("%s has no text", async (_, image) => {
  expect((await pageReader("zh-Hans")).read(image).text).toBe("");
});

test("misuse is named, and leaves the reader usable", async () => {
  const pack = readBundledPack("print-ja");
  await expect(createPageReader({ pack: readBundledPack("text-ja") })).rejects.toThrow(/a print pack is needed/);
  const corrector = createCorrector({ pack: readBundledPack("text-zh-Hans") });
  await expect(createPageReader({ pack, corrector })).rejects.toThrow(/corrector is for zh-Hans/);
  const reader = await createPageReader({ pack });
  const blank = grey(20, 20, () => 255);
  expect(() => reader.read({ ...blank, width: 21 })).toThrow(/needs 420 bytes of grey/);
  expect(() => reader.read({ ...blank, width: 20_000, height: 20_000 })).toThrow(/100 megapixels/);
  expect(() => reader.read(blank, { to: "zh-TW" })).toThrow(/needs a corrector/);
  expect(reader.read(blank).blocks).toEqual([]);
});
