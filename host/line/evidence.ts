// How much a group of strokes looks like one whole character of its row, by a small learned function.

import { clamp } from "../core/statistics.js";
import type { Glyph } from "./glyphs.js";
import type { Cut, Group } from "./groups.js";

export const FEATURES = 25;
export const HIDDEN_UNITS = 16;

const gapFeature = (gap: number): number => 4 * clamp(gap, -0.3, 0.4);

const features = new Float64Array(FEATURES);

/** Figures of about -2 to 2. The array is reused by the next call. */
export function describeGroup(group: Group, cuts: readonly Cut[], glyph: Glyph, vertical: boolean): Float64Array {
  const before = cuts[group.from];
  const after = cuts[group.to];
  const along = Math.min(group.along, 2);
  const odds = clamp(glyph.odds - 8, -16, 12) / 6;
  const best = glyph.candidates[0].text.charCodeAt(0);
  const isKana = best >= 0x3041 && best <= 0x30ff;
  const isSyllable = best >= 0xac00 && best <= 0xd7a3;
  let at = 0;
  features[at++] = 1;
  features[at++] = odds;
  // Summed along a path, this changes little with a writer's neatness.
  features[at++] = odds * along;
  features[at++] = glyph.candidates[0].score;
  features[at++] = clamp(glyph.misfit, 0, 15) / 5;
  features[at++] = 3 * (along - 0.8);
  features[at++] = 3 * (Math.min(group.across, 1.5) - 0.8);
  features[at++] = 4 * clamp(group.offset, -0.5, 0.5);
  features[at++] = 4 * Math.min(Math.abs(group.offset), 0.5);
  features[at++] = 2 / glyph.strokes.length;
  features[at++] = Math.log(glyph.strokes.length / 5);
  features[at++] = gapFeature(before.gap);
  features[at++] = gapFeature(after.gap);
  features[at++] = gapFeature(group.widestInside);
  features[at++] = 2 * clamp(before.leapAlong, -1, 1);
  features[at++] = 2 * clamp(before.leapAcross, -1, 1);
  features[at++] = 2 * clamp(after.leapAlong, -1, 1);
  features[at++] = 2 * clamp(after.leapAcross, -1, 1);
  features[at++] = 4 * Math.min(before.openness + after.openness, 1) - 1;
  features[at++] = Number(before.gap === Infinity);
  features[at++] = Number(after.gap === Infinity);
  features[at++] = Number(vertical);
  features[at++] = Number(isKana);
  features[at++] = Number(isSyllable);
  // Letters, digits, marks and lone jamo.
  features[at++] = Number((best < 0x3400 && !isKana) || best >= 0xff00);
  return features;
}

/** One row of the weights times the features. */
export function rowSum(weights: Float64Array, row: number, values: Float64Array): number {
  let sum = 0;
  for (let i = 0, at = row * FEATURES; i < FEATURES; i++, at++) sum += weights[at] * values[i];
  return sum;
}

/**
 * A group's part of its path's log probability. `weights` has a row for each hidden unit, and a last, linear one.
 * The units are rectified, and count for and against by turns.
 */
export function weighEvidence(values: Float64Array, weights: Float64Array): number {
  let score = rowSum(weights, HIDDEN_UNITS, values);
  for (let unit = 0; unit < HIDDEN_UNITS; unit += 2) {
    score += Math.max(rowSum(weights, unit, values), 0) - Math.max(rowSum(weights, unit + 1, values), 0);
  }
  return score;
}
