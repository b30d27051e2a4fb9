import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { badImage } from "../../core/errors.js";
import { checkImageSize } from "../../print/image.js";
import { CutShort, type DecodedImage, type EncodedImage, wrapPixels } from "./image.js";

const MARKER = { startOfScan: 0xda, endOfImage: 0xd9, exif: 0xe1 } as const;
/** Baseline, extended and progressive frames, all Huffman-coded. */
const READABLE_FRAMES = [0xc0, 0xc1, 0xc2];
const EXIF_PREFIX = "Exif\0\0";
/** Encoders write about ten. Each one costs a pass over the whole image, however few bytes it has. */
const MAX_SCANS = 100;
/** libjpeg warns of these and paints the rest of the image grey, which would silently lose text. */
const LOST_DATA = /premature end|bad Huffman code|instead of RST/i;

const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
/** Stuffed zeros, fill bytes, restarts and the start of the image have no length or body. */
const standsAlone = (marker: number): boolean => marker <= 1 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8);

/** The segments up to the end-of-image marker, skipping the coded pixels between them. */
function* readSegments(file: Buffer): Generator<{ marker: number; body: Buffer }> {
  for (let at = 2; ; ) {
    at = file.indexOf(0xff, at) + 1;
    if (at === 0 || at >= file.length) break;
    const marker = file[at];
    if (marker === MARKER.endOfImage) return;
    if (standsAlone(marker)) continue;
    if (at + 3 > file.length) break;
    const end = at + 1 + file.readUInt16BE(at + 1);
    if (end > file.length) break;
    yield { marker, body: file.subarray(at + 3, end) };
    at = end;
  }
  throw new CutShort("JPEG", `it ends at byte ${file.length}, before its end marker`);
}

/** Checks a frame header, and gives its number of colour components. */
function readFrame(marker: number, body: Buffer): number {
  if (body.length < 6) throw badImage("the JPEG is damaged: its frame header is too short");
  checkImageSize(body.readUInt16BE(3), body.readUInt16BE(1));
  const kind = marker > 0xc8 ? "arithmetic-coded" : marker === 0xc3 ? "lossless" : "hierarchical";
  if (!READABLE_FRAMES.includes(marker)) throw badImage(`${kind} JPEG is not read; save it as a common JPEG or a PNG`);
  if (body[0] !== 8) throw badImage(`${body[0]}-bit JPEG is not read; save it as an 8-bit JPEG or a PNG`);
  return body[5];
}

let mozjpeg: WebAssembly.Module | undefined;

/** Each image gets an instance of its own: a failure ends one, and its memory never shrinks. */
async function decodeWithMozjpeg(file: Buffer): Promise<DecodedImage> {
  const { default: instantiate } = await import("@jsquash/jpeg/codec/dec/mozjpeg_dec.js");
  const wasm = createRequire(import.meta.url).resolve("@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm");
  mozjpeg ??= new WebAssembly.Module(readFileSync(wasm));
  const complaints: string[] = [];
  const codec = await instantiate({
    noInitialRun: true,
    printErr: (line: string) => complaints.push(line),
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(mozjpeg as WebAssembly.Module, imports);
      done(instance);
      return instance.exports;
    },
  });
  let image: DecodedImage | null = null;
  try {
    image = codec.decode(file as Uint8Array<ArrayBuffer>, false);
  } catch (error) {
    if (complaints.length === 0) complaints.push((error as Error).message);
  }
  if (image && !complaints.some((line) => LOST_DATA.test(line)))
    return wrapPixels(image.data, image.width, image.height);
  throw badImage(`the JPEG is damaged: ${complaints.at(-1)?.replace("Corrupt JPEG data: ", "")}`);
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
    throw badImage(`the CMYK JPEG cannot be read: ${(error as Error).message}`);
  }
}

export function openJpeg(file: Buffer): EncodedImage {
  let components: number | undefined;
  let exif: Buffer | undefined;
  let scans = 0;
  for (const { marker, body } of readSegments(file)) {
    if (isFrame(marker)) {
      if (components !== undefined) throw badImage("the JPEG is damaged: it has two frame headers");
      components = readFrame(marker, body);
    } else if (marker === MARKER.exif && body.toString("latin1", 0, EXIF_PREFIX.length) === EXIF_PREFIX) {
      exif ??= body.subarray(EXIF_PREFIX.length);
    } else if (marker === MARKER.startOfScan && ++scans > MAX_SCANS) {
      throw badImage(`the JPEG has more than the limit of ${MAX_SCANS} scans`);
    }
  }
  if (components === undefined || scans === 0) throw badImage("the JPEG is damaged: it has no pixel data");
  return { exif, decode: () => (components === 4 ? decodeFourInks : decodeWithMozjpeg)(file) };
}
