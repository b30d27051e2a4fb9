import { describe, expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { capture } from "../../../tools/measure/pages/capture.js";
import { drawPhotograph, screenTones } from "../../../tools/measure/pages/figures.js";
import { pixelsOf, Sheet } from "../../../tools/measure/pages/sheet.js";
import { hasFonts, pageReader, styleOf, TEXTS } from "../../support/pages.js";

const FRAME = [30, 30, 660, 260];

async function readScan(sheet, simd = true, more = {}) {
  const scan = capture(sheet.canvas, { skew: 0.7, blur: 0.5, noise: 4, ...more }, new Random(0));
  return (await pageReader("zh-Hant", simd)).read(pixelsOf(scan));
}

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  test.each([3.5, 7])("a photograph with dots %d pixels apart is a picture, and no text", async (pitch) => {
    const sheet = new Sheet(720, 540);
    drawPhotograph(sheet, FRAME, new Random(1));
    screenTones(sheet, FRAME, pitch);
    sheet.write(TEXTS["zh-Hant"], 30, 330, styleOf("zh-Hant", 36));
    const { text, blocks } = await readScan(sheet);
    expect(text).toBe(sheet.text);
    expect(blocks.map(({ kind }) => kind)).toEqual(["picture", "text"]);
  });

  test.each([
    ["#d4d4d4", 4.5, true],
    ["#d4d4d4", 4.5, false],
    ["#e4e4e4", 4.5, true],
    ["#bbbbbb", 3.5, true],
  ])("text on a tint of %s with dots %d pixels apart is read, simd: %s", async (tint, pitch, simd) => {
    const sheet = new Sheet(720, 320);
    sheet.fill(FRAME, tint);
    screenTones(sheet, FRAME, pitch);
    sheet.write(TEXTS["zh-Hant"], 56, 80, styleOf("zh-Hant", 36));
    expect((await readScan(sheet, simd)).text).toBe(sheet.text);
  });
});
