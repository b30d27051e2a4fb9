// Tells a file's format from its first bytes.

import { badImage } from "../../core/errors.js";
import { CutShort, type EncodedFile } from "./image.js";
import { openJpeg } from "./jpeg.js";
import { openPng } from "./png.js";

export interface ImageFormat {
  name: string;
  /** Matches the first bytes, read as Latin-1. */
  signature: RegExp;
  open(file: Buffer): EncodedFile | Promise<EncodedFile>;
  /** Whether `open` can refuse a file by its start alone. It throws `CutShort` where it needs more. */
  checksHead?: true;
}

const SIGNATURE_BYTES = 32;
const [PNG_START, JPEG_START] = ["\x89PNG\r\n\x1a\n", "\xff\xd8\xff"];

const throughMagick = (name: "TIFF" | "HEIC" | "AVIF", signature: RegExp): ImageFormat => ({
  name,
  signature,
  open: async (file) => (await import("./magick.js")).openWithMagick(file, name),
});

const READABLE: ImageFormat[] = [
  { name: "PNG", signature: new RegExp(`^${PNG_START}`), open: openPng, checksHead: true },
  { name: "JPEG", signature: new RegExp(`^${JPEG_START}`), open: openJpeg, checksHead: true },
  { name: "WebP", signature: /^RIFF.{4}WEBP/s, open: async (file) => (await import("./webp.js")).openWebp(file) },
  { name: "BMP", signature: /^BM.{13}\0\0\0/s, open: async (file) => (await import("./bmp.js")).openBmp(file) },
  throughMagick("TIFF", /^(II[*+]\0|MM\0[*+])/),
  throughMagick("AVIF", /^.{4}ftyp(.{4})*avi[fs]/s),
  throughMagick("HEIC", /^.{4}ftyp(he[iv]|m[is]f1)/s),
  { name: "PDF", signature: /^.{0,8}%PDF-/s, open: async (file) => (await import("./pdf.js")).openPdf(file) },
];
export const READABLE_NAMES = "PNG, JPEG, WebP, BMP, TIFF, HEIC, AVIF or PDF";

/** What people bring in place of those, by its first bytes in hexadecimal. */
const UNREADABLE: Record<string, RegExp> = {
  "a GIF": /^47494638/,
  "a JPEG 2000": /^(0000000c6a502020|ff4fff51)/,
  "a JPEG XL": /^(0000000c4a584c20|ff0a)/,
  "a DjVu": /^41542654464f524d/,
  "a Netpbm": /^503[1-7](0a|0d|20)/,
  "an HTML, SVG or XML": /^(efbbbf)?3c/,
};

export function chooseFormat(file: Buffer): ImageFormat {
  if (file.length === 0) throw badImage("the file is empty");
  const head = file.toString("latin1", 0, SIGNATURE_BYTES);
  const format = READABLE.find(({ signature }) => signature.test(head));
  if (format) return format;
  for (const [name, start] of Object.entries({ PNG: PNG_START, JPEG: JPEG_START })) {
    if (start.startsWith(head)) throw new CutShort(name, `it ends at byte ${file.length}`);
  }
  if (head.includes("PNG"))
    throw badImage("the PNG is damaged: its signature is altered, as by a transfer in text mode");
  const hex = file.toString("hex", 0, SIGNATURE_BYTES);
  const known = Object.keys(UNREADABLE).find((name) => UNREADABLE[name].test(hex));
  throw badImage(known ? `this is ${known} file; convert it to PNG or JPEG` : `not a ${READABLE_NAMES} file`);
}
