import { badImage } from "../../core/errors.js";
import { CutShort, checkStoredSize, decodingError, type EncodedFile, type StoredImage, wrapPixels } from "./image.js";

/** Where the fields are, in the file's header and the Windows information header that follows it. */
const FIELD = { fileSize: 2, infoSize: 14, width: 18, height: 22, depth: 28, compression: 30, across: 38, down: 42 };
const INFO_BYTES = 40;
const COMPRESSION = { none: 0, runLength8: 1, runLength4: 2 };

/** Most BMP files have no alpha, and the decoder then leaves that byte at 0. */
function fillAbsentAlpha(data: Uint8Array): void {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 0) return;
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
}

/** The colour masks of the longer headers do not count in an uncompressed file, but the decoder would use them. */
function withoutUnusedMasks(file: Buffer): Buffer {
  const isPlain = file.readUInt32LE(FIELD.compression) === COMPRESSION.none;
  if (!isPlain || ![16, 32].includes(file.readUInt16LE(FIELD.depth))) return file;
  const copy = Buffer.from(file);
  copy.writeUInt32LE(INFO_BYTES, FIELD.infoSize);
  return copy;
}

export function openBmp(file: Buffer): EncodedFile {
  const cutShort = () => new CutShort("BMP", `it ends at byte ${file.length}`);
  if (file.length < FIELD.infoSize + INFO_BYTES) throw cutShort();
  if (file.readUInt32LE(FIELD.infoSize) < INFO_BYTES) throw badImage("OS/2 BMP is not read; save it as a PNG");
  checkStoredSize(file.readInt32LE(FIELD.width), Math.abs(file.readInt32LE(FIELD.height)));
  // Writers often get the file's size wrong, so it counts only where nothing else shows that pixels are missing.
  const isShort = file.length < file.readUInt32LE(FIELD.fileSize);
  const isRunLength = [COMPRESSION.runLength8, COMPRESSION.runLength4].includes(file.readUInt32LE(FIELD.compression));
  if (isShort && isRunLength) throw cutShort();

  async function decode(): Promise<StoredImage> {
    const bmp = await import("bmp-ts");
    try {
      const options = { toRGBA: true, maxResolutionInMP: Infinity };
      const { data, width, height } = bmp.decode(withoutUnusedMasks(file), options);
      fillAbsentAlpha(data);
      const pixelHeight = file.readUInt32LE(FIELD.across) / file.readUInt32LE(FIELD.down);
      return { ...wrapPixels(data, width, height), pixelHeight };
    } catch (error) {
      throw isShort ? cutShort() : decodingError("BMP", error);
    }
  }
  return { pageCount: 1, decode };
}
