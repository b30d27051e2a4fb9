// What digitisers and unschooled writers do to ink. Training adds these at random; measurement applies each in turn.

import type { Random } from "../common/random.js";
import { advance, boxOf, centreOf, lengthOf, type Polyline, resample } from "../data/shapes/geometry.js";

export type Mishap = (strokes: Polyline[], random: Random) => Polyline[];

/** Adds a tap at any point in the writing, `near` to `far` character sizes from the centre. */
export const strayDot =
  (near: number, far: number): Mishap =>
  (strokes, random) => {
    const box = boxOf(strokes);
    const away = Math.max(box.width, box.height) * random.between(near, far);
    const dot = advance(centreOf(box), random.between(0, 2 * Math.PI), away);
    return strokes.toSpliced(random.below(strokes.length + 1), 0, [dot]);
  };

/** The pen skips for a twentieth of one stroke. */
export const brokenStroke: Mishap = (strokes, random) => {
  const index = random.below(strokes.length);
  const length = lengthOf(strokes[index]);
  if (length === 0) return strokes;
  const points = resample(strokes[index], length / 20);
  const cut = 5 + random.below(11);
  return strokes.toSpliced(index, 1, points.slice(0, cut), points.slice(cut));
};

export const backwardStroke: Mishap = (strokes, random) => {
  const index = random.below(strokes.length);
  return strokes.with(index, strokes[index].toReversed());
};

export const penNeverLifted: Mishap = (strokes) => [strokes.flat()];

export const anyOrder: Mishap = (strokes, random) => random.shuffled(strokes);
