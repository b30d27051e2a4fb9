// Reads one line of a scene, and takes a second look at what is in doubt.

import type { Span } from "../../core/box.js";
import { sumOf } from "../../core/statistics.js";
import { PLAIN_SHAPES } from "../characters.js";
import { covered } from "../layout/geometry.js";
import { type Aim, betterAim, type Pose, plainAim } from "./aim.js";
import { widthOf } from "./find-glyphs.js";
import type { Guess, SceneGlyph, StretchReader } from "./read-stretch.js";
import type { Spine } from "./spine.js";

export interface SceneLine {
  spine: Spine;
  aim: Aim;
  /** Of its glyphs' baseline, in radians clockwise. */
  angle: number;
  glyphs: SceneGlyph[];
  /** The mean probability that its ink is writing, and about how many ems of it could be nothing else. */
  confidence: number;
  evidence: number;
}

/** In ems past a spine's ends: where a character's middle may still lie. */
const OVERHANG = 0.65;
/** In ems: the white that goes with a character. */
const BEARINGS = 0.15;
const PLAIN_EVIDENCE = 0.35;
/** What the first and the last character need, as a share of their line's confidence. */
const END_CONFIDENCE = 0.45;
/** The confidence below which a character is looked at again, and the one below which its whole line is. */
const [DOUBTFUL, DOUBTFUL_LINE] = [0.6, 0.6];
/** Log odds above the first are no better than it, and ink with less than the second is better left unread. */
const [CERTAIN_ODDS, WORTHLESS_ODDS] = [10, 2];
/** The factor by which a second look must be better. */
const LEAST_GAIN = 1.1;
/** The share of the clarity so far without which a second look is not named. */
const LEAST_CLARITY = 0.95;

/** For a thick outline, for ruby or a neighbour that has swollen the line, for small Latin, and for condensed type. */
const SECOND_LOOKS: ((aim: Aim) => Partial<Aim>)[] = [
  ({ isInverted }) => ({ isInverted: !isInverted }),
  ({ offset, scale, pose }) => ({ offset: offset + (pose % 2 === 0 ? 0.11 : -0.11) * scale, scale: 0.78 * scale }),
  ({ offset, scale }) => ({ offset: offset + 0.08 * scale, scale: 0.6 * scale }),
  ({ aspect }) => ({ aspect: 0.72 * aspect }),
];

const roomOf = (glyph: Guess): number => widthOf(glyph) + BEARINGS * glyph.size;
const meritOf = (glyphs: readonly SceneGlyph[]): number =>
  sumOf(
    glyphs,
    (glyph) => roomOf(glyph) * Math.sqrt(glyph.found.chance) * (Math.min(glyph.logOdds, CERTAIN_ODDS) - WORTHLESS_ODDS),
  );

/** How much of some ink the finder is sure of. It is known before the costly naming. */
const clarityOf = (guesses: readonly Guess[]): number =>
  sumOf(guesses, (guess) => roomOf(guess) * guess.found.chance ** 2);

const wholeOf = ({ length, size }: Spine): Span => ({ start: -OVERHANG * size, end: length + OVERHANG * size });

function lineOf(spine: Spine, aim: Aim, glyphs: SceneGlyph[]): SceneLine {
  const confidence = sumOf(glyphs, (glyph) => glyph.confidence * widthOf(glyph)) / (sumOf(glyphs, widthOf) || 1);
  const evidence = sumOf(glyphs, (glyph) => {
    const weight = PLAIN_SHAPES.test(glyph.candidates[0].text) ? PLAIN_EVIDENCE : 1;
    return (weight * glyph.confidence * roomOf(glyph)) / glyph.size;
  });
  return { spine, aim, angle: spine.angle + (aim.pose * Math.PI) / 2, glyphs, confidence, evidence };
}

/** Reads a line, or a share of it round its middle. */
export function readLine(reader: StretchReader, spine: Spine, pose: Pose, share = 1): SceneLine {
  const [whole, skipped] = [wholeOf(spine), ((1 - share) * spine.length) / 2];
  const stretch = { start: whole.start + skipped, end: whole.end - skipped };
  const first = reader.find(spine, stretch, plainAim(pose));
  const better = betterAim(
    plainAim(pose),
    first.map(({ found }) => found),
  );
  const aim = better ?? plainAim(pose);
  return lineOf(spine, aim, reader.choose(better ? reader.find(spine, stretch, better) : first, aim));
}

/** Runs of doubtful characters, each from the ink of the sure one before it to that of the sure one after. */
function doubtsOf({ spine, glyphs }: SceneLine): Span[] {
  const whole = wholeOf(spine);
  const doubts = glyphs.flatMap(({ confidence }, i): Span | [] =>
    confidence < DOUBTFUL ? { start: glyphs[i - 1]?.end ?? whole.start, end: glyphs[i + 1]?.start ?? whole.end } : [],
  );
  return covered(doubts, 0.6 * spine.size);
}

function lookAgain(
  reader: StretchReader,
  { spine, aim, glyphs }: SceneLine,
  stretch: Span,
  isWhole: boolean,
): SceneLine {
  const before = glyphs.filter(({ start, end }) => start + end < 2 * stretch.start);
  const after = glyphs.filter(({ start, end }) => start + end >= 2 * stretch.end);
  let best = { glyphs: glyphs.slice(before.length, glyphs.length - after.length), aim };
  let least = LEAST_GAIN * Math.max(meritOf(best.glyphs), 0);
  // The tone of the writing does not change within a line.
  for (const change of SECOND_LOOKS.slice(isWhole ? 0 : 1)) {
    const from = isWhole ? best.aim : aim;
    const other = { ...from, ...change(from) };
    const guesses = reader.find(spine, stretch, other);
    if (clarityOf(guesses) < LEAST_CLARITY * clarityOf(best.glyphs)) continue;
    const look = { glyphs: reader.choose(guesses, other), aim: other };
    if (meritOf(look.glyphs) > least) [best, least] = [look, meritOf(look.glyphs)];
    if (best.glyphs.length > 0 && best.glyphs.every(({ confidence }) => confidence > DOUBTFUL)) break;
  }
  return lineOf(spine, isWhole ? best.aim : aim, [...before, ...best.glyphs, ...after]);
}

/** Samples what is in doubt in other ways, and keeps the reading that is most like writing. */
export function reviseLine(reader: StretchReader, first: SceneLine): SceneLine {
  const line = first.confidence < DOUBTFUL_LINE ? lookAgain(reader, first, wholeOf(first.spine), true) : first;
  // What is still hopeless as a whole has no parts to be saved.
  if (line.confidence < DOUBTFUL_LINE / 3) return line;
  return doubtsOf(line).reduce((revised, stretch) => lookAgain(reader, revised, stretch, false), line);
}

/** A line's ends are where an icon, a frame or the background is most often taken for one more character. */
export function trimLine({ spine, aim, glyphs, confidence }: SceneLine): SceneLine {
  const isStray = (glyph: SceneGlyph): boolean => {
    const isSure = glyph.found.chance > 0.7 && /[\p{L}\p{N}]/u.test(glyph.candidates[0].text);
    return glyph.confidence < (isSure ? 0.1 : 1) * END_CONFIDENCE * confidence;
  };
  const kept = glyphs.map((glyph) => !isStray(glyph));
  return lineOf(spine, aim, glyphs.slice(kept.indexOf(true), kept.lastIndexOf(true) + 1));
}
