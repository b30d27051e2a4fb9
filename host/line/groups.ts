// Over-segmentation: every place where a row could be cut, and the runs of strokes between cuts that could be a character.

import type { RowStroke } from "./layout.js";

/** The row around one cut. */
interface Band {
  /** The side of a full character here. */
  size: number;
  /** The middle of the row, across it. */
  middle: number;
}

export interface Cut extends Band {
  /** The first of the row's strokes after the cut. */
  at: number;
  /** The clear space at the cut, in character sizes; negative if the two sides overlap. */
  gap: number;
  /** The pen's move over the cut, along and across the row, in character sizes. 0 at the row's ends. */
  leapAlong: number;
  leapAcross: number;
  /** The share of the row nearby that is clear of ink, which tells tight writing from loose. */
  openness: number;
}

/** A group's box, in character sizes. */
export interface Geometry {
  along: number;
  across: number;
  /** Its middle's offset from the row's: toward the foot of a horizontal row, and the right of a vertical one. */
  offset: number;
}

export interface Group extends Geometry {
  /** Indices into the row's cuts. */
  from: number;
  to: number;
  /** The sum of its strokes' tags. */
  tag: number;
  /** The widest gap of the cuts within it; -Infinity if there are none. */
  widestInside: number;
}

/** Neighbours may overlap by this much of a character. */
const MOST_OVERLAP = 0.3;
/** No character is longer than this many sizes, unless it cannot be cut. */
const LONGEST = 1.75;
/** How many groups may end at one cut. With the cuts that a new stroke unsettles, this bounds the work for each stroke. */
const GROUPS_AT_CUT = 5;
/** A band takes in the strokes within this many rough sizes, among this many on each side. */
const BAND_REACH = 1.6;
const BAND_STROKES = 40;
const SIZE_REACH = 3;

function bandAt(row: readonly RowStroke[], at: number, place: number, roughSize: number): Band {
  let low = Infinity;
  let high = -Infinity;
  const reach = BAND_REACH * roughSize;
  for (let i = Math.max(0, at - BAND_STROKES); i < Math.min(row.length, at + BAND_STROKES); i++) {
    // The strokes on each side of the cut always count, however wide the gap.
    if (Math.abs(i + 0.5 - at) > 2 && (row[i].end < place - reach || row[i].start > place + reach)) continue;
    low = Math.min(low, row[i].low);
    high = Math.max(high, row[i].high);
  }
  // Characters wander a little across a row, and a row of flat ones (一二) is thinner than they are large.
  return { size: Math.max(0.92 * (high - low), 0.8 * roughSize), middle: (low + high) / 2 };
}

function leap(from: RowStroke | undefined, to: RowStroke | undefined): [dx: number, dy: number] {
  if (!from || !to) return [0, 0];
  const lifted = from.stroke.points[from.stroke.points.length - 1];
  const landed = to.stroke.points[0];
  return [landed[0] - lifted[0], landed[1] - lifted[1]];
}

/** The cuts of a row, with one before its first stroke and one after its last. */
export function findCuts(row: readonly RowStroke[], roughSize: number, vertical: boolean): Cut[] {
  const starts = new Float64Array(row.length + 1).fill(Infinity);
  for (let i = row.length - 1; i >= 0; i--) starts[i] = Math.min(starts[i + 1], row[i].start);
  const places: (Band & { at: number; place: number; clear: number })[] = [];
  let end = -Infinity;
  for (let at = 0; at <= row.length; end = Math.max(end, row[at++]?.end)) {
    const [place, clear] = [at === 0 ? starts[0] : end, starts[at] - end];
    if (clear < -2 * MOST_OVERLAP * roughSize) continue;
    const { size, middle } = bandAt(row, at, place, roughSize);
    places.push({ at, place, clear, size, middle });
  }
  // A few narrow characters in a row do not make the writing small: the thickest band nearby sets the size.
  const cuts = places.map(({ at, place, clear, middle }, i): Cut => {
    let size = 0;
    let open = 0;
    let first = place;
    let last = place;
    for (let j = Math.max(0, i - BAND_STROKES); j < Math.min(places.length, i + BAND_STROKES); j++) {
      const near = places[j];
      if (Math.abs(near.place - place) > SIZE_REACH * roughSize) continue;
      size = Math.max(size, near.size);
      first = Math.min(first, near.place);
      last = Math.max(last, near.place);
      if (near.clear > 0 && near.clear < Infinity) open += Math.min(near.clear, roughSize / 2);
    }
    const [dx, dy] = leap(row[at - 1], row[at]);
    const leapAlong = (vertical ? dy : dx) / size;
    const leapAcross = (vertical ? dx : dy) / size;
    return {
      at,
      size,
      middle,
      gap: clear / size,
      leapAlong,
      leapAcross,
      openness: open / Math.max(last - first, size),
    };
  });
  return cuts.filter(({ gap }) => gap > -MOST_OVERLAP);
}

/**
 * Before any recognition: a group is promising if it is about square and starts at a gap. A gap inside it says little,
 * as in tight writing those within 明 or 什 are the widest. The factors are a softmax's, fitted on synthetic lines.
 */
function promise({ along }: Group, { gap, leapAcross }: Cut): number {
  // Between characters the pen goes back up, or in a column to the left.
  const leapBack = gap === Infinity ? 0.6 : Math.min(-leapAcross, 0.6);
  const start = 11 * Math.min(gap, 0.25) + 37 * Math.min(gap + 0.1, 0) + 1.2 * leapBack;
  return start - 5.4 * Math.max(0.85 - along, 0) - 10.6 * Math.max(along - 0.95, 0);
}

/** For each cut, the groups that end there. The one from the cut before is always among them, so a path exists. */
export function findGroups(row: readonly RowStroke[], cuts: readonly Cut[]): Group[][] {
  return cuts.map((cut, to) => {
    const options: { group: Group; promise: number }[] = [];
    let [start, end, low, high, tag, widestInside] = [Infinity, -Infinity, Infinity, -Infinity, 0, -Infinity];
    for (let from = to - 1; from >= 0; from--) {
      for (let i = cuts[from].at; i < cuts[from + 1].at; i++) {
        start = Math.min(start, row[i].start);
        end = Math.max(end, row[i].end);
        low = Math.min(low, row[i].low);
        high = Math.max(high, row[i].high);
        tag += row[i].stroke.tag;
      }
      const size = (cuts[from].size + cut.size) / 2;
      const offset = (low + high - cuts[from].middle - cut.middle) / 2 / size;
      const group = { from, to, tag, widestInside, along: (end - start) / size, across: (high - low) / size, offset };
      if (from < to - 1 && (group.along > LONGEST || cut.at - cuts[from].at > 2 * BAND_STROKES)) break;
      options.push({ group, promise: from === to - 1 ? Infinity : promise(group, cuts[from]) });
      widestInside = Math.max(widestInside, cuts[from].gap);
    }
    if (options.length > GROUPS_AT_CUT) options.sort((a, b) => b.promise - a.promise).length = GROUPS_AT_CUT;
    return options.map(({ group }) => group);
  });
}
