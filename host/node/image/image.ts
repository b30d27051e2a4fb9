import { badImage, HanpenError } from "../../core/errors.js";
import { checkImageSize, MAX_SIDE } from "../../print/image.js";

/** Shaped like `ImageData`: red, green, blue and straight alpha for each pixel, row by row from the top left. */
export interface DecodedImage {
  data: Uint8ClampedArray;
  width: number;
  height: number;
  /** The size in the file's own pixels, turned upright, if those were too many or not square and have been resampled. */
  original?: { width: number; height: number };
  /** Says what the file holds that the pixels may not show. */
  warning?: string;
}

/** @internal Pixels as a file stores them. */
export interface StoredImage extends DecodedImage {
  /** EXIF's, from 1 to 8. */
  orientation?: number;
  /** The height of a pixel over its width: the resolution across, over the resolution down. */
  pixelHeight?: number;
}

/** @internal A file whose structure has been checked and whose pixels are still compressed. */
export interface EncodedFile {
  pageCount: number;
  decode(page: number): Promise<StoredImage>;
}

/** Wraps a decoder's bytes without copying them. */
export const wrapPixels = (bytes: Uint8Array | Uint8ClampedArray, width: number, height: number): DecodedImage => ({
  data: new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length),
  width,
  height,
});

/** A 200-megapixel camera writes up to 16,384 × 12,288. */
const MAX_STORED_PIXELS = 210_000_000;

/** Refuses a size that is not decoded. Called on a file's header. */
export function checkStoredSize(width: number, height: number): void {
  if (width * height > MAX_STORED_PIXELS || Math.max(width, height) > MAX_SIDE) {
    const limits = `${MAX_STORED_PIXELS / 1e6} megapixels and ${MAX_SIDE} pixels a side`;
    throw badImage(`the image has ${width} × ${height} pixels; the limits are ${limits}`);
  }
  if (width < 1 || height < 1) checkImageSize(width, height);
}

/** The one fault that more bytes could mend. */
export class CutShort extends HanpenError {
  constructor(format: string, place: string) {
    super("bad-image", `the ${format} is cut short: ${place}`);
  }
}

export const outOfMemory = (format: string): HanpenError =>
  new HanpenError("out-of-memory", `not enough memory to decode the ${format}; free some, or scale the image down`);

/** How V8, Node, zlib, libjpeg, libheif and ImageMagick say so. */
const LACK_OF_MEMORY =
  /out of memory|(insufficient|not enough|allocate( Wasm)?) memory|allocation ?(failed|error)|CacheResourcesExhausted|\bOOM\b/i;

export const isLackOfMemory = (error: unknown): boolean => error instanceof Error && LACK_OF_MEMORY.test(error.message);

/** The error for what a decoder threw: the file is blamed only if memory is not to blame. */
export const decodingError = (format: string, error: unknown, cause = (error as Error).message): HanpenError =>
  isLackOfMemory(error) ? outOfMemory(format) : badImage(`the ${format} is damaged: ${cause}`);
