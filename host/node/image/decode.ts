import { statSync } from "node:fs";
import { badImage, badOption, describeValue, HanpenError } from "../../core/errors.js";
import { InputError, inputName, readChunks } from "../input.js";
import { chooseFormat } from "./formats.js";
import { CutShort, type DecodedImage, isLackOfMemory, outOfMemory, type StoredImage } from "./image.js";
import { isQuarterTurn, turnUpright } from "./orientation.js";
import { resample } from "./resample.js";

export type { DecodedImage };

/** A file of one page or several, which are decoded only when asked for. There is nothing to close. */
export interface ImageFile {
  readonly pageCount: number;
  /**
   * A page, counted from 0: upright, with square pixels, and halved if a reader would not take so many. Alpha is kept,
   * for the reader to flatten. A page that is refused does not spoil the others.
   */
  readPage(index: number): Promise<DecodedImage>;
}

export const MAX_IMAGE_FILE_BYTES = 1024 * 1024 * 1024;
/** Enough for a PNG's header, and for a JPEG's behind its thumbnail and colour profile. */
const HEAD_BYTES = [64, 1 << 20];

function prepareForReading(stored: StoredImage): DecodedImage {
  const { width, height, orientation, warning } = stored;
  const resampled = resample(stored);
  const image = turnUpright(resampled, orientation);
  if (resampled.width !== width || resampled.height !== height) {
    image.original = isQuarterTurn(orientation) ? { width: height, height: width } : { width, height };
  }
  return warning === undefined ? image : { ...image, warning };
}

async function reportingMemory<T>(format: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw !(error instanceof HanpenError) && isLackOfMemory(error) ? outOfMemory(format) : error;
  }
}

/** Opens the bytes of a PNG, JPEG, WebP, BMP, TIFF, HEIC, AVIF or PDF file. They must not change while it is in use. */
export async function openImage(bytes: Uint8Array | ArrayBuffer): Promise<ImageFile> {
  const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
  if (!ArrayBuffer.isView(view))
    throw badOption(`an image must be a Uint8Array or an ArrayBuffer, not ${describeValue(bytes)}`);
  const file = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  const { name, open } = chooseFormat(file);
  const { pageCount, decode } = await reportingMemory(name, () => open(file));
  return {
    pageCount,
    async readPage(index) {
      if (!Number.isInteger(index) || index < 0 || index >= pageCount) {
        throw badOption(`the page must be a whole number from 0 to ${pageCount - 1}, not ${describeValue(index)}`);
      }
      return reportingMemory(name, async () => prepareForReading(await decode(index)));
    },
  };
}

/** The first page of a file's bytes. */
export async function decodeImage(bytes: Uint8Array | ArrayBuffer): Promise<DecodedImage> {
  return (await openImage(bytes)).readPage(0);
}

/** Refuses a file for any fault that its first bytes show, such as too many pixels. */
function checkHead(head: Buffer): void {
  try {
    const { checksHead, open } = chooseFormat(head);
    if (checksHead) open(head);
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

/** How messages name a page: by its file, and its number from 1 if the file has several. */
export const pageName = (path: string, index: number, pageCount: number): string =>
  pageCount > 1 ? `${inputName(path)}, page ${index + 1}` : inputName(path);

async function naming<T>(place: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // A fault in reading names the file already.
    if (error instanceof InputError) throw badImage(error.message);
    throw error instanceof HanpenError ? new HanpenError(error.code, `${place}: ${error.message}`) : error;
  }
}

/** Opens a file, or standard input for `-`. Errors name the file and the page. */
export async function openImageFile(path: string): Promise<ImageFile> {
  const open = async () => openImage(await reportingMemory("file", () => readImageBytes(path)));
  const { pageCount, readPage } = await naming(inputName(path), open);
  return { pageCount, readPage: (index) => naming(pageName(path, index, pageCount), () => readPage(index)) };
}

/** The first page of a file, or of standard input for `-`. */
export async function readImageFile(path: string): Promise<DecodedImage> {
  return (await openImageFile(path)).readPage(0);
}
