// TIFF, HEIC and AVIF, through the libtiff and libheif in ImageMagick's WASM build.

import type { IMagickImage, MagickError } from "@imagemagick/magick-wasm";
import { badImage, HanpenError } from "../../core/errors.js";
import { checkStoredSize, decodingError, type EncodedFile, type StoredImage, wrapPixels } from "./image.js";
import { compileModule, importOptional } from "./libraries.js";

type Magick = typeof import("@imagemagick/magick-wasm");
type Format = "TIFF" | "HEIC" | "AVIF";

const PACKAGE = "@imagemagick/magick-wasm";
/** Pixels are copied out this many at a time, so that the WASM memory need not hold them twice. */
const BAND_PIXELS = 1 << 22;
/** Of libtiff's warnings, those of its decompressors. The others are about tags. */
const LOST_PIXELS = /Decode|JPEGLib/;

/** The package keeps one instance for the process. */
let started: Promise<void> | undefined;

async function loadMagick(format: Format): Promise<Magick> {
  const magick = await importOptional(PACKAGE, format, () => import("@imagemagick/magick-wasm"));
  started ??= magick.initializeImageMagick(compileModule(`${PACKAGE}/magick.wasm`));
  await started;
  return magick;
}

/** ImageMagick ends a message with a temporary file's name and a place in its source, and may leave it in CamelCase. */
const causeOf = ({ message }: Error): string =>
  message
    .replace(/\.?\s*(\(\d+\.\d+\) )?(`|@ ).*/s, "")
    .replace(/^: /, "")
    .replace(/^[A-Za-z]+$/, (name) => name.replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));

function explaining<T>(format: Format, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof HanpenError) throw error;
    const cause = causeOf(error as Error);
    if (/not (supported|configured|implemented)|unsupported/i.test(cause)) {
      throw badImage(`this kind of ${format} is not read: ${cause}`);
    }
    throw decodingError(format, error, cause);
  }
}

function copyPixels(image: IMagickImage): Uint8Array {
  const { width, height } = image;
  const data = new Uint8Array(4 * width * height);
  const bandRows = Math.ceil(BAND_PIXELS / width);
  image.getPixels((pixels) => {
    for (let top = 0; top < height; top += bandRows) {
      const band = pixels.toByteArray(0, top, width, Math.min(bandRows, height - top), "RGBA");
      if (!band) throw new Error("out of memory");
      data.set(band, 4 * width * top);
    }
  });
  return data;
}

/** libheif applies a file's own rotation and mirroring, which EXIF's then repeats. Some encoders write EXIF's alone. */
function orientationOfHeif(file: Buffer, image: IMagickImage): number | undefined {
  const orientation = Number(image.getAttribute("exif:Orientation"));
  if (!(orientation > 1)) return undefined;
  const text = file.toString("latin1");
  const at = text.search(/.{4}iprp.{4}ipco/s);
  return at < 0 || /irot|imir/.test(text.slice(at, at + file.readUInt32BE(at))) ? undefined : orientation;
}

/** The format is named, so that none of ImageMagick's other readers ever sees a file. */
export async function openWithMagick(file: Buffer, format: Format): Promise<EncodedFile> {
  const { ColorSpace, MagickImage, MagickImageCollection, MagickReadSettings } = await loadMagick(format);
  const frames = explaining(format, () =>
    MagickImageCollection.use((images) => {
      images.ping(file, new MagickReadSettings({ format }));
      return Array.from(images, (image, frameIndex) => {
        const isThumbnail = image.getAttribute("tiff:subfiletype") === "REDUCEDIMAGE";
        return { frameIndex, width: image.width, height: image.height, isThumbnail };
      });
    }),
  );
  if (frames.length === 0) throw badImage(`the ${format} is damaged: it has no image`);
  const pages = frames.every(({ isThumbnail }) => isThumbnail) ? frames : frames.filter((each) => !each.isThumbnail);

  function decode(page: number): StoredImage {
    const { frameIndex, width, height } = pages[page];
    checkStoredSize(width, height);
    const image = MagickImage.create();
    const complaints: MagickError[] = [];
    image.onWarning = ({ error }) => complaints.push(error, ...error.relatedErrors);
    try {
      image.read(file, new MagickReadSettings({ format, frameIndex, frameCount: 1 }));
      if (image.colorSpace !== ColorSpace.Gray) image.colorSpace = ColorSpace.sRGB;
      const lost = complaints.find(({ message }) => LOST_PIXELS.test(message));
      return {
        ...wrapPixels(copyPixels(image), image.width, image.height),
        orientation: format === "TIFF" ? image.orientation : orientationOfHeif(file, image),
        pixelHeight: image.density.x / image.density.y,
        warning: lost && `part of the ${format} is damaged, and text may be lost: ${causeOf(lost)}`,
      };
    } finally {
      image.dispose();
    }
  }
  return { pageCount: pages.length, decode: async (page) => explaining(format, () => decode(page)) };
}
