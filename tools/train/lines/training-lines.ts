// Lines of synthetic and "may train" ink, in many hands and spacings.

import { clamp, sumOf } from "../../../host/core/statistics.js";
import type { Language } from "../../../host/core/tags.js";
import type { Random } from "../../common/random.js";
import { isHan, isSyllable } from "../../data/shapes/character-sets.js";
import { advance, boxOf, lengthOf, mapPoints, type Polyline } from "../../data/shapes/geometry.js";
import { range } from "../../data/shapes/shape.js";
import { type Arrangement, type AssembledLine, assembleLine, type Written, withTimes } from "../../synth/lines.js";
import type { Writer } from "../../synth/writer.js";
import { phraseMaker } from "./phrases.js";

export interface TrainingLine extends AssembledLine {
  /** The strokes, in some lines with times. */
  ink: number[][][];
  arrangement: Arrangement;
}

/** One writer's habits. Lengths are in character sizes. */
function drawHabits(random: Random) {
  return {
    severity: random.between(0.2, 1.6),
    cursiveness: random.next() ** 1.2,
    /** How much wider than usual characters are, and Latin letters; and how much each varies, as a log. */
    width: Math.exp(random.normal(0.16) - 0.04),
    letterWidth: Math.exp(random.normal(0.17) - 0.05),
    variety: random.between(0.02, 0.16),
    slant: random.normal(0.1),
    /** From 0 to 1: how much smaller simple characters are than dense ones. */
    modesty: random.next(),
    /** How far the left and right parts of a character may drift apart. */
    looseness: Math.max(0, random.between(-0.15, 0.22)),
    dotSize: Math.exp(random.normal(0.5)),
    /** Of Latin letters against the row, and the height of small ones against the usual. */
    baseline: random.normal(0.06),
    smallHeight: random.between(0.8, 1.2),
  };
}

/** Moves the later strokes to the right, at some moment when they all lie clear of the earlier ones. */
function loosened(strokes: Polyline[], by: number, random: Random): Polyline[] {
  const at = 1 + random.below(strokes.length);
  const splits = [...strokes.keys()].filter((i) => {
    if (i === 0) return false;
    const before = boxOf(strokes.slice(0, i));
    return boxOf(strokes.slice(i)).left > before.left + before.width - 0.1;
  });
  const first = splits[at % splits.length] ?? strokes.length;
  return [...strokes.slice(0, first), ...mapPoints(strokes.slice(first), ([x, y]) => [x + by, y])];
}

/** Draws a last stroke that ends level and to the right further on, as fast Hangul has its ㅡ and ㅏ. */
function withSweep(strokes: Polyline[], by: number): Polyline[] {
  const stroke = strokes[strokes.length - 1];
  const [[x0, y0], [x, y]] = [stroke[Math.max(stroke.length - 3, 0)], stroke[stroke.length - 1]];
  return x - x0 > Math.abs(y - y0)
    ? [...strokes.slice(0, -1), [...stroke, [x + by, y + (by * (y - y0)) / (x - x0) / 2]]]
    : strokes;
}

/** A full stop, a comma or a colon as a quick hand makes it: of ticks, specks or small rings. */
function hastyMark(label: string, random: Random): Polyline[] {
  const isRing = random.chance(0.15);
  const dot = (y: number, size: number): Polyline =>
    isRing
      ? range(7).map((i) => advance([0, y], -i, size / 2))
      : range(1 + random.below(3)).map(() => [size * random.next(), y + size * random.next()]);
  if (label === ".") return [dot(0, 1)];
  if (label === ":") return [0, 1].map((y) => dot(y, random.between(0.05, 0.3)));
  return [
    [
      [0, 0],
      [random.between(-0.3, 0.15), 0.5],
      [random.between(-0.9, -0.1), 1],
    ],
  ];
}

function writeIn(habits: ReturnType<typeof drawHabits>, label: string, write: Writer, random: Random): Written {
  if (label === " ") return { label, strokes: [] };
  const isFull = isHan(label) || isSyllable(label);
  const severity = habits.severity * random.between(0.8, 1.2) * (isFull ? 1 : 0.75);
  let strokes = write(label, random, { severity, cursiveness: habits.cursiveness });
  if (isFull && habits.looseness > 0) strokes = loosened(strokes, habits.looseness * random.next(), random);
  if (isFull && random.chance(0.4 * habits.cursiveness)) strokes = withSweep(strokes, random.between(0.05, 0.35));
  const width = (/[!-~]/.test(label) ? habits.letterWidth : habits.width) * Math.exp(random.normal(habits.variety));
  strokes = mapPoints(strokes, ([x, y]) => [width * x - habits.slant * y, y]);
  if (/[.,，:]/.test(label) && random.chance(0.65)) strokes = hastyMark(label, random);
  if (!isFull) {
    const isMark = /[.,、。，:]/.test(label);
    const scale = /[acemnorsuvwxz]/.test(label)
      ? habits.smallHeight
      : isMark
        ? habits.dotSize ** (label === "." ? 1 : 0.4)
        : 1;
    const shift = (/[!-~]/.test(label) ? habits.baseline : 0) + (isMark ? random.normal(0.06) : 0.29 * (1 - scale));
    return { label, strokes, scale, shift };
  }
  const { width: across, height } = boxOf(strokes);
  const density = sumOf(strokes, lengthOf) / Math.max(across, height);
  // A wide character keeps its height rather than its width.
  const scale =
    clamp(1 + 0.3 * habits.modesty * Math.log(density / 5), 0.62, 1.15) *
    clamp(across / height, 1, 1.35) ** random.next();
  // A stray dot goes with the character under it. One at its foot would be a full stop.
  const { left, top } = boxOf(strokes);
  const stray: Polyline = [[left + across * random.between(-0.1, 1.1), top - height * random.between(0, 0.2)]];
  return { label, strokes: random.chance(0.012) ? [...strokes, stray] : strokes, scale };
}

function drawArrangement(text: readonly string[], overlaid: boolean, isKorean: boolean, random: Random): Arrangement {
  const unevenness = random.between(0.3, 2.2);
  if (overlaid) return { overlaid, unevenness: unevenness + random.next() };
  const narrowest = isKorean && random.chance(0.5) ? random.between(-0.3, 0) : random.between(-0.16, 0.22);
  const closest = random.chance(0.2) ? Math.max(narrowest, 0) : random.between(-0.04, 0.1);
  const [characterJoins, letterJoins] = [0.3, 0.25].map((share) =>
    random.chance(share) ? random.between(0.1, 0.55) : 0,
  );
  const vertical = random.chance(text.some((each) => /[a-z.]/.test(each)) ? 0.02 : 0.2);
  return {
    vertical,
    unevenness,
    gaps: [narrowest, narrowest + random.between(0.08, 0.32)],
    letterGaps: [closest, closest + random.between(0.06, 0.2)],
    capital: random.between(0.58, 1.02),
    space: random.between(0.25, 0.7),
    pitch: random.chance(0.15) ? random.between(0.9, 1.4) : undefined,
    bow: random.chance(0.4) ? 0 : 0.1,
    joins(index) {
      const pair = text[index] + text[index + 1];
      return /^[a-z]+$/.test(pair)
        ? random.chance(letterJoins)
        : /^[\p{L}]+$/u.test(pair) && random.chance(characterJoins);
    },
  };
}

/** Each call of the result makes one more line of a language, in a row or with its characters on top of each other. */
export function lineMaker(language: Language, held: ReadonlySet<string>, write: Writer, random: Random) {
  const nextPhrase = phraseMaker(language, held, random);
  return (overlaid: boolean): TrainingLine => {
    const phrase = nextPhrase().filter((each) => !overlaid || each !== " ");
    // Ink that stays in one place is often just one character.
    const text = overlaid ? phrase.slice(0, random.chance(0.25) ? 1 : 6) : phrase;
    const habits = drawHabits(random);
    const samples = text.map((label) => writeIn(habits, label, write, random));
    const arrangement = drawArrangement(text, overlaid, language === "ko", random);
    const line = assembleLine(samples, random, arrangement);
    const ink = random.chance(0.35) ? withTimes(line, random, random.between(1, overlaid ? 3.5 : 2.5)) : line.strokes;
    return { ...line, ink, arrangement };
  };
}
