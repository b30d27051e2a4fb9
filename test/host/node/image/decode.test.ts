import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeImage, readImageFile } from "../../../../host/node/image/decode.js";
import { scratchFiles } from "../../../support/command.js";
import { exifOf, paint, pngChunk, withExif, writeFourInkJpeg, writeJpeg, writePng } from "./encode.js";

const [width, height] = [13, 11];
const level = (x, y) => (x * 37 + y * 101) % 256;
const grey = (value, alpha = 255) => [value, value, value, alpha];
const greyPng = (more = {}) => writePng({ width, height, pixel: (x, y) => [level(x, y)], ...more });

async function expectRefusal(bytes, message) {
  await expect(decodeImage(bytes)).rejects.toMatchObject({
    code: "bad-image",
    message: expect.stringMatching(message),
  });
}

function expectClose(actual, expected, tolerance) {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  const error = expected.data.reduce((sum, value, i) => sum + Math.abs(value - actual.data[i]), 0);
  expect(error / expected.data.length).toBeLessThan(tolerance);
}

describe("PNG", () => {
  const palette = [pngChunk("PLTE", [255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9]), pngChunk("tRNS", [0, 128])];
  const entries = [[255, 0, 0, 0], [0, 255, 0, 128], [0, 0, 255, 255], grey(9)];
  const KINDS = [
    ["1-bit grey", { depth: 1 }, (v) => [v & 1], (v) => grey(255 * (v & 1))],
    ["4-bit grey", { depth: 4 }, (v) => [v & 15], (v) => grey(17 * (v & 15))],
    ["8-bit grey", {}, (v) => [v], (v) => grey(v)],
    ["16-bit grey", { depth: 16 }, (v) => [v * 257], (v) => grey(v)],
    ["colour", { colourType: 2 }, (v) => [v, 7, 255 - v], (v) => [v, 7, 255 - v, 255]],
    [
      "16-bit colour and alpha",
      { colourType: 6, depth: 16 },
      (v) => [0, 65535, v * 257, v * 257],
      (v) => [0, 255, v, v],
    ],
    ["2-bit palette", { colourType: 3, depth: 2, chunks: palette }, (v) => [v & 3], (v) => entries[v & 3]],
    ["8-bit palette", { colourType: 3, chunks: palette }, (v) => [v & 3], (v) => entries[v & 3]],
    ["black drawn in alpha", { colourType: 4 }, (v) => [0, v], (v) => grey(0, v)],
    ["white drawn in alpha", { colourType: 6 }, (v) => grey(255, v), (v) => grey(255, v)],
  ];
  describe.each([false, true])("interlaced: %s", (interlaced) => {
    test.each(KINDS)("%s", async (_, kind, samples, colour) => {
      const file = writePng({ width, height, interlaced, ...kind, pixel: (x, y) => samples(level(x, y)) });
      expect(await decodeImage(file)).toEqual(paint(width, height, (x, y) => colour(level(x, y))));
    });

    test("a single pixel", async () => {
      expect(await decodeImage(greyPng({ width: 1, height: 1, interlaced }))).toEqual(paint(1, 1, () => grey(0)));
    });

    test("data that expands past the header's size is refused", () =>
      expectRefusal(greyPng({ interlaced, raw: Buffer.alloc(20_000_000) }), /expands past the \d+ bytes/));

    test("data that falls short of the header's size is refused", () =>
      expectRefusal(greyPng({ interlaced, raw: Buffer.alloc(50) }), /cut short: it holds 50 of/));
  });

  test("damaged metadata and trailing bytes cost nothing", async () => {
    const comment = pngChunk("tEXt", Buffer.from("a\0b")).fill(0, 11);
    const file = Buffer.concat([greyPng({ chunks: [comment] }), Buffer.from("trailer")]);
    expect(await decodeImage(file)).toEqual(paint(width, height, (x, y) => grey(level(x, y))));
  });

  test("a changed byte is found", async () => {
    const file = greyPng();
    file[50] ^= 1;
    await expectRefusal(file, /IDAT chunk at byte 33 fails its checksum/);
  });

  test.each([
    [{ depth: 3, raw: Buffer.alloc(9) }, /no colour type 0 of depth 3/],
    [{ colourType: 3 }, /damaged: .*palette/],
    [{ width: 0 }, /width must be .* at least 1, not 0/],
    [{ raw: Buffer.alloc((width + 1) * height, 9) }, /damaged: .*filter/],
  ])("a fault in the structure is named: %#", (fault, message) => expectRefusal(greyPng(fault), message));

  test("the limit is applied to the header alone", () =>
    expectRefusal(
      greyPng({ width: 21_001, height: 10_000, raw: Buffer.alloc(1) }).subarray(0, 33),
      /21001 × 10000 pixels; the limits are 210 megapixels/,
    ));
});

describe("JPEG", () => {
  const picture = paint(64, 48, (x, y) => [x * 4, y * 5, x < 32 ? 40 : 200, 255]);
  const frameOf = (file, marker = 0xc0) => file.indexOf(Buffer.of(0xff, marker));

  test.each([
    ["baseline", { baseline: true }, 0xc0],
    ["progressive", { progressive: true }, 0xc2],
  ])("%s", async (_, options, marker) => {
    const file = await writeJpeg(picture, options);
    expect(frameOf(file, marker)).toBeGreaterThan(0);
    expectClose(await decodeImage(file), picture, 2);
  });

  // Paper, black ink and cyan ink. Adobe stores 255 for no ink, and YCCK is the YCbCr of the inks themselves.
  test.each([
    ["CMYK", 0, "255 255 255 255, 255 255 255 0, 0 255 255 255"],
    ["YCCK", 2, "0 128 128 255, 0 128 128 0, 76 85 255 255"],
  ])("%s", async (_, transform, samples) => {
    const blocks = samples.split(", ").map((block) => block.split(" ").map(Number));
    const expected = paint(24, 8, (x) => [grey(255), grey(0), [0, 255, 255, 255]][x >> 3]);
    const file = writeFourInkJpeg(blocks, transform);
    expectClose(await decodeImage(file), expected, 1);
    expectClose(await decodeImage(file.subarray(0, -2)), expected, 1);
    await expectRefusal(file.subarray(0, -6), /cut short/);
  });

  test("greyscale, with a trailer such as phones append", async () => {
    const ramp = paint(64, 48, (x) => grey(x * 4));
    const file = Buffer.concat([await writeJpeg(ramp, { color_space: 1 }), Buffer.from("trailer")]);
    expectClose(await decodeImage(file), ramp, 2);
  });

  test("the limit is applied to the header alone", async () => {
    const file = await writeJpeg(picture, { baseline: true });
    file.writeUInt32BE(0xffff_ffff, frameOf(file) + 5);
    await expectRefusal(file.subarray(0, frameOf(file) + 19), /65535 × 65535 pixels; the limits/);
  });

  test("missing pixel data is refused, though the end marker is there", async () => {
    const file = await writeJpeg(picture, { baseline: true });
    await expectRefusal(Buffer.concat([file.subarray(0, -80), file.subarray(-2)]), /damaged: premature end/);
    expectClose(await decodeImage(file), picture, 2);
  });

  test.each([
    [1, 0xc9, /arithmetic-coded JPEG is not read/],
    [1, 0xc3, /lossless JPEG is not read/],
    [4, 12, /12-bit JPEG is not read/],
    [11, 0, /damaged: Bogus sampling factors/],
  ])("a frame that cannot be read is named: %#", async (offset, value, message) => {
    const file = await writeJpeg(picture, { baseline: true });
    file[frameOf(file) + offset] = value;
    await expectRefusal(file, message);
    expect(process.exitCode).toBeUndefined();
  });

  test("endless scans are refused", async () => {
    const file = await writeJpeg(picture, { progressive: true });
    const lastScan = file.subarray(file.lastIndexOf(Buffer.of(0xff, 0xda)), -2);
    const scans = Array(100).fill(lastScan);
    await expectRefusal(Buffer.concat([file.subarray(0, -2), ...scans, file.subarray(-2)]), /limit of 100 scans/);
  });
});

describe("EXIF orientation", () => {
  // What a viewer shows for the stored rows 123 and 456.
  const SHOWN = ["123/456", "321/654", "654/321", "456/123", "14/25/36", "41/52/63", "63/52/41", "36/25/14"];
  const blocks = (layout, side) => {
    const rows = layout.split("/");
    const at = (x, y) => rows[Math.floor(y / side)][Math.floor(x / side)];
    return paint(rows[0].length * side, rows.length * side, (x, y) => grey(40 * at(x, y)));
  };

  test.each(SHOWN.map((shown, i) => [i + 1, shown]))("%i shows as %s", async (orientation, shown) => {
    const jpeg = await writeJpeg(blocks(SHOWN[0], 40));
    for (const byteOrder of ["MM", "II"])
      expectClose(await decodeImage(withExif(jpeg, exifOf(orientation, byteOrder))), blocks(shown, 40), 1);
    const chunks = [pngChunk("eXIf", exifOf(orientation))];
    const png = writePng({ width: 3, height: 2, chunks, pixel: (x, y) => [40 * (y * 3 + x + 1)] });
    expect(await decodeImage(png)).toEqual(blocks(shown, 1));
  });

  test("damaged tags leave the image as it is stored", async () => {
    const jpeg = await writeJpeg(blocks(SHOWN[0], 8));
    for (const tiff of [exifOf(9), exifOf(6).subarray(0, 30), exifOf(6).fill(255, 4, 8), Buffer.alloc(0)])
      expectClose(await decodeImage(withExif(jpeg, tiff)), blocks(SHOWN[0], 8), 1);
  });
});

test("a file cut at any byte before its end marker says so", async () => {
  const jpeg = await writeJpeg(
    paint(16, 16, (x, y) => grey(level(x, y))),
    { progressive: true },
  );
  for (const [name, file] of Object.entries({ PNG: greyPng(), JPEG: withExif(jpeg, exifOf(1)) }))
    for (let length = 1; length < file.length - (name === "JPEG" ? 2 : 0); length++)
      await expectRefusal(file.subarray(0, length), `the ${name} is cut short: it ends at byte ${length}`);
});

test.each([
  ["", /the file is empty/],
  ["GIF89a", /this is a GIF file; convert it to PNG or JPEG/],
  ["<!DOCTYPE html>", /an HTML, SVG or XML file/],
  ["\x89PNG\n\x1a\n\0\0\0\nIHDR", /transfer in text mode/],
  ["plain text", /not a PNG, JPEG, .* or PDF file/],
])("another kind of file is named: %j", (head, message) => expectRefusal(Buffer.from(head, "latin1"), message));

test("an ArrayBuffer is taken, and a path is not", async () => {
  expect((await decodeImage(Uint8Array.from(greyPng()).buffer)).width).toBe(width);
  await expect(decodeImage("page.png")).rejects.toThrow(/Uint8Array or an ArrayBuffer, not "page.png"/);
});

test("errors name the file, once", async () => {
  await expect(readImageFile("absent.png")).rejects.toThrow(/^absent.png: no such file$/);
  await expect(readImageFile("package.json")).rejects.toThrow(/^package.json: not a PNG, JPEG, .* file$/);
});

const scratch = scratchFiles();

test("a large file is refused by its size or its header", async () => {
  const padded = (name, head, size) => {
    truncateSync(scratch(name, head), size);
    return scratch(name);
  };
  const unfinished = (side) => writePng({ width: side, height: side, raw: Buffer.alloc(1) }).subarray(0, 33);
  await expect(readImageFile(padded("long.png", unfinished(10), 2 ** 31))).rejects.toThrow(/larger than the limit/);
  await expect(readImageFile(padded("wide.png", unfinished(30_000), 2 ** 29))).rejects.toThrow(/30000 × 30000/);
});
