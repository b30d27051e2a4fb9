// The kinds of image that need the scene pack, in other words and languages than those of cases/.

import { createCanvas } from "@napi-rs/canvas";
import { describe, expect, test } from "vitest";
import { readBundledPack } from "../../../host/node/index.js";
import { subsetPack } from "../../../host/packs/index.js";
import { createPageReader } from "../../../host/print/index.js";
import { textAccuracy } from "../../../tools/common/accuracy.js";
import { Random } from "../../../tools/common/random.js";
import { pixelsOf, Sheet } from "../../../tools/measure/pages/sheet.js";
import { hasFonts, imageReader, sheetOf, styleOf, TEXTS } from "../../support/pages.js";

const LANGUAGES = Object.keys(TEXTS);
const read = async (language, canvas, options = {}) => (await imageReader(language)).read(pixelsOf(canvas), options);
const expectText = (page, truth, least = 0.95) =>
  expect(textAccuracy([page.text], [truth]), page.text).toBeGreaterThanOrEqual(least);

/** Turned clockwise about the middle of a square of 800 pixels, and squeezed from top to bottom. */
function turned(source, degrees, squeeze = 1) {
  const { canvas, context } = new Sheet(800, 800);
  context.translate(400, 400);
  context.scale(1, squeeze);
  context.rotate((degrees * Math.PI) / 180);
  context.drawImage(source, -source.width / 2, -source.height / 2);
  return canvas;
}

/** Discs and bars of every colour. */
function busySheet(width, height) {
  const [sheet, random] = [new Sheet(width, height, "#468"), new Random(2)];
  for (let i = 0; i < 300; i++) {
    sheet.context.fillStyle = `hsl(${random.below(360)} 60% ${20 + random.below(60)}% / 0.7)`;
    sheet.context.beginPath();
    sheet.context.ellipse(
      random.below(width),
      random.below(height),
      5 + random.below(60),
      3 + random.below(25),
      random.next() * 3,
      0,
      7,
    );
    sheet.context.fill();
  }
  return sheet;
}

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  describe.each(LANGUAGES)("%s", (language) => {
    test.each([30, 90, 135, 180, -90])("is read when turned by %d°, which is its skew", async (degrees) => {
      const page = await read(language, turned(sheetOf(language).canvas, degrees));
      expectText(page, TEXTS[language]);
      expect(Math.cos(((page.skew - degrees) * Math.PI) / 180)).toBeGreaterThan(Math.cos(Math.PI / 120));
    });

    test("is read with pixels twice as wide as high", async () => {
      expectText(await read(language, turned(sheetOf(language, { size: 32 }).canvas, 0, 0.5)), TEXTS[language], 0.9);
    });

    test("is read in outline over a picture", async () => {
      const [sheet, [line]] = [busySheet(800, 300), TEXTS[language].split("\n")];
      sheet.measure(line, styleOf(language, 34));
      Object.assign(sheet.context, { lineWidth: 5, lineJoin: "round", strokeStyle: "black", fillStyle: "white" });
      sheet.context.strokeText(line, 60, 250);
      sheet.context.fillText(line, 60, 250);
      expectText(await read(language, sheet.canvas), line, 0.9);
    });

    test("is found by a reader that is told no language", async () => {
      const page = await read("auto", sheetOf(language, { colour: "#d22", paper: "#183" }).canvas);
      expect(page.language).toBe(language);
      expectText(page, TEXTS[language]);
    });
  });

  test.each([0, 90, 180])("tight columns turned by %d° are read from right to left", async (degrees) => {
    const { canvas } = sheetOf("ja", { vertical: true, leading: 1.2 });
    const page = await read("ja", turned(canvas, degrees), { method: "scene" });
    expectText(page, TEXTS.ja, 0.92);
    expect(page.blocks.map(({ direction }) => direction)).toEqual(["vertical"]);
  });

  test("each line of a sign in four languages has its own", async () => {
    const lines = ["紧急出口请勿堵塞", "緊急出口請勿堵塞", "非常口をふさがないで", "비상구를 막지 마세요"];
    const sheet = new Sheet(440, 260);
    for (const [i, line] of lines.entries()) sheet.write(line, 30, 30 + 55 * i, styleOf(LANGUAGES[i], 32));
    const page = await read("auto", sheet.canvas);
    expect([page.text.split("\n"), page.blocks.map(({ language = page.language }) => language)]).toEqual([
      lines,
      LANGUAGES,
    ]);
  });

  test.each([
    ["ko", "취소"],
    ["ko", "네"],
    ["ja", "駅"],
    ["zh-Hans", "好"],
    ["zh-Hant", "確認"],
  ])("in %s, a lone %s is read whole", async (language, text) => {
    expect((await read(language, sheetOf(language, { text, size: 36 }).canvas)).text).toBe(text);
  });

  test.each([true, false])("a table is read row by row, with a grid: %s", async (hasGrid) => {
    const rows = ["商品 数量 金额", "矿泉水 12 24.00", "全麦面包 3 28.50", "苹果 20 36.80", "合计 35 89.30"];
    const sheet = new Sheet(460, 190);
    for (const [row, cells] of rows.entries()) {
      for (const [column, cell] of cells.split(" ").entries()) {
        sheet.draw(cell, 30 + 140 * column, 22 + 30 * row, styleOf("zh-Hans", 20));
        if (hasGrid) sheet.outline([20 + 140 * column, 17 + 30 * row, 140, 30], 1);
      }
    }
    expect((await read("zh-Hans", sheet.canvas)).text.split("\n")).toEqual(rows);
  });

  test("a character's box lies on it in a turned image", async () => {
    const page = await read("zh-Hans", turned(sheetOf("zh-Hans", { text: "图书馆新闻", size: 40 }).canvas, 180));
    expect(page.text).toBe("图书馆新闻");
    page.blocks[0].lines[0].characters.forEach(({ box }, i) => {
      const square = { left: 460 - 40 * i, top: 380, right: 500 - 40 * i, bottom: 420 };
      for (const edge in square) expect(Math.abs(box[edge] - square[edge])).toBeLessThanOrEqual(6);
    });
  });

  test("a clean page is read as the print pack alone reads it", async () => {
    const { canvas } = sheetOf("zh-Hans");
    expect(await read("zh-Hans", canvas)).toEqual(await read("zh-Hans", canvas, { method: "page" }));
  });

  test("both builds read a scene alike, whatever was read before", async () => {
    const image = pixelsOf(sheetOf("ja", { size: 17, colour: "#fed", paper: "#235" }).canvas);
    const [fast, plain] = [await imageReader("auto"), await imageReader("auto", false)];
    fast.read(pixelsOf(busySheet(500, 400).canvas));
    expect([fast.simd, plain.simd]).toEqual([true, false]);
    expect(plain.read(image)).toEqual(fast.read(image));
  });

  test("a line in mirror writing is reported, with its place", async () => {
    const sheet = new Sheet(600, 200);
    sheet.write("今天上午图书馆举行了发布会", 30, 30, styleOf("zh-Hans", 28));
    sheet.context.scale(-1, 1);
    sheet.draw("欢迎您继续阅读这段说明", -330, 120, styleOf("zh-Hans", 28));
    const { text, warnings } = await read("zh-Hans", sheet.canvas, { method: "scene" });
    expect(text).toBe(sheet.text);
    expect(warnings).toMatchObject([{ code: "unread-lines", boxes: [{ top: expect.closeTo(120, -1.3) }] }]);
  });

  test("a scene pack that is cut to a text still reads it", async () => {
    const { pack } = await subsetPack(readBundledPack("scene-cjk"), { characters: TEXTS.ko });
    expect(pack.length).toBeLessThan(1_100_000);
    expectText((await createPageReader({ scenePack: pack })).read(pixelsOf(sheetOf("ko").canvas)), TEXTS.ko);
  });
});

const random = new Random(0);
const grey = (width, height, at) => ({
  width,
  height,
  data: Uint8Array.from({ length: width * height }, (_, i) => at(i)),
});

test.each([
  ["one pixel", grey(1, 1, () => 0)],
  ["one row", grey(60_000, 1, (i) => (i % 7) * 40)],
  ["one column", grey(1, 60_000, (i) => (i % 7) * 40)],
  ["noise", grey(500, 500, () => random.below(256))],
  ["stripes", grey(600, 400, (i) => (i % 6 < 2 ? 0 : 255))],
  ["a field of dots", grey(600, 600, (i) => (i % 12 < 3 && Math.floor(i / 600) % 12 < 3 ? 0 : 255))],
  ["a picture", pixelsOf(busySheet(640, 480).canvas)],
  ["a clear image", pixelsOf(createCanvas(90, 90))],
])("%s has no text, and the result says so", async (_, image) => {
  const { text, warnings } = (await imageReader("zh-Hans")).read(image);
  expect([text, warnings[0]?.code]).toEqual(["", "no-text"]);
});

test("a method that lacks its pack, and a pack of the wrong kind, are named", async () => {
  const [blank, pack] = [grey(20, 20, () => 255), readBundledPack("print-ja")];
  const [pages, scenes] = [await createPageReader({ pack }), await imageReader("auto")];
  expect(() => pages.read(blank, { method: "scene" })).toThrow(/needs a scenePack/);
  expect(() => scenes.read(blank, { method: "template" })).toThrow(/needs a print pack/);
  expect(() => scenes.read({ ...blank, width: 21 })).toThrow(/needs 420 bytes of grey/);
  await expect(createPageReader({ scenePack: pack })).rejects.toThrow(/a scene pack is needed/);
});
