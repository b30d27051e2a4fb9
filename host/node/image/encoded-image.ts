import { HanpenError } from "../../core/errors.js";
import type { DecodedImage } from "./decoded-image.js";

/** A file whose structure has been checked and whose pixels are still compressed. */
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
