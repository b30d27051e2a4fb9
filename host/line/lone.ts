// One character alone shows neither its size nor which way the writing runs, so layout may take its parts for a row
// or a column of small ones: 員 for 口目八. How well all the ink reads as one character tells more.

import { boundsOf } from "../core/box.js";
import { type ShapeReader, weighKinds } from "./glyphs.js";
import { FULL_KIND, KIND_COUNT, SCRIPT } from "./kinds.js";
import type { Row } from "./layout.js";
import { blank } from "./network.js";
import type { Segmentation, Step, Stretch } from "./segmentations.js";
import { outlineOf, UPRIGHT } from "./strokes.js";

const MOST_STROKES = 32;
/** In nats: the odds at which the whole is as good as its best parts, and as characters on top of each other. */
const [EVEN_ODDS, EVEN_ODDS_OF_PILE] = [0.5, 4];
/** Of the whole's size: characters on top of each other are each larger than this, as the parts of one are not. */
const LEAST_PILED = 0.75;
/** Higher odds say no more, since 日月 reads as a very good 明. The whole stays open until it is this far behind. */
const [MOST_LEAD, MARGIN] = [4, 3];
/** How many times as wide as high one character may well be, and as high as wide; and the nats lost for each time more. */
const [USUAL_WIDTH, USUAL_HEIGHT, ASPECT_COST] = [1.15, 1.9, 16];
/** In a pile, the pen may rest twice as long as usual between the parts; the nats lost for each unit of `Cut.pause` more. */
const [FREE_PAUSE, PAUSE_COST] = [Math.LN2, 3];

const fillsPile = ({ glyph, along, across }: Step): boolean =>
  glyph.script === SCRIPT.mark || Math.max(along, across) > LEAST_PILED;

/** The stretches of some rows as one, which also has their ink as one character; or as they are, if that is unlikely. */
export function withLoneCharacter(rows: readonly Row[], stretches: Stretch[], shapes: ShapeReader): Stretch[] {
  const strokes = rows.flatMap((row) => row.strokes.map(({ stroke }) => stroke));
  const bests = stretches.map(([best]) => best);
  const steps = bests.flatMap((best) => best.steps);
  // Two letters or digits fit a square as they should: ok is not 水.
  const hasFull = steps.some(({ glyph }) => glyph.script === SCRIPT.native);
  if (strokes.length > MOST_STROKES || steps.length < 2 || !hasFull) return stretches;
  const { left, top, right, bottom } = boundsOf(strokes.map((stroke) => outlineOf(stroke, UPRIGHT)));
  const aspect = (right - left) / (bottom - top);
  const handicap = ASPECT_COST * Math.max(aspect - USUAL_WIDTH, 1 / aspect - USUAL_HEIGHT, 0);
  if (!(MOST_LEAD - handicap > -MARGIN)) return stretches;
  const shape = shapes.readWhole(strokes);
  const isPile = rows[0].direction === "overlaid";
  const even = isPile && steps.every(fillsPile) ? EVEN_ODDS_OF_PILE : EVEN_ODDS;
  const pause = Math.max(...steps.map((step) => step.pause));
  const hesitation = isPile ? PAUSE_COST * Math.max(pause - FREE_PAUSE, 0) : 0;
  const lead = Math.min(shape.odds - even, MOST_LEAD) - handicap - hesitation + shape.logShares[FULL_KIND];
  if (!(lead > -MARGIN)) return stretches;
  const glyph = weighKinds(shape, SCRIPT.native, blank(KIND_COUNT));
  // The recogniser overlooks a mark beside a character, or a simple character under a dense one.
  if (steps.some((step) => step.glyph.candidates[0].text === glyph.candidates[0].text)) return stretches;
  const changing = (at: number, other: Segmentation): Segmentation => ({
    steps: bests.flatMap((best, i) => (i === at ? other : best).steps),
    logScore: other.logScore - bests[at].logScore,
  });
  const parted = stretches.flatMap((stretch, at) => stretch.slice(at === 0 ? 0 : 1).map((each) => changing(at, each)));
  const whole = { steps: [{ glyph, gap: Infinity, along: 1, across: 1, pause: 0 }], logScore: lead };
  return [[whole, ...parted].sort((a, b) => b.logScore - a.logScore)];
}
