import { statSync } from "node:fs";
import { badImage, badOption, describeValue, HanpenError } from "../../core/errors.js";
import { inputName, readChunks } from "../input.js";
import type { DecodedImage } from "./image.js";
import { CutShort, type EncodedImage } from "./image.js";
import { openJpeg } from "./jpeg.js";
import { readOrientation, turnUpright } from "./orientation.js";
import { openPng } from "./png.js";

export type { DecodedImage };

/** Room for the largest image allowed, stored with four 16-bit channels and no compression. */
export const MAX_IMAGE_FILE_BYTES = 1024 * 1024 * 1024;
const SIGNATURE_BYTES = 32;
/** Enough for a PNG's header, and for a JPEG's behind its thumbnail and colour profile. */
const HEAD_BYTES = [64, 1 << 20];

const READABLE = [
  { name: "PNG", signature: "\x89PNG\r\n\x1a\n", open: openPng },
  { name: "JPEG", signature: "\xff\xd8\xff", open: openJpeg },
];
/** What people bring in place of a PNG or JPEG, by its first bytes in hexadecimal. */
const UNREADABLE: Record<string, RegExp> = {
  "a PDF": /^255044462d/,
  "a TIFF": /^(49492[ab]00|4d4d002[ab])/,
  "a GIF": /^47494638/,
  "a WebP": /^52494646.{8}57454250/,
  "a BMP": /^424d.{8}00000000/,
  "an AVIF": /^.{8}66747970617669/,
  "a HEIF": /^.{8}66747970(686569|6d6966)/,
  "a JPEG 2000": /^(0000000c6a502020|ff4fff51)/,
  "a JPEG XL": /^(0000000c4a584c20|ff0a)/,
  "a DjVu": /^41542654464f524d/,
  "a Netpbm": /^503[1-7](0a|0d|20)/,
  "an HTML, SVG or XML": /^(efbbbf)?3c/,
};

function chooseFormat(file: Buffer): (file: Buffer) => EncodedImage {
  if (file.length === 0) throw badImage("the file is empty");
  const head = file.toString("latin1", 0, SIGNATURE_BYTES);
  for (const { name, signature, open } of READABLE) {
    if (head.startsWith(signature)) return open;
    if (signature.startsWith(head)) throw new CutShort(name, `it ends at byte ${file.length}`);
  }
  if (head.includes("PNG"))
    throw badImage("the PNG is damaged: its signature is altered, as by a transfer in text mode");
  const hex = file.toString("hex", 0, SIGNATURE_BYTES);
  const known = Object.keys(UNREADABLE).find((name) => UNREADABLE[name].test(hex));
  throw badImage(known ? `this is ${known} file; convert it to PNG or JPEG` : "not a PNG or JPEG file");
}

/** The pixels of a PNG or JPEG file, turned as its EXIF orientation says. Alpha is kept, for the reader to flatten. */
export async function decodeImage(bytes: Uint8Array | ArrayBuffer): Promise<DecodedImage> {
  const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
  if (!ArrayBuffer.isView(view))
    throw badOption(`an image must be a Uint8Array or an ArrayBuffer, not ${describeValue(bytes)}`);
  const file = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  const { exif, decode } = chooseFormat(file)(file);
  return turnUpright(await decode(), readOrientation(exif));
}

/** Refuses a file for any fault that its first bytes show, such as too many pixels. */
function checkHead(head: Buffer): void {
  try {
    chooseFormat(head)(head);
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
  }
}

function checkFileSize(bytes: number): void {
  if (bytes > MAX_IMAGE_FILE_BYTES) throw badImage(`larger than the limit for an image, ${MAX_IMAGE_FILE_BYTES} bytes`);
}

/** Stops as soon as the first bytes show that the rest is not worth reading. */
async function readImageBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of readChunks(path)) {
    if (length === 0 && path !== "-") checkFileSize(statSync(path).size);
    chunks.push(chunk);
    const isHead = HEAD_BYTES.some((head) => length < head && length + chunk.length >= head);
    if (isHead) checkHead(Buffer.concat(chunks));
    length += chunk.length;
    checkFileSize(length);
  }
  return Buffer.concat(chunks);
}

/** Decodes a file, or standard input for `-`. Errors name the file. */
export async function readImageFile(path: string): Promise<DecodedImage> {
  try {
    return await decodeImage(await readImageBytes(path));
  } catch (error) {
    if (!(error instanceof HanpenError)) throw error;
    // A fault in reading names the file already.
    throw badImage(error.code === "bad-image" ? `${inputName(path)}: ${error.message}` : error.message);
  }
}
