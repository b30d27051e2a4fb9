// Over-segmentation: a line may be cut at every gap, and at minima of its projection profile.
// Lengths are in slices, the columns of the normalised line image.

import type { Span } from "../core/box.js";

export interface Cut {
  /** Where the ink before it ends, and where the ink after it starts: the same, unless it is a gap. */
  previous: number;
  next: number;
  /** How much ink it goes through, from 0 to 1. */
  ink: number;
}

/** In grey levels of ink: a slice with no point this dark is empty. */
const INK_LEVEL = 72;
/** A local minimum of density is a cut if it is this far below the density on both sides, within the reach. */
const MIN_DIP = 0.04;
const DIP_REACH = 4;
const MIN_PIECE = 3;
/** A longer piece is cut at its thinnest, dip or not. */
const LONGEST_PIECE = 17;
/** No character is longer. */
export const LONGEST_SPAN = 38;
/** A slice's density, about 0 to 1, is its peak of ink over the first of these plus its sum over the second. */
const [FULL_PEAK, FULL_SUM] = [512, 6000];

function dipsWithin(density: Float32Array, start: number, end: number): number[] {
  const dips: number[] = [];
  for (let at = start + 2; at < end - 2; at++) {
    if (density[at] >= density[at - 1] || density[at] > density[at + 1]) continue;
    let [before, after] = [0, 0];
    for (let away = 1; away <= DIP_REACH; away++) {
      if (at - away >= start) before = Math.max(before, density[at - away]);
      if (at + away < end) after = Math.max(after, density[at + away]);
    }
    if (Math.min(before, after) - density[at] < MIN_DIP) continue;
    const last = dips.length - 1;
    if (last < 0 || at - dips[last] >= MIN_PIECE) dips.push(at);
    else if (density[at] < density[dips[last]]) dips[last] = at;
  }
  return dips;
}

/** Adds the cuts that keep every piece from `start` to `end` short. */
function forceCuts(density: Float32Array, start: number, end: number, places: number[]): void {
  for (let from = start; end - from > LONGEST_PIECE; ) {
    let thinnest = Math.min(from + LONGEST_PIECE - 2, end - 5);
    for (let at = thinnest - 1; at >= from + 5; at--) if (density[at] < density[thinnest]) thinnest = at;
    places.push(thinnest);
    from = thinnest;
  }
}

/** The cuts of a strip, in order. The first lies before all its ink and the last after; a blank strip has none. */
export function findCuts(profile: Uint16Array): Cut[] {
  const count = profile.length / 2;
  const density = new Float32Array(count);
  for (let at = 0; at < count; at++) density[at] = profile[2 * at] / FULL_PEAK + profile[2 * at + 1] / FULL_SUM;
  const cuts: Cut[] = [];
  let previous = 0;
  for (let start = 0; start < count; start++) {
    if (profile[2 * start] < INK_LEVEL) continue;
    let end = start + 1;
    while (end < count && profile[2 * end] >= INK_LEVEL) end++;
    cuts.push({ previous, next: start, ink: 0 });
    const places: number[] = [];
    for (const dip of [...dipsWithin(density, start, end), end]) {
      forceCuts(density, places.at(-1) ?? start, dip, places);
      if (dip < end) places.push(dip);
    }
    for (const at of places) {
      // The thinnest slice goes with whichever side it resembles.
      const edge = density[at - 1] < density[at + 1] ? at : at + 1;
      cuts.push({ previous: edge, next: edge, ink: Math.min(density[at], 1) });
    }
    previous = start = end;
  }
  if (cuts.length > 0) cuts.push({ previous, next: count, ink: 0 });
  return cuts;
}

/** Every stretch between two cuts that is short enough to be a character, with the indices of those cuts. */
export function spansBetween(cuts: readonly Cut[]): (Span & { from: number; to: number })[] {
  const spans = [];
  for (let from = 0; from < cuts.length; from++) {
    const start = cuts[from].next;
    for (let to = from + 1; to < cuts.length && cuts[to].previous - start <= LONGEST_SPAN; to++) {
      spans.push({ start, end: cuts[to].previous, from, to });
    }
  }
  return spans;
}
