import { inflateSync } from "node:zlib";
import { badImage } from "../../core/errors.js";
import { crc32 } from "../../core/pack/crc32.js";
import { readExif } from "./exif.js";
import { CutShort, checkStoredSize, decodingError, type EncodedFile, type StoredImage, wrapPixels } from "./image.js";

const SIGNATURE_BYTES = 8;
/** Length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
const HEADER_BYTES = 13;
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS: Record<number, number[]> = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
/** The first column and row of each pass, and its steps across and down. */
const ADAM7_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const SINGLE_PASS = [[0, 0, 1, 1]];
/** The others are left out before decoding, so that damaged metadata does not cost a readable page. */
const PIXEL_CHUNKS = new Set(["IHDR", "PLTE", "tRNS", "IDAT", "IEND"]);

interface Chunk {
  type: string;
  body: Buffer;
  /** With its frame. */
  whole: Buffer;
}

function* readChunks(file: Buffer): Generator<Chunk> {
  for (let at = SIGNATURE_BYTES, type = ""; type !== "IEND"; ) {
    if (at + 8 > file.length) throw new CutShort("PNG", `it ends at byte ${file.length}, before its IEND chunk`);
    type = file.toString("latin1", at + 4, at + 8);
    if (!/^[A-Za-z]{4}$/.test(type)) throw badImage(`the PNG is damaged: no chunk starts at byte ${at}`);
    const end = at + CHUNK_FRAME_BYTES + file.readUInt32BE(at);
    if (end > file.length) throw new CutShort("PNG", `it ends at byte ${file.length}, inside its ${type} chunk`);
    if (PIXEL_CHUNKS.has(type) && crc32(file.subarray(at + 4, end - 4)) !== file.readUInt32BE(end - 4))
      throw badImage(`the PNG is damaged: the ${type} chunk at byte ${at} fails its checksum`);
    yield { type, body: file.subarray(at + 8, end - 4), whole: file.subarray(at, end) };
    at = end;
  }
}

/** Checks the header, and gives the size of the inflated data that it calls for. */
function inflatedSize({ type, body }: Chunk): number {
  if (type === "CgBI")
    throw badImage("this is Apple's CgBI variant of PNG, which is not read; save it as a standard PNG");
  if (type !== "IHDR" || body.length !== HEADER_BYTES) throw badImage("the PNG is damaged: it has no header");
  const [width, height] = [body.readUInt32BE(0), body.readUInt32BE(4)];
  const [depth, colourType, , , interlace] = body.subarray(8);
  checkStoredSize(width, height);
  if (!DEPTHS[colourType]?.includes(depth))
    throw badImage(`the PNG is damaged: there is no colour type ${colourType} of depth ${depth}`);
  let size = 0;
  for (const [left, top, across, down] of interlace ? ADAM7_PASSES : SINGLE_PASS) {
    const columns = Math.ceil((width - left) / across);
    const rows = Math.ceil((height - top) / down);
    if (columns > 0) size += rows * (1 + Math.ceil((columns * CHANNELS[colourType] * depth) / 8));
  }
  return size;
}

/** pngjs inflates interlaced data without bound, and pads short data with whatever memory held. */
function checkCompressedData(chunks: readonly Chunk[], size: number): void {
  const compressed = Buffer.concat(chunks.filter(({ type }) => type === "IDAT").map(({ body }) => body));
  if (compressed.length === 0) throw badImage("the PNG is damaged: it has no pixel data");
  let length: number;
  try {
    length = inflateSync(compressed, { maxOutputLength: size, chunkSize: Math.max(size + 1, 1024) }).length;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause =
      code === "ERR_BUFFER_TOO_LARGE"
        ? `expands past the ${size} bytes that its header calls for`
        : `does not inflate (${message})`;
    throw decodingError("PNG", error, `its pixel data ${cause}`);
  }
  if (length < size) throw new CutShort("PNG", `it holds ${length} of its ${size} bytes of pixel data`);
}

export function openPng(file: Buffer): EncodedFile {
  const chunks: Chunk[] = [];
  let size: number | undefined;
  let exif: Buffer | undefined;
  let pixelHeight: number | undefined;
  for (const chunk of readChunks(file)) {
    if (size === undefined) size = inflatedSize(chunk);
    else if (chunk.type === "IHDR") throw badImage("the PNG is damaged: it has two headers");
    if (chunk.type === "eXIf") exif ??= chunk.body;
    if (chunk.type === "pHYs" && chunk.body.length >= 8)
      pixelHeight = chunk.body.readUInt32BE(0) / chunk.body.readUInt32BE(4);
    if (PIXEL_CHUNKS.has(chunk.type)) chunks.push(chunk);
  }

  async function decode(): Promise<StoredImage> {
    checkCompressedData(chunks, size as number);
    const { PNG } = await import("pngjs");
    const essentials = Buffer.concat([file.subarray(0, SIGNATURE_BYTES), ...chunks.map(({ whole }) => whole)]);
    try {
      // readChunks has verified the checksums.
      const { data, width, height } = PNG.sync.read(essentials, { checkCRC: false });
      return { ...wrapPixels(data, width, height), orientation: readExif(exif).orientation, pixelHeight };
    } catch (error) {
      throw decodingError("PNG", error);
    }
  }
  return { pageCount: 1, decode };
}
