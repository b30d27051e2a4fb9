// Writers of image files for tests, straight from the PNG and EXIF specifications.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import encode, { init } from "@jsquash/jpeg/encode.js";
import { crc32 } from "../../../../host/core/pack/crc32.js";

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

function bigEndian(...words) {
  const bytes = Buffer.alloc(words.length * 4);
  for (const [i, word] of words.entries()) bytes.writeUInt32BE(word, i * 4);
  return bytes;
}

export function pngChunk(type, body: Uint8Array | number[] = []) {
  const content = Buffer.concat([Buffer.from(type), Buffer.from(body)]);
  return Buffer.concat([bigEndian(body.length), content, bigEndian(crc32(content))]);
}

function scanline(samples, depth) {
  const bytes = Buffer.alloc(1 + Math.ceil((samples.length * depth) / 8));
  samples.forEach((sample, i) => {
    if (depth === 16) bytes.writeUInt16BE(sample, 1 + i * 2);
    else bytes[1 + ((i * depth) >> 3)] |= sample << (8 - depth - ((i * depth) % 8));
  });
  return bytes;
}

function scanlines({ width, height, depth, interlaced, pixel }) {
  const lines = [];
  for (const pass of interlaced ? "1234567" : "1") {
    for (let y = 0; y < height; y++) {
      const samples = [];
      for (let x = 0; x < width; x++) if (!interlaced || ADAM7[y % 8][x % 8] === pass) samples.push(...pixel(x, y));
      if (samples.length > 0) lines.push(scanline(samples, depth));
    }
  }
  return Buffer.concat(lines);
}

/** `pixel(x, y)` gives one pixel's samples; `raw` stands in for all the scanlines. */
export function writePng({ colourType = 0, depth = 8, interlaced = false, chunks = [], ...image }) {
  const header = [...bigEndian(image.width, image.height), depth, colourType, 0, 0, Number(interlaced)];
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    pngChunk("IHDR", header),
    ...chunks,
    pngChunk("IDAT", deflateSync(image.raw ?? scanlines({ depth, interlaced, ...image }))),
    pngChunk("IEND"),
  ]);
}

let encoderReady: Promise<void> | undefined;

/** From RGBA pixels. Baseline, unless the options say otherwise. */
export async function writeJpeg(image, options = {}) {
  const wasm = createRequire(import.meta.url).resolve("@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm");
  encoderReady ??= init(new WebAssembly.Module(readFileSync(wasm)));
  await encoderReady;
  return Buffer.from(await encode(image, { quality: 90, progressive: false, ...options }));
}

/** A TIFF structure with a width and an orientation. */
export function exifOf(orientation, byteOrder = "MM") {
  const hex =
    byteOrder === "MM"
      ? `4d4d002a 00000008 0002 0100 0003 00000001 00030000 0112 0003 00000001 000${orientation}0000 00000000`
      : `49492a00 08000000 0200 0001 0300 01000000 03000000 1201 0300 01000000 0${orientation}000000 00000000`;
  return Buffer.from(hex.replaceAll(" ", ""), "hex");
}

const segment = (marker, body) => Buffer.of(0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 255, ...body);

export const withExif = (jpeg, tiff) =>
  Buffer.concat([jpeg.subarray(0, 2), segment(0xe1, [...Buffer.from("Exif\0\0"), ...tiff]), jpeg.subarray(2)]);

/** A row of flat 8 × 8 blocks, each given by its four stored samples. Adobe's transform is 0 for CMYK and 2 for YCCK. */
export function writeFourInkJpeg(blocks, transform) {
  let bits = "";
  blocks.forEach((block, i) => {
    block.forEach((sample, ink) => {
      const step = sample - (i === 0 ? 128 : blocks[i - 1][ink]);
      const size = 32 - Math.clz32(Math.abs(step));
      const magnitude = size === 0 ? "" : (step < 0 ? step + 2 ** size - 1 : step).toString(2).padStart(size, "0");
      bits += `${size.toString(2).padStart(4, "0")}${magnitude}0`;
    });
  });
  const coded = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "1"), 2));
  const inks = [1, 2, 3, 4];
  return Buffer.concat([
    Buffer.of(0xff, 0xd8),
    segment(0xee, [...Buffer.from("Adobe"), 0, 100, 0, 0, 0, 0, transform]),
    segment(0xdb, [0, ...Array(64).fill(8)]),
    segment(0xc0, [8, 0, 8, 0, blocks.length * 8, 4, ...inks.flatMap((ink) => [ink, 0x11, 0])]),
    // Twelve sizes of step with four-bit codes; then "end of block" alone, with one bit.
    segment(0xc4, [0x00, 0, 0, 0, 12, ...Array(12).fill(0), ...Array(12).keys()]),
    segment(0xc4, [0x10, 1, ...Array(15).fill(0), 0]),
    segment(0xda, [4, ...inks.flatMap((ink) => [ink, 0]), 0, 63, 0]),
    Buffer.from(coded.flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte]))),
    Buffer.of(0xff, 0xd9),
  ]);
}

export function paint(width, height, colourAt) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(colourAt(x, y), (y * width + x) * 4);
  return { data, width, height };
}

export const samplePath = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));
export const sample = (name) => readFileSync(samplePath(name));

/** A page for each content stream; an undefined one is listed and missing. The font F is Chinese and not embedded. */
export function writePdf(contents, [width, height] = [72, 72]) {
  const system = "/CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)/Supplement 2>>";
  const face = `<</Type/Font/Subtype/CIDFontType0/BaseFont/STSong-Light${system}>>`;
  const font = `<</Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UCS2-H/DescendantFonts[${face}]>>`;
  const page = `/Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Resources<</Font<</F ${font}>>>>`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${contents.length}/Kids[${contents.map((_, i) => `${3 + 2 * i} 0 R`).join(" ")}]>>`,
    ...contents.flatMap((content, i) =>
      content === undefined
        ? ["null", "null"]
        : [`<<${page}/Contents ${4 + 2 * i} 0 R>>`, `<</Length ${content.length}>>\nstream\n${content}\nendstream`],
    ),
  ];
  let [body, table] = ["%PDF-1.4\n", `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`];
  objects.forEach((object, i) => {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  return Buffer.from(
    `${body}${table}trailer<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}
