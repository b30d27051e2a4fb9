// Simulated printing and scanning of single characters.

import type { PrintKernel } from "../../../../host/print/kernel.js";
import { loadImage } from "../../../../host/print/load-image.js";
import { cropCharacter } from "../../../../host/print/templates/crop.js";
import { describeGlyph, type TemplateKernel } from "../../../../host/print/templates/kernel.js";
import type { Random } from "../../../common/random.js";
import { type Degradation, degrade, NO_DEGRADATION } from "../degrade.js";
import { blankRaster, type Raster } from "../raster.js";
import { stamp, UNDISTORTED } from "../typeset.js";

const MARGIN = 4;
/** In cells of 8 pixels: wider than any glyph. */
const PAPER_RADIUS = 8;
/** The standard deviation of a page's turn on the glass, in radians: a third of a degree. */
const TURN = 0.006;

/** A black and white image with blur, noise and a threshold of its own. */
const exposure = (random: Random): Degradation => ({
  ...NO_DEGRADATION,
  blur: random.between(0.15, 0.3),
  noise: random.between(8, 16),
  threshold: random.between(70, 110),
});

/** The glyph falls anywhere between the pixels, slightly turned. (x, y) is its centre. */
function lay(glyph: Raster, random: Random): { page: Raster; x: number; y: number } {
  const page = blankRaster(glyph.width + 2 * MARGIN, glyph.height + 2 * MARGIN);
  const turn = random.normal(TURN);
  const [x, y] = [page.width / 2 + random.next(), page.height / 2 + random.next()];
  stamp(page, glyph, x, y, { ...UNDISTORTED, slant: turn, rise: -turn });
  return { page, x, y };
}

/** An image of 1 for ink and 0 for paper. With `copied`, the page goes through a photocopier first. */
export function scan(glyph: Raster, copied: boolean, random: Random): Raster {
  let { page } = lay(glyph, random);
  if (copied) page = degrade(page, exposure(random), random);
  const image = degrade(page, exposure(random), random);
  for (let at = 0; at < image.data.length; at++) image.data[at] &= 1;
  return image;
}

/** A grey scan at `scale`, at most 1, cropped and binarised as the reader does it. */
export function cropScan(kernel: PrintKernel, glyph: Raster, scale: number, random: Random): Uint8Array {
  const { page, x, y } = lay(glyph, random);
  const image = degrade(page, { ...NO_DEGRADATION, scale, blur: 0.15, noise: 4 }, random);
  for (let at = 0; at < image.data.length; at++) image.data[at] = 255 - image.data[at];
  loadImage(kernel, image);
  kernel.findPaper(PAPER_RADIUS);
  const [left, right] = [-1, 1].map((side) => scale * (x + (side * glyph.width) / 2));
  const [top, bottom] = [-1, 1].map((side) => scale * (y + (side * glyph.height) / 2));
  return cropCharacter(kernel, { left, top, right, bottom }, 0);
}

export const bitmapOf = ({ data }: Raster): Uint8Array => new Uint8Array(data.buffer);

export const codesOf = (kernel: TemplateKernel, image: Raster): Uint8Array | undefined =>
  describeGlyph(kernel, bitmapOf(image), image.width, image.height);
