// The skew is the angle with the sharpest projection profile. Each paragraph has a profile of its own,
// since the lines of two columns need not be level with each other.

import { boundsOf, longSide } from "../../core/box.js";
import { cluster } from "./clusters.js";
import type { Component } from "./components.js";
import { Grid } from "./grid.js";

const DEGREE = Math.PI / 180;
const MAX_SKEW = 15 * DEGREE;
const STEPS = [0.6 * DEGREE, 0.15 * DEGREE, 0.05 * DEGREE];
const MAX_COMPONENTS = 3000;
const BINS_A_CHARACTER = 6;
/** In characters: the sizes of the components that are projected. */
const [SMALLEST_GLYPH, LARGEST_GLYPH] = [0.35, 4];

/** For each component: x and y from its paragraph's centre, half its width and height, and the bin of that centre. */
function layOut(paragraphs: readonly Component[][], scale: number): { fields: Float32Array; binCount: number } {
  const fields: number[] = [];
  let binCount = 0;
  for (const components of paragraphs) {
    const bounds = boundsOf(components);
    const reach = Math.ceil(0.7 * scale * longSide(bounds)) + 3;
    for (const { left, top, right, bottom } of components) {
      const [x, y] = [left + right - bounds.left - bounds.right, top + bottom - bounds.top - bounds.bottom];
      fields.push(...[x, y, right - left, bottom - top].map((twice) => (scale * twice) / 2), binCount + reach);
    }
    binCount += 2 * reach;
  }
  return { fields: Float32Array.from(fields), binCount };
}

/** Whole paragraphs, or their first components, from the longest down. */
function sampleOf(paragraphs: readonly Component[][]): Component[][] {
  const sample: Component[][] = [];
  let room = MAX_COMPONENTS;
  for (const components of paragraphs.filter(({ length }) => length > 2).sort((a, b) => b.length - a.length)) {
    if (room > 0) sample.push(components.slice(0, MAX_COMPONENTS / 2));
    room -= Math.min(components.length, MAX_COMPONENTS / 2);
  }
  return sample;
}

/** In radians, clockwise. `size` is that of the typical character. */
export function findSkew(components: readonly Component[], size: number): number {
  const glyphs = components.filter(
    (component) => longSide(component) > SMALLEST_GLYPH * size && longSide(component) < LARGEST_GLYPH * size,
  );
  const { fields, binCount } = layOut(
    sampleOf(cluster(glyphs, new Grid(glyphs, 2 * size), 1)),
    BINS_A_CHARACTER / size,
  );
  const changes = new Float32Array(binCount);

  function addEdge(place: number, weight: number): void {
    const bin = place | 0;
    changes[bin] += weight * (bin + 1 - place);
    changes[bin + 1] += weight * (place - bin);
  }

  /** `side` is 0 for the profile of vertical lines, and 1 for horizontal. */
  function sharpness(towardX: number, towardY: number, side: number): number {
    changes.fill(0);
    for (let at = 0; at < fields.length; at += 5) {
      const middle = fields[at + 4] + fields[at] * towardX + fields[at + 1] * towardY;
      addEdge(middle - fields[at + 2 + side], fields[at + 3 - side]);
      addEdge(middle + fields[at + 2 + side], -fields[at + 3 - side]);
    }
    // Squaring the slopes of the profile, and not its heights, leaves out the outline of the whole.
    let sum = 0;
    for (let bin = 2; bin < changes.length; bin++) {
      const slope = changes[bin] + 2 * changes[bin - 1] + changes[bin - 2];
      sum += slope * slope;
    }
    return sum;
  }

  const merit = (angle: number): number =>
    sharpness(Math.cos(angle), Math.sin(angle), 0) + sharpness(-Math.sin(angle), Math.cos(angle), 1);
  const level = merit(0);
  let [best, bestMerit, range] = [0, level, MAX_SKEW];
  for (const step of STEPS) {
    for (let centre = best, offset = -range; offset <= range + step / 2; offset += step) {
      const tried = merit(centre + offset);
      if (tried > bestMerit) [best, bestMerit] = [centre + offset, tried];
    }
    range = step;
  }
  // Few components line up by chance at some angle or other.
  const count = fields.length / 5;
  return count >= 8 && bestMerit > level * (1.002 + 3 / count) ? best : 0;
}
