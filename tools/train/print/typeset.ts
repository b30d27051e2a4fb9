// Sets glyphs in a line. A vertical line is set transposed, so that every line runs from left to right.

import { SMALL_KANA } from "../../data/shapes/character-sets.js";
import { coverageAt, type Raster, transposed, upsideDown } from "./raster.js";
import type { Glyph } from "./typefaces.js";

const TURNED = "「」『』()（）[]〈〉《》【】〔〕{}ー—―…~〜～-=→←";
const CORNERED = "、。，．,.";

/** Whether a character lies another way, or in another corner, in a vertical line. */
export const hasVerticalForm = (character: string): boolean => (TURNED + CORNERED).includes(character);

/** The glyph that stands for a character in a vertical line, transposed. */
export function verticalGlyph(character: string, glyph: Glyph, em: number): Glyph {
  const { width, height, left, top, advance } = glyph;
  if (TURNED.includes(character)) return { ...upsideDown(glyph), left, top: em - top - height, advance };
  const upright = { ...transposed(glyph), left: top, top: left + (em - advance) / 2, advance: em };
  // Taiwan's marks stand in the middle either way.
  if (CORNERED.includes(character) && top > 0.55 * em) return { ...upright, left: 0.08 * em, top: 0.92 * em - width };
  if (SMALL_KANA.includes(character)) return { ...upright, left: top - 0.12 * em, top: upright.top + 0.1 * em };
  return upright;
}

/** How a glyph departs from its font's design. */
export interface Distortion {
  scaleX: number;
  scaleY: number;
  /** The shift in x for each pixel of y, and the other way about. */
  slant: number;
  rise: number;
  /** The share of its size by which the glyph's middle moves while its edges stay. */
  bulgeX: number;
  bulgeY: number;
}

export const UNDISTORTED: Distortion = { scaleX: 1, scaleY: 1, slant: 0, rise: 0, bulgeX: 0, bulgeY: 0 };

/** Adds a glyph's ink to a raster, centred on (x, y). */
export function stamp(target: Raster, glyph: Raster, x: number, y: number, distortion = UNDISTORTED): void {
  const { scaleX, scaleY, slant, rise, bulgeX, bulgeY } = distortion;
  const [halfWidth, halfHeight] = [glyph.width / 2, glyph.height / 2];
  const reachX = scaleX * halfWidth + Math.abs(slant) * halfHeight + 1;
  const reachY = scaleY * halfHeight + Math.abs(rise) * halfWidth + 1;
  const [left, right] = [Math.max(0, Math.floor(x - reachX)), Math.min(target.width, x + reachX)];
  const [bendX, bendY] = [(2 * bulgeX) / halfWidth, (2 * bulgeY) / halfHeight];
  for (let row = Math.max(0, Math.floor(y - reachY)); row < Math.min(target.height, y + reachY); row++) {
    for (let column = left; column < right; column++) {
      const dx = column + 0.5 - x;
      const dy = row + 0.5 - y;
      const u = (dx - slant * dy) / scaleX;
      const v = (dy - rise * dx) / scaleY;
      const sourceX = halfWidth - 0.5 + u + bendX * (u * u - halfWidth * halfWidth);
      const sourceY = halfHeight - 0.5 + v + bendY * (v * v - halfHeight * halfHeight);
      const ink = coverageAt(glyph, sourceX, sourceY);
      if (ink > 0) target.data[row * target.width + column] += ink;
    }
  }
}

export function fillRectangle(target: Raster, x: number, y: number, width: number, height: number, ink = 255): void {
  const [left, right] = [x, x + width].map((edge) => Math.max(0, Math.min(target.width, Math.round(edge))));
  for (let row = Math.max(0, Math.round(y)); row < Math.min(target.height, Math.round(y + height)); row++) {
    target.data.fill(ink, row * target.width + left, row * target.width + right);
  }
}
