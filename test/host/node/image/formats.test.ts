// The files are from real encoders: see files/make.sh.

import { describe, expect, test } from "vitest";
import { decodeImage, openImage, openImageFile } from "../../../../host/node/index.js";
import { scratchFiles } from "../../../support/command.js";
import { paint, sample, samplePath, writePdf } from "./encode.js";

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const CARD = paint(96, 64, (x, y) => [RED, GREEN, BLUE, WHITE][2 * Number(y >= 32) + Number(x >= 48)]);

function expectCard({ width, height, data }) {
  expect([width, height]).toEqual([96, 64]);
  expect(CARD.data.reduce((sum, value, i) => sum + Math.abs(value - data[i]), 0) / data.length).toBeLessThan(4);
}

const expectRefusal = (bytes, message) =>
  expect(decodeImage(bytes)).rejects.toMatchObject({ code: "bad-image", message: expect.stringMatching(message) });

const edited = (name, edit) => {
  const file = sample(name);
  edit(file);
  return file;
};

const WEBP = ["lossy.webp", "lossless.webp", "turned.webp"];
const BMP = ["24-bit.bmp", "16-bit.bmp", "palette.bmp", "run-length.bmp"];
const TIFF = ["lzw.tif", "tiled.tif", "jpeg.tif", "big-planar.tif", "cmyk.tif", "turned.tif", "with-thumbnail.tif"];
const HEIF = ["card.heic", "turned.heic", "turned.avif"];

test.each([...WEBP, ...BMP, ...TIFF, ...HEIF, "turned.pdf"])("%s is the card, upright and in colour", async (name) => {
  const file = await openImage(sample(name));
  expect(file.pageCount).toBe(1);
  const image = await file.readPage(0);
  expectCard(image);
  expect(Object.keys(image).sort()).toEqual(["data", "height", "width"]);
});

test("a HEIC with both its own rotation and EXIF's, as an iPhone writes, is turned once", async () => {
  // Debian's encoder writes no such property, so it takes the place of one that is not needed: three quarter turns.
  expectCard(
    await decodeImage(edited("turned.heic", (file) => file.write("irot\x03", file.indexOf("pixi"), "latin1"))),
  );
});

test("the masks of a BMP without compression do not count", async () => {
  const pixels = Buffer.from(CARD.data.map((_, i) => (i % 4 === 3 ? 0 : CARD.data[i + 2 - 2 * (i % 4)])));
  const header = sample("16-bit.bmp").subarray(0, 138).fill(0, 30, 70);
  header.writeInt32LE(-64, 22);
  header.writeUInt16LE(32, 28);
  expectCard(await decodeImage(Buffer.concat([header, pixels])));
});

describe("pixels that are not square", () => {
  test.each([
    ["squat.png", { width: 96, height: 32 }],
    ["narrow.jpg", { width: 48, height: 64 }],
  ])("%s is stretched, and says what it was", async (name, original) => {
    const image = await decodeImage(sample(name));
    expectCard(image);
    expect(image.original).toEqual(original);
  });

  test("a fax's 98 lines an inch become 204", async () => {
    const image = await decodeImage(sample("pages-group-3.tif"));
    expect(image).toMatchObject({ width: 432, height: Math.round((61 * 204) / 98), original: { height: 61 } });
  });

  test.each([
    [204, 196],
    [1, 72],
    [300, 0],
    [0, 0],
  ])("a density of %i × %i changes nothing", async (across, down) => {
    const file = edited("narrow.jpg", (file) => file.writeUInt32BE(across * 0x10000 + down, file.indexOf("JFIF") + 8));
    expect(await decodeImage(file)).toMatchObject({ width: 48, height: 64 });
  });
});

describe("damage", () => {
  test.each([...WEBP, ...BMP, ...TIFF, ...HEIF, "pages-group-4.tif", "pages.pdf"])(
    "%s is refused wherever its pixels are cut",
    async (name) => {
      const file = sample(name);
      for (const share of [0.2, 0.35, 0.5]) {
        await expectRefusal(file.subarray(0, Math.floor(share * file.length)), /is (cut short|damaged): [^`@]+$/);
      }
    },
  );

  test.each([
    ["lossy.webp", 20, /the WebP is damaged/],
    ["lzw.tif", 120, /the TIFF is damaged: Using code not yet in table$/],
    ["card.heic", 40, /the HEIC is damaged/],
  ])("%s with altered bytes is refused, and the next file is read", async (name, at, message) => {
    const file = edited(name, (file) =>
      file.set(
        Array.from({ length: name.endsWith("p") ? 4 : 12 }, (_, i) => 37 * i + 1),
        at,
      ),
    );
    await expectRefusal(file, message);
    expectCard(await decodeImage(sample(name)));
  });

  test("a fax page that decodes with faults comes with a warning", async () => {
    const file = edited("pages-group-4.tif", (file) =>
      file.set(
        Array.from({ length: 12 }, (_, i) => 37 * i),
        120,
      ),
    );
    const pages = await openImage(file);
    expect((await pages.readPage(0)).warning).toMatch(/text may be lost: Premature EOL/);
    expect((await pages.readPage(1)).warning).toBeUndefined();
  });

  test.each([
    ["animated.webp", /animated WebP is not read/],
    ["locked.pdf", /needs a password/],
  ])("%s is refused by name", (name, message) => expectRefusal(sample(name), message));

  test("the size limit is applied to headers", async () => {
    const widen = (file) => file.writeUInt32LE(0x0fffffff, 21);
    await expectRefusal(edited("lossless.webp", widen), /16384 × 16384 pixels; the limits/);
    await expectRefusal(
      edited("palette.bmp", (file) => file.writeUInt32LE(70_000, 18)),
      /70000 × 64 pixels/,
    );
  });
});

describe("a JPEG without its end marker", () => {
  test.each(["narrow.jpg", "progressive.jpg"])("%s has all its pixels", async (name) => {
    const file = sample(name);
    for (const missing of [1, 2])
      expect(await decodeImage(file.subarray(0, -missing))).toEqual(await decodeImage(file));
  });

  test("is refused if it lacks a whole scan too", () => {
    const file = sample("progressive.jpg");
    return expectRefusal(file.subarray(0, file.lastIndexOf(Buffer.of(0xff, 0xda))), /the JPEG is cut short/);
  });
});

describe("pages", () => {
  const scratch = scratchFiles();

  test("are asked for by number, and errors name them", async () => {
    const file = await openImageFile(samplePath("pages.pdf"));
    expect(file.pageCount).toBe(3);
    // 432 × 128 dots at 200 dpi, drawn at 300.
    expect(await file.readPage(2)).toMatchObject({ width: 648, height: 192 });
    await expect(file.readPage(3)).rejects.toMatchObject({
      code: "bad-option",
      message: expect.stringMatching(/from 0 to 2, not 3/),
    });
    const holed = await openImageFile(scratch("holed.pdf", writePdf(["", undefined])));
    await expect(holed.readPage(1)).rejects.toThrow(/holed\.pdf, page 2: the PDF is damaged/);
    expect((await holed.readPage(0)).width).toBe(300);
  });

  test("of a PDF are no larger than A3 at 300 dpi, whatever size they claim", async () => {
    const { width, height } = await decodeImage(writePdf([""], [14_000, 7000]));
    expect([width, height]).toEqual([6000, 3000]);
  });

  test("say so when a PDF lacks the font for its characters, unless those are a scan's hidden text", async () => {
    const shown = "BT /F 12 Tf 5 30 Td <4e2d6587> Tj ET";
    const file = await openImage(writePdf([shown, `3 Tr ${shown}`]));
    expect((await file.readPage(0)).warning).toMatch(/^2 characters are not read, as the PDF lacks their font/);
    expect((await file.readPage(1)).warning).toBeUndefined();
  });
});
