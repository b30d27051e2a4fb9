import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { bundledPackPath } from "../../../../host/node/packs.js";
import { hanpen, scratchFiles } from "../../../support/command.js";
import { hasFonts, sheetOf, TEXTS } from "../../../support/pages.js";
import { paint, samplePath, writeJpeg, writePdf, writePng } from "../../node/image/encode.js";
import { parseHocr } from "../../print/parse-hocr.js";

const file = scratchFiles();
const pngOf = (language, options = {}) => sheetOf(language, options).canvas.toBuffer("image/png");
const BLANK = writePng({ width: 40, height: 40, pixel: () => [255] });

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  test("the paper's Figure 5 is read and converted, by either method", () => {
    const png = pngOf("zh-Hans", { text: "发展激光技术", size: 56 });
    for (const method of ["auto", "template"]) {
      const result = hanpen(["read", "--lang", "zh-Hans", "--to", "zh-TW", "--method", method], png);
      expect(result).toEqual({ status: 0, stdout: "發展雷射技術\n", stderr: "" });
    }
  });

  test("--pack stands for --lang, and a form feed parts pages, blank and refused ones too", () => {
    const [page, blank] = [file("ko.png", pngOf("ko")), file("blank.png", BLANK)];
    const result = hanpen(
      ["read", "--pack", bundledPackPath("print-ko"), page, blank, file("lost.png"), "-"],
      pngOf("ko"),
    );
    expect(result.stdout).toBe(`${TEXTS.ko}\n\f\f\f${TEXTS.ko}\n`);
    const stderr = `hanpen: ${blank}: no text was found\nhanpen: ${file("lost.png")}: no such file\n`;
    expect(result).toMatchObject({ status: 1, stderr });
  });

  test("--lang auto finds each image's language, and --to converts only the Chinese", () => {
    const files = ["ko", "zh-Hans"].map((language) => file(`${language}.png`, pngOf(language)));
    const { status, stdout } = hanpen(["read", "--lang", "auto", "--to", "zh-Hant", "--format", "json", ...files]);
    const [korean, chinese] = stdout.trimEnd().split("\n").map(JSON.parse);
    expect([status, korean.language, korean.text, chinese.language]).toEqual([0, "ko", TEXTS.ko, "zh-Hant"]);
    expect(chinese.text).toContain("圖書館舉行了");
  });

  test("a language is enough for writing that only the scene pack can see, and --pack alone keeps to that pack", () => {
    const png = pngOf("ja", { text: "立入禁止", size: 40, colour: "#dc1e1e", paper: "#14841e" });
    expect(hanpen(["read", "--lang", "ja"], png)).toEqual({ status: 0, stdout: "立入禁止\n", stderr: "" });
    const own = ["read", "--pack", bundledPackPath("print-ja")];
    expect(hanpen(own, png)).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("no text was found"),
    });
    expect(hanpen([...own, "--scene-pack", bundledPackPath("scene-cjk")], png).stdout).toBe("立入禁止\n");
  });

  test("JSON is a page a line, with each character's box, score and candidates", () => {
    const page = file("ja.png", pngOf("ja", { text: "東京都庁の図書館", size: 40 }));
    const { stdout } = hanpen(["read", "-l", "ja", "--format", "json", "--no-correct", page, file("lost.png")]);
    const [read, refused] = stdout.trimEnd().split("\n").map(JSON.parse);
    expect(read).toMatchObject({ file: page, width: 400, height: 120, language: "ja", text: "東京都庁の図書館" });
    const { characters } = read.blocks[0].lines[0];
    expect(characters).toHaveLength(8);
    characters.forEach(({ text, box, score, candidates }, i) => {
      const square = [40 + 40 * i, 40, 80 + 40 * i, 80];
      for (const [side, edge] of Object.values(box).entries()) expect(Math.abs(edge - square[side])).toBeLessThan(8);
      expect(candidates[0]).toEqual({ text, score });
      expect(score).toBeGreaterThan(0.5);
      expect(score).toBeLessThanOrEqual(1);
    });
    expect(refused).toEqual({ file: file("lost.png"), error: expect.stringContaining("no such file") });
  });

  test("hOCR is one document, whose text and file names are escaped", () => {
    const text = "조건은 a<b & 3>2 입니다";
    const page = file("<a&b>.png", pngOf("ko", { text }));
    const { all } = parseHocr(hanpen(["read", "-l", "ko", "--format", "hocr", page, "-"], BLANK).stdout);
    expect(all("ocr_page").map(({ image }) => image)).toEqual([`"${page}"`, undefined]);
    expect(all("ocr_line").map((line) => line.text)).toEqual([text]);
  });
});

describe("a file of several pages", () => {
  const PAGES = ["東京都の図書館", "大阪府の美術館", "北海道の博物館"];
  const recordsOf = ({ stdout }) => stdout.trimEnd().split("\n").map(JSON.parse);

  test("is read whole, with a form feed between pages", () => {
    const result = hanpen(["read", "-l", "ja", samplePath("pages-group-4.tif"), samplePath("pages.pdf")]);
    expect(result).toEqual({ status: 0, stdout: `${[...PAGES, ...PAGES].join("\n\f")}\n`, stderr: "" });
  });

  test("has an hOCR page for each, numbered through the document", () => {
    const pages = [samplePath("pages.pdf"), "-"];
    const { all } = parseHocr(hanpen(["read", "-l", "ja", "--format", "hocr", ...pages], BLANK).stdout);
    expect(all("ocr_page").map(({ ppageno }) => Number(ppageno))).toEqual([0, 1, 2, 3]);
    expect(all("ocr_line").map(({ text }) => text)).toEqual(PAGES);
  });

  test("keeps a fax's boxes in its own pixels, which are not square", () => {
    const pages = recordsOf(hanpen(["read", "-l", "ja", "--format", "json", samplePath("pages-group-3.tif")]));
    expect(pages).toMatchObject(PAGES.map((text, i) => ({ page: i + 1, text, width: 432, height: 61 })));
    // Seven characters of 48 × 23 dots, in the middle.
    const { box } = pages[0].blocks[0].lines[0];
    for (const [side, edge] of Object.entries({ left: 48, top: 19, right: 384, bottom: 42 })) {
      expect(Math.abs(box[side] - edge)).toBeLessThan(5);
    }
  });

  test("goes on after a page that is refused, and passes on a warning", () => {
    const path = file("holed.pdf", writePdf([undefined, "BT /F 12 Tf 5 30 Td <4e2d6587> Tj ET"]));
    const result = hanpen(["read", "-l", "ja", "--format", "json", path]);
    expect(recordsOf(result)).toMatchObject([
      { page: 1, error: expect.stringMatching(/page 1: the PDF is damaged/) },
      { page: 2, text: "", fileWarning: expect.stringMatching(/lacks their font/) },
    ]);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/page 1: .*\n.*page 2: 2 characters/) });
  });
});

test("an optional package that is absent is named, and other files are still read", () => {
  const hook = `export const resolve = (name, context, next) => next(name.replace(/^@(embedpdf|imagemagick)/, "@absent"));`;
  const register = `import { register } from "node:module"; register("${pathToFileURL(file("hook.mjs", hook))}");`;
  const files = ["pages.pdf", "card.heic", "lossy.webp"].map(samplePath);
  const result = hanpen(["read", "-l", "ja", "--format", "json", ...files], "", [
    "--import",
    file("hide.mjs", register),
  ]);
  expect(result.stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { error: expect.stringMatching(/PDF files need .*"npm install @embedpdf\/pdfium"/) },
    { error: expect.stringMatching(/HEIC files need .*"npm install @imagemagick\/magick-wasm"/) },
    { width: 96 },
  ]);
  expect(result.status).toBe(1);
});

test("lack of memory is not called damage", async () => {
  const jpeg = await writeJpeg(
    paint(16, 16, () => [0, 0, 0, 255]),
    { baseline: true },
  );
  // The decoder asks for room for 81 megapixels before it finds that they are missing.
  jpeg.writeUInt32BE(9000 * 0x10001, jpeg.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  const files = [file("large.jpg", jpeg), file("large.pdf", writePdf([""], [1000, 1000]))];
  const { status, stderr } = hanpen(["read", "-l", "ja", ...files], "", ["--wasm-max-mem-pages=1000"]);
  expect(stderr.trimEnd().split("\n")).toEqual(
    ["JPEG", "PDF"].map((format) => expect.stringContaining(`not enough memory to decode the ${format}`)),
  );
  expect(status).toBe(1);
});

test("a blank page prints nothing, and that is said on standard error", () => {
  expect(hanpen(["read", "-l", "ja"], BLANK)).toEqual({
    status: 0,
    stdout: "",
    stderr: "hanpen: standard input: no text was found\n",
  });
});

test("each bad file's cause is named", () => {
  const faults = [
    ["cut.png", BLANK.subarray(0, 50), /cut\.png: the PNG is cut short/],
    ["empty.jpg", "", /empty\.jpg: the file is empty/],
    ["notes.png", "plain text", /notes\.png: not a PNG, JPEG/],
    ["scan.pdf", "%PDF-1.7\n", /scan\.pdf: the PDF is cut short/],
    ["vast.png", writePng({ width: 20_000, height: 20_000, raw: Buffer.alloc(1) }), /20000 × 20000 .* 210 megapixels/],
  ];
  const result = hanpen(["read", "-l", "ja", "--format", "hocr", ...faults.map(([name, bytes]) => file(name, bytes))]);
  expect(result).toMatchObject({ status: 1, stdout: "" });
  expect(result.stderr.trimEnd().split("\n")).toEqual(faults.map(([, , message]) => expect.stringMatching(message)));
});

test.each([
  [[], 2, /give --lang/],
  [["-l", "han"], 2, /no print pack for han/],
  [["-l", "ja", "--to", "zh-TW"], 2, /only Chinese can be converted/],
  [["-l", "zh", "--to", "zh-TW", "--no-correct"], 2, /cannot be used with/],
  [["-l", "ja", "--format", "pdf"], 2, /text, json, hocr/],
  [["--pack", bundledPackPath("text-ja")], 1, /text-ja\.hpk: wrong kind of pack/],
])("read %j is refused", (flags, status, message) => {
  expect(hanpen(["read", ...flags], BLANK)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});
