import type { MozJPEGModule } from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import { badImage, type HanpenError } from "../../core/errors.js";
import { EXIF_PREFIX, readExif } from "./exif.js";
import {
  CutShort,
  checkStoredSize,
  type DecodedImage,
  decodingError,
  type EncodedFile,
  outOfMemory,
  type StoredImage,
  wrapPixels,
} from "./image.js";
import { startCodec } from "./libraries.js";

const MARKER = { startOfScan: 0xda, endOfImage: 0xd9, jfif: 0xe0, exif: 0xe1 } as const;
const JFIF_PREFIX = "JFIF\0";
const COEFFICIENTS = 64;
/** Baseline, extended and progressive frames, all Huffman-coded. */
const READABLE_FRAMES = [0xc0, 0xc1, 0xc2];
/** Encoders write about ten. Each one costs a pass over the whole image, however few bytes it has. */
const MAX_SCANS = 100;
/** libjpeg warns of these and paints the rest of the image grey, which would silently lose text. */
const LOST_DATA = /premature end|bad Huffman code|instead of RST/i;

const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
/** Stuffed zeros, fill bytes, restarts and the start of the image have no length or body. */
const standsAlone = (marker: number): boolean => marker <= 1 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8);

/** The whole segments up to and with the end-of-image marker, skipping the coded pixels between them. */
function* readSegments(file: Buffer): Generator<{ marker: number; body: Buffer }> {
  for (let at = 2; ; ) {
    at = file.indexOf(0xff, at) + 1;
    if (at === 0 || at >= file.length) break;
    const marker = file[at];
    if (marker === MARKER.endOfImage) return yield { marker, body: file.subarray(0, 0) };
    if (standsAlone(marker)) continue;
    if (at + 3 > file.length) break;
    const end = at + 1 + file.readUInt16BE(at + 1);
    if (end > file.length) break;
    yield { marker, body: file.subarray(at + 3, end) };
    at = end;
  }
}

/** Checks a frame header, and gives its number of colour components. */
function readFrame(marker: number, body: Buffer): number {
  if (body.length < 6) throw badImage("the JPEG is damaged: its frame header is too short");
  checkStoredSize(body.readUInt16BE(3), body.readUInt16BE(1));
  const kind = marker > 0xc8 ? "arithmetic-coded" : marker === 0xc3 ? "lossless" : "hierarchical";
  if (!READABLE_FRAMES.includes(marker)) throw badImage(`${kind} JPEG is not read; save it as a common JPEG or a PNG`);
  if (body[0] !== 8) throw badImage(`${body[0]}-bit JPEG is not read; save it as an 8-bit JPEG or a PNG`);
  return body[5];
}

/** How many coefficients a scan gives their last bit, over all its components. */
function coefficientsFinished(scan: Buffer): number {
  const [first, last, approximation] = scan.subarray(-3);
  return (approximation & 0x0f) === 0 ? scan[0] * (last - first + 1) : 0;
}

async function decodeWithMozjpeg(file: Buffer): Promise<DecodedImage> {
  const { default: factory } = await import("@jsquash/jpeg/codec/dec/mozjpeg_dec.js");
  const { exports, complaints, isStarved } = await startCodec<MozJPEGModule>(
    factory,
    "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm",
  );
  let image: DecodedImage | null = null;
  try {
    image = exports.decode(file as Uint8Array<ArrayBuffer>, false);
  } catch (error) {
    // libjpeg gives its reason before it exits. A fault of any other kind is its own reason.
    if ((error as Error).name !== "ExitStatus" || complaints.length === 0) complaints.push((error as Error).message);
  }
  if (isStarved()) throw outOfMemory("JPEG");
  if (image && !complaints.some((line) => LOST_DATA.test(line)))
    return wrapPixels(image.data, image.width, image.height);
  throw decodingError("JPEG", new Error(complaints.at(-1)?.replace("Corrupt JPEG data: ", "")));
}

/** This build of mozjpeg cannot turn four inks into RGB. jpeg-js can, at a seventh of its speed. */
async function decodeFourInks(file: Buffer): Promise<DecodedImage> {
  const { decode } = await import("jpeg-js");
  try {
    // The header's size has been checked, and bounds the memory.
    const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: Infinity };
    const { data, width, height } = decode(file, { useTArray: true, tolerantDecoding: true, ...limits });
    return wrapPixels(data, width, height);
  } catch (error) {
    throw decodingError("CMYK JPEG", error);
  }
}

const startsWith = (body: Buffer, prefix: string): boolean => body.toString("latin1", 0, prefix.length) === prefix;

export function openJpeg(file: Buffer): EncodedFile {
  let components: number | undefined;
  let exif: Buffer | undefined;
  let [scans, coefficients, pixelHeight, hasEnd] = [0, 0, 1, false];
  for (const { marker, body } of readSegments(file)) {
    if (isFrame(marker)) {
      if (components !== undefined) throw badImage("the JPEG is damaged: it has two frame headers");
      components = readFrame(marker, body);
    } else if (marker === MARKER.exif && startsWith(body, EXIF_PREFIX)) {
      exif ??= body.subarray(EXIF_PREFIX.length);
    } else if (marker === MARKER.jfif && startsWith(body, JFIF_PREFIX) && body.length >= 12) {
      pixelHeight = body.readUInt16BE(8) / body.readUInt16BE(10) || 1;
    } else if (marker === MARKER.startOfScan) {
      if (++scans > MAX_SCANS) throw badImage(`the JPEG has more than the limit of ${MAX_SCANS} scans`);
      coefficients += coefficientsFinished(body);
    }
    hasEnd = marker === MARKER.endOfImage;
  }
  const cutShort = () => new CutShort("JPEG", `it ends at byte ${file.length}, before its last pixel`);
  if (!hasEnd && coefficients !== COEFFICIENTS * (components ?? Number.NaN)) throw cutShort();
  if (components === undefined || scans === 0) throw badImage("the JPEG is damaged: it has no pixel data");
  const decodePixels = components === 4 ? decodeFourInks : decodeWithMozjpeg;

  /** Some cameras and uploads leave the end marker off. The decoder shows whether anything else is missing. */
  async function decodeUnended(): Promise<DecodedImage> {
    try {
      return await decodePixels(Buffer.concat([file, Buffer.of(0xff, MARKER.endOfImage)]));
    } catch (error) {
      throw (error as HanpenError).code === "bad-image" ? cutShort() : error;
    }
  }

  async function decode(): Promise<StoredImage> {
    const image = await (hasEnd ? decodePixels(file) : decodeUnended());
    return { ...image, ...readExif(exif), ...(pixelHeight !== 1 && { pixelHeight }) };
  }
  return { pageCount: 1, decode };
}
