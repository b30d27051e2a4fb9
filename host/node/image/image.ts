import { HanpenError } from "../../core/errors.js";

/** Shaped like `ImageData`: red, green, blue and straight alpha for each pixel, row by row from the top left. */
export interface DecodedImage {
  data: Uint8ClampedArray;
  width: number;
  height: number;
}

/** Wraps a decoder's bytes without copying them. */
export const wrapPixels = (bytes: Uint8Array | Uint8ClampedArray, width: number, height: number): DecodedImage => ({
  data: new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length),
  width,
  height,
});

/** @internal A file whose structure has been checked and whose pixels are still compressed. */
export interface EncodedImage {
  /** The TIFF structure that holds the EXIF tags, if there is one. */
  exif: Buffer | undefined;
  /** The pixels as they are stored, before EXIF turns them. */
  decode(): Promise<DecodedImage>;
}

/** The one fault that more bytes could mend. */
export class CutShort extends HanpenError {
  constructor(format: string, place: string) {
    super("bad-image", `the ${format} is cut short: ${place}`);
  }
}
