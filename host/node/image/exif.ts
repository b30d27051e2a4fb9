import type { StoredImage } from "./image.js";

const TAG = { orientation: 0x0112, resolutionAcross: 0x011a, resolutionDown: 0x011b } as const;
const ENTRY_BYTES = 12;
/** What stands before the TIFF structure in a JPEG, and in some WebP files. */
export const EXIF_PREFIX = "Exif\0\0";

/** Reads the TIFF structure that holds EXIF's tags. Those that are absent or damaged are left undefined. */
export function readExif(tiff: Buffer | undefined): Pick<StoredImage, "orientation" | "pixelHeight"> {
  if (tiff === undefined || tiff.length < 8) return {};
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return {};
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES);
  const rationalAt = (at: number): number =>
    at + 8 > tiff.length ? Number.NaN : view.getUint32(at, little) / view.getUint32(at + 4, little);
  let orientation: number | undefined;
  let [across, down] = [Number.NaN, Number.NaN];
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    const tag = view.getUint16(at, little);
    if (tag === TAG.orientation) orientation = view.getUint16(at + 8, little);
    if (tag === TAG.resolutionAcross) across = rationalAt(view.getUint32(at + 8, little));
    if (tag === TAG.resolutionDown) down = rationalAt(view.getUint32(at + 8, little));
  }
  return { orientation, pixelHeight: across / down || undefined };
}
