import type { WebPModule } from "@jsquash/webp/codec/dec/webp_dec.js";
import { badImage } from "../../core/errors.js";
import { EXIF_PREFIX, readExif } from "./exif.js";
import { CutShort, checkStoredSize, type EncodedFile, outOfMemory, type StoredImage, wrapPixels } from "./image.js";
import { startCodec } from "./libraries.js";

const [RIFF_HEADER_BYTES, CHUNK_HEADER_BYTES] = [12, 8];

/** The body of the first chunk of each type. */
function readChunks(file: Buffer): Map<string, Buffer> {
  const length = CHUNK_HEADER_BYTES + file.readUInt32LE(4);
  if (length > file.length) throw new CutShort("WebP", `it ends at byte ${file.length} of ${length}`);
  const chunks = new Map<string, Buffer>();
  for (let at = RIFF_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length; ) {
    const [type, size] = [file.toString("latin1", at, at + 4), file.readUInt32LE(at + 4)];
    at += CHUNK_HEADER_BYTES;
    if (!chunks.has(type)) chunks.set(type, file.subarray(at, at + size));
    at += size + (size % 2);
  }
  return chunks;
}

/** From the header of a lossy or a lossless bitstream. */
function readSize(chunks: ReadonlyMap<string, Buffer>): [width: number, height: number] {
  const [lossy, lossless] = [chunks.get("VP8 "), chunks.get("VP8L")];
  if (lossy && lossy.length >= 10) return [lossy.readUInt16LE(6) & 0x3fff, lossy.readUInt16LE(8) & 0x3fff];
  if (!lossless || lossless.length < 5) throw badImage("the WebP is damaged: it has no pixel data");
  const bits = lossless.readUInt32LE(1);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

export function openWebp(file: Buffer): EncodedFile {
  const chunks = readChunks(file);
  if (chunks.has("ANIM")) throw badImage("animated WebP is not read; save a frame of it");
  checkStoredSize(...readSize(chunks));
  const exif = chunks.get("EXIF");
  const isPrefixed = exif?.toString("latin1", 0, EXIF_PREFIX.length) === EXIF_PREFIX;

  async function decode(): Promise<StoredImage> {
    const { default: factory } = await import("@jsquash/webp/codec/dec/webp_dec.js");
    const codec = await startCodec<WebPModule>(factory, "@jsquash/webp/codec/dec/webp_dec.wasm");
    let image: ImageData | null = null;
    try {
      image = codec.exports.decode(file as Uint8Array<ArrayBuffer>);
    } catch (error) {
      if (!codec.isStarved()) throw error;
    }
    if (codec.isStarved()) throw outOfMemory("WebP");
    if (!image) throw badImage("the WebP is damaged: its pixel data does not decode");
    const tags = readExif(exif?.subarray(isPrefixed ? EXIF_PREFIX.length : 0));
    return { ...wrapPixels(image.data, image.width, image.height), ...tags };
  }
  return { pageCount: 1, decode };
}
