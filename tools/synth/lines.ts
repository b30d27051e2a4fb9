// Lays single characters out as a written phrase, with the truth about which ink belongs where.

import { SMALL_KANA } from "../../host/core/kana.js";
import type { Random } from "../common/random.js";
import type { InkSample } from "../data/ink-sets.js";
import { advance, between, boxOf, distance, heading, last, mapPoints, type Polyline } from "../data/shapes/geometry.js";

/** Lengths are in character sizes. */
export interface Arrangement {
  vertical?: boolean;
  /** Writes all characters in one place. */
  overlaid?: boolean;
  /** Characters in each row; all in one by default. */
  perRow?: number;
  /** The least and most clear space between neighbours. Negative overlaps them. */
  gaps?: [number, number];
  /** The same within a Latin word or a number. */
  letterGaps?: [number, number];
  /** The height of a capital or a digit, and the width of a word space. */
  capital?: number;
  space?: number;
  /** Holds back one stroke, or one whole character, until the rest is written. */
  late?: "stroke" | "character";
  /** Centres each character in a cell of this length, as on squared paper, and ignores `gaps`. */
  pitch?: number;
  /** Scales how much sizes and places vary; 1 by default. */
  unevenness?: number;
  /** Whether the pen stays down from the character at an index to the next. */
  joins?: (index: number) => boolean;
  /** As a share of its length: how far a join bows. */
  bow?: number;
  /** Turns the whole by so many degrees, clockwise. */
  slope?: number;
  underlined?: boolean;
}

/** A character, perhaps with a size and a place across its row that differ from the usual. */
export interface Written extends InkSample {
  scale?: number;
  shift?: number;
}

export interface AssembledLine {
  text: string;
  strokes: Polyline[];
  /** For each sample, the indices of its strokes. */
  owners: number[][];
  /** For each point of each stroke, the index of its sample; -1 if it is no text. */
  pointOwners: number[][];
}

interface Placed {
  stroke: Polyline;
  owners: number[];
}

const ROW_PITCH = 1.35;
/** In heights of a capital: the top and the bottom of some characters, above their baseline. */
const LATIN_EXTENTS: readonly [RegExp, top: number, bottom: number][] = [
  [/[acemnorsuvwxz]/, 0.58, 0],
  [/[gpqy]/, 0.58, -0.38],
  [/j/, 0.85, -0.35],
  [/[it]/, 0.88, 0],
  [/[()[\]/]/, 1.05, -0.1],
  [/[0-9A-Za-z!?%&#@$]/, 1, 0],
];
/** The longer side of some marks, and their offset toward the foot or the right of the row. */
const MARKS: readonly [RegExp, size: number, offset: number][] = [
  [/\./, 0.04, 0.4],
  [/[、。,，]/, 0.22, 0.35],
  [/·/, 0.04, 0],
  [/[:;]/, 0.45, 0.1],
  [/[“”"']/, 0.25, -0.35],
  [/[-~=+*<>]/, 0.5, 0],
];

const isLatin = (label = ""): boolean => /[!-~]/.test(label);

/** What a character's ink is scaled by, and its offset across the row. */
function proportionsOf(label: string, width: number, height: number, capital: number): [scale: number, offset: number] {
  const longer = Math.max(width, height) || 1;
  const narrow = label.normalize("NFKC");
  const [, top, bottom = 0] = LATIN_EXTENTS.find(([pattern]) => pattern.test(narrow)) ?? [];
  if (top)
    return [(capital * (top - bottom)) / Math.max(height, longer / 1.4), 0.2 + capital * (0.28 - (top + bottom) / 2)];
  const [, size, offset = 0] = MARKS.find(([pattern]) => pattern.test(narrow)) ?? [];
  if (size) return [size / longer, offset * (0.45 + 0.58 * capital)];
  return SMALL_KANA.includes(label) ? [0.48 / longer, 0.2] : [0.95 / longer, 0];
}

function place(samples: readonly Written[], random: Random, arrangement: Arrangement): Placed[] {
  const { vertical, overlaid, perRow = Infinity, gaps = [0.05, 0.3], letterGaps = [0.03, 0.16], pitch } = arrangement;
  const { capital = 0.95, space = 0.55, unevenness = 1 } = arrangement;
  let along = 0;
  return samples.flatMap(({ label, strokes, scale: own = 1, shift = 0 }, owner) => {
    if (owner % perRow === 0) along = 0;
    if (label === " ") {
      along += space;
      return [];
    }
    const box = boxOf(strokes);
    const [usual, offset] = proportionsOf(label, box.width, box.height, capital);
    const scale = usual * own * Math.exp(random.normal(0.06 * unevenness));
    const row = Math.floor(owner / perRow) * (vertical ? -ROW_PITCH : ROW_PITCH);
    const across = row + offset + shift + random.normal(0.03 * unevenness);
    const length = (vertical ? box.height : box.width) * scale;
    const isInWord = isLatin(label) && isLatin(samples[owner + 1]?.label) && !vertical;
    const cell = isLatin(label) && !vertical ? undefined : pitch;
    const start = overlaid ? random.normal(0.04 * unevenness) - length / 2 : cell ? along + (cell - length) / 2 : along;
    const [left, top] = vertical
      ? [across - (box.width * scale) / 2, start]
      : [start, across - (box.height * scale) / 2];
    const gap = cell ? 0 : random.between(...(isInWord ? letterGaps : gaps));
    // A narrow character keeps its place, however much wide ones overlap.
    along += cell ?? length + Math.max(gap, 0.06 - 0.45 * length);
    const moved = mapPoints(strokes, ([x, y]) => [left + (x - box.left) * scale, top + (y - box.top) * scale]);
    return moved.map((stroke) => ({ stroke, owners: stroke.map(() => owner) }));
  });
}

function join(placed: readonly Placed[], random: Random, { joins, bow = 0 }: Arrangement): Placed[] {
  const joined: Placed[] = [];
  for (const next of placed) {
    const previous = joined.at(-1);
    const owner = previous ? last(previous.owners) : -2;
    if (!previous || next.owners[0] !== owner + 1 || !joins?.(owner)) {
      joined.push(next);
      continue;
    }
    const [from, to] = [last(previous.stroke), next.stroke[0]];
    const bulge = random.normal(bow) * distance(from, to);
    const bend = (share: number) => advance(between(from, to, share), heading(from, to) + Math.PI / 2, bulge);
    previous.stroke = [...previous.stroke, bend(0.3), bend(0.7), ...next.stroke];
    previous.owners = [...previous.owners, owner, owner + 1, ...next.owners];
  }
  return joined;
}

/** A sample whose label is a space leaves a word gap. */
export function assembleLine(
  samples: readonly Written[],
  random: Random,
  arrangement: Arrangement = {},
): AssembledLine {
  const { late, slope = 0, underlined } = arrangement;
  let placed = join(place(samples, random, arrangement), random, arrangement);
  if (late) {
    const own = placed.filter(({ owners }) => owners[0] === placed[0].owners[0] + (late === "stroke" ? 1 : 0));
    const held = late === "stroke" ? own.slice(-1) : own;
    placed = [...placed.filter((each) => !held.includes(each)), ...held];
  }
  if (underlined) {
    const { left, top, width, height } = boxOf(placed.map(({ stroke }) => stroke));
    const level = top + height + random.between(-0.03, 0.2);
    const stroke: Polyline = [0, 0.3, 0.7, 1].map((share) => [left + share * width, level + random.normal(0.03)]);
    placed.push({ stroke, owners: stroke.map(() => -1) });
  }
  const [cosine, sine] = [Math.cos((slope * Math.PI) / 180), Math.sin((slope * Math.PI) / 180)];
  return {
    text: samples.map(({ label }) => label).join(""),
    strokes: placed.map(({ stroke }) => stroke.map(([x, y]) => [x * cosine - y * sine, x * sine + y * cosine])),
    owners: samples.map((_, owner) => [...placed.keys()].filter((i) => placed[i].owners.includes(owner))),
    pointOwners: placed.map(({ owners }) => owners),
  };
}

/** The ink with times in milliseconds. The pen stays up `hesitation` times as long between characters, on the whole. */
export function withTimes({ strokes, pointOwners }: AssembledLine, random: Random, hesitation: number): number[][][] {
  let time = 0;
  return strokes.map((stroke, i) => {
    const startsCharacter = i > 0 && pointOwners[i][0] !== last(pointOwners[i - 1]);
    // Now and then a writer stops to think within a character.
    time += 130 * Math.exp(random.normal(0.4)) * (startsCharacter ? hesitation : random.chance(0.03) ? 3 : 1);
    return stroke.map(([x, y]) => [x, y, time++]);
  });
}
