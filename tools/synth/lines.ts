// Lays single characters out as a written phrase, with the truth about which stroke belongs where.

import { SMALL_KANA } from "../../host/core/kana.js";
import type { Random } from "../common/random.js";
import type { InkSample } from "../data/ink-sets.js";
import { boxOf, mapPoints, type Polyline } from "../data/shapes/geometry.js";

export interface Arrangement {
  vertical?: boolean;
  /** Characters in each row; all in one by default. */
  perRow?: number;
  /** The least and most clear space between neighbours, in character sizes. Negative overlaps them. */
  gaps?: [number, number];
  /** Holds back one stroke, or one whole character, until the rest is written. */
  late?: "stroke" | "character";
  /** Centres each character in a cell of this length, as on squared paper, and ignores `gaps`. */
  pitch?: number;
  /** Scales how much sizes and places vary; 1 by default. */
  unevenness?: number;
}

export interface AssembledLine {
  text: string;
  strokes: Polyline[];
  /** For each sample, the indices of its strokes. */
  owners: number[][];
}

const ROW_PITCH = 1.35;
const WORD_SPACE = 0.55;

/** A character's longer side, and its offset toward the foot or the right of the row, in character sizes. */
function proportionsOf(label: string): [size: number, offset: number] {
  if ("、。,.，".includes(label)) return [0.22, 0.35];
  if ("acemnorsuvwxz".includes(label)) return [0.55, 0.12];
  return SMALL_KANA.includes(label) ? [0.48, 0.2] : [0.95, 0];
}

/** A sample whose label is a space leaves a word gap. */
export function assembleLine(
  samples: readonly InkSample[],
  random: Random,
  arrangement: Arrangement = {},
): AssembledLine {
  const { vertical = false, perRow = Infinity, gaps = [0.05, 0.3], late, pitch, unevenness = 1 } = arrangement;
  let along = 0;
  let placed = samples.flatMap(({ label, strokes }, owner) => {
    if (owner % perRow === 0) along = 0;
    if (label === " ") {
      along += WORD_SPACE;
      return [];
    }
    const box = boxOf(strokes);
    const [size, offset] = proportionsOf(label);
    const scale = (size * Math.exp(random.normal(0.06 * unevenness))) / (Math.max(box.width, box.height) || 1);
    const across =
      Math.floor(owner / perRow) * (vertical ? -ROW_PITCH : ROW_PITCH) + offset + random.normal(0.03 * unevenness);
    const length = (vertical ? box.height : box.width) * scale;
    const start = pitch ? along + (pitch - length) / 2 : along;
    const [left, top] = vertical
      ? [across - (box.width * scale) / 2, start]
      : [start, across - (box.height * scale) / 2];
    along += pitch ?? length + random.between(...gaps);
    return mapPoints(strokes, ([x, y]) => [left + (x - box.left) * scale, top + (y - box.top) * scale]).map(
      (stroke) => ({ stroke, owner }),
    );
  });
  if (late) {
    const own = placed.filter(({ owner }) => owner === placed[0].owner + (late === "stroke" ? 1 : 0));
    const held = late === "stroke" ? own.slice(-1) : own;
    placed = [...placed.filter((each) => !held.includes(each)), ...held];
  }
  return {
    text: samples.map(({ label }) => label).join(""),
    strokes: placed.map(({ stroke }) => stroke),
    owners: samples.map((_, owner) => [...placed.keys()].filter((i) => placed[i].owner === owner)),
  };
}
