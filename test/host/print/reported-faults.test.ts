// What users of other readers report, from a file's bytes to its text.

import { describe, expect, test } from "vitest";
import { decodeImage } from "../../../host/node/index.js";
import { Random } from "../../../tools/common/random.js";
import { capture } from "../../../tools/measure/pages/capture.js";
import { pixelsOf, Sheet } from "../../../tools/measure/pages/sheet.js";
import { hasFonts, pageReader, sheetOf, styleOf, TEXTS } from "../../support/pages.js";
import { exifOf, paint, pngChunk, withExif, writeJpeg, writePng } from "../node/image/encode.js";

const LANGUAGES = Object.keys(TEXTS);

const readFile = async (language, bytes) => (await pageReader(language)).read(await decodeImage(bytes));
const readCanvas = (language, canvas) => readFile(language, canvas.toBuffer("image/png"));
const textOf = async (language, options = {}) => (await readCanvas(language, sheetOf(language, options).canvas)).text;

/** A page of simplified Chinese, and the grey of each of its pixels. */
function greyPage() {
  const { width, height, data } = pixelsOf(sheetOf("zh-Hans").canvas);
  return { width, height, greyAt: (x, y) => data[4 * (y * width + x)] };
}

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  describe("spaces", () => {
    test.each(["zh-Hans", "zh-Hant", "ja"])("%s has none, however widely it is set", async (language) => {
      for (const tracking of [0, 0.2, 0.5]) expect(await textOf(language, { tracking })).toBe(TEXTS[language]);
    });

    test("Korean keeps its word spaces, and gains none", async () => {
      for (const tracking of [-0.04, 0, 0.15]) expect(await textOf("ko", { tracking })).toBe(TEXTS.ko);
    });

    test("Latin words keep theirs among Chinese", async () => {
      const text = "我们在2024年用Visual Studio Code写了3个程序。";
      expect(await textOf("zh-Hans", { text })).toBe(text);
    });
  });

  test("鲜 is one character and 鱼羊 two", async () => {
    const text = "新鲜的鱼羊肉很好吃，明天日月同辉。";
    expect(await textOf("zh-Hans", { text })).toBe(text);
  });

  test.each(["ja", "zh-Hant"])("vertical %s runs right to left, with small kana and marks", async (language) => {
    const { text, blocks } = await readCanvas(language, sheetOf(language, { vertical: true }).canvas);
    expect(text).toBe(TEXTS[language]);
    expect(blocks.map(({ direction }) => direction)).toEqual(["vertical"]);
  });

  describe("light text on dark", () => {
    test.each([
      ["white", "black"],
      ["#d4d4d4", "#1e1f22"],
      ["yellow", "#c01010"],
    ])("%s on %s", async (colour, paper) => {
      expect(await textOf("zh-Hans", { colour, paper })).toBe(TEXTS["zh-Hans"]);
    });

    test.each([
      ["a dark band on a light page", "white", "black", 48],
      ["a light band on a dark page", "black", "white", 48],
      ["half and half", "white", "black", 110],
    ])("%s", async (_, paper, band, depth) => {
      const sheet = new Sheet(560, 220, paper);
      const [first, ...others] = TEXTS["zh-Hans"].split("\n");
      sheet.fill([0, 110 - depth, 560, depth], band);
      sheet.write(first, 30, 72, styleOf("zh-Hans", 28, { colour: paper }));
      sheet.write(others.join("\n"), 30, 124, styleOf("zh-Hans", 28, { colour: band }));
      expect((await readCanvas("zh-Hans", sheet.canvas)).text).toBe(sheet.text);
    });
  });

  test.each([
    ["only alpha, in black", { colourType: 6 }, (grey) => [0, 0, 0, 255 - grey]],
    ["only alpha, in white", { colourType: 6 }, (grey) => [255, 255, 255, 255 - grey]],
    ["grey with alpha, in white", { colourType: 4 }, (grey) => [255, 255 - grey]],
    ["16-bit grey", { depth: 16 }, (grey) => [256 * grey + 100]],
    [
      "16-bit colour, interlaced",
      { colourType: 2, depth: 16, interlaced: true },
      (grey) => [257 * grey, 200 * grey, 0],
    ],
    ["one bit", { depth: 1 }, (grey) => [grey >> 7]],
    [
      "a palette in no order",
      { colourType: 3, depth: 2, chunks: [pngChunk("PLTE", [170, 170, 170, 0, 0, 0, 255, 255, 255, 85, 85, 85])] },
      (grey) => [[1, 3, 0, 2][grey >> 6]],
    ],
    [
      "a white palette with transparency",
      { colourType: 3, depth: 2, chunks: [pngChunk("PLTE", Array(12).fill(255)), pngChunk("tRNS", [255, 170, 85, 0])] },
      (grey) => [grey >> 6],
    ],
  ])("a PNG of %s", async (_, kind, samples) => {
    const { width, height, greyAt } = greyPage();
    const png = writePng({ width, height, ...kind, pixel: (x, y) => samples(greyAt(x, y)) });
    expect((await readFile("zh-Hans", png)).text).toBe(TEXTS["zh-Hans"]);
  });

  test("a progressive JPEG of low quality", async () => {
    const jpeg = await writeJpeg(pixelsOf(sheetOf("ja").canvas), { progressive: true, quality: 40 });
    expect(jpeg.includes(Buffer.of(0xff, 0xc2))).toBe(true);
    expect((await readFile("ja", jpeg)).text).toBe(TEXTS.ja);
  });

  test.each([3, 6, 8])("EXIF orientation %i", async (orientation) => {
    const { width, height, greyAt } = greyPage();
    const stored = {
      3: [width, height, (x, y) => greyAt(width - 1 - x, height - 1 - y)],
      6: [height, width, (x, y) => greyAt(width - 1 - y, x)],
      8: [height, width, (x, y) => greyAt(y, height - 1 - x)],
    };
    const [columns, rows, storedAt] = stored[orientation];
    const jpeg = await writeJpeg(paint(columns, rows, (x, y) => [...Array(3).fill(storedAt(x, y)), 255]));
    const page = await readFile("zh-Hans", withExif(jpeg, exifOf(orientation)));
    expect(page).toMatchObject({ text: TEXTS["zh-Hans"], width, height });
  });

  test.each(LANGUAGES)("14-pixel screen text in %s", async (language) => {
    expect(await textOf(language, { size: 14, colour: "#333" })).toBe(TEXTS[language]);
  });

  test.each([
    ["zh-Hans", 5, false],
    ["ko", -5, false],
    ["ja", 5, true],
    ["zh-Hant", -5, true],
  ])("%s skewed by %i°, vertical: %s", async (language, skew, vertical) => {
    const page = await readCanvas(language, capture(sheetOf(language, { vertical }).canvas, { skew }, new Random(0)));
    expect(page.text).toBe(TEXTS[language]);
    expect(page.skew).toBeCloseTo(skew, 0);
  });
});

test.each([
  ["white", "white", {}],
  ["black", "black", {}],
  ["transparent", "transparent", { surround: "transparent" }],
  ["noisy, shaded and dusty", "#eee8d8", { noise: 8, shade: 0.4, specks: 60 }],
  ["askew on a dark scanner bed", "white", { skew: 2, surround: "#111", border: 20, noise: 4 }],
])("a blank page gives no text: %s", async (_, paper, settings) => {
  const page = await readCanvas("ja", capture(new Sheet(600, 800, paper).canvas, settings, new Random(0)));
  expect(page.text).toBe("");
  expect(page.blocks.filter(({ kind }) => kind === "text")).toEqual([]);
});
