// Keeps the work for a new stroke from growing with the line: writing that the pen has left behind is settled, a
// passage at a time, and is cut again only if a stroke goes back to it. What is settled depends on the strokes alone,
// not on when readings were asked for.

import type { Box } from "../core/box.js";
import { boundsOf, type Direction, grown } from "../core/box.js";
import type { GlyphReader } from "./glyphs.js";
import { findCuts, findGroups } from "./groups.js";
import { layOut } from "./layout.js";
import { findStretches, type Step, type Stretch } from "./segmentations.js";
import type { LineStroke } from "./strokes.js";

export interface Passage {
  stretches: Stretch[];
  /** The first characters after it, as they were cut when it was settled. */
  following: Step[];
}

interface Settled extends Passage {
  /** How many strokes it and the passages before it hold. They are the first that were written. */
  end: number;
  direction: Direction;
  /** A stroke whose middle lies in one of these reopens the passage. */
  territory: Box[];
}

interface Progress {
  settled: readonly Settled[];
  /** How many strokes were open at the last attempt to settle some, or after it if it succeeded. */
  tried: number;
}

/** Settling is tried when this many strokes are open, and after a failure when there are so many more. */
const MOST_OPEN_STROKES = 96;
const RETRY_STROKES = 16;
const RETRY_GROWTH = 1.125;
/** What stays open, so that the next strokes have a row around them. */
const LEAST_OPEN_STROKES = 24;
const LEAST_OPEN_CHARACTERS = 3;
/** Around settled rows, in character sizes. */
const MARGIN = 0.15;

/** The quarter of the page that is read before a character: behind it, in its own row and the earlier ones. */
function quarterBefore({ left, top, right, bottom }: Box, size: number, vertical: boolean): Box {
  return vertical
    ? { left: (left + right - size) / 2, top: -Infinity, right: Infinity, bottom: top }
    : { left: -Infinity, top: -Infinity, right: left, bottom: (top + bottom + size) / 2 };
}

function liesIn(stroke: LineStroke, { left, top, right, bottom }: Box): boolean {
  const x = (stroke.left + stroke.right) / 2;
  const y = (stroke.top + stroke.bottom) / 2;
  return x > left && x < right && y > top && y < bottom;
}

const bestSteps = (stretches: readonly Stretch[]): Step[] => stretches.flatMap(([{ steps }]) => steps);

/** How many stretches can be settled, and their strokes: the most that hold just the first strokes written. */
function settleable(stretches: readonly Stretch[], open: readonly LineStroke[]): { count: number; strokes: number } {
  let found = { count: 0, strokes: 0 };
  let [strokes, latest, characters] = [0, -1, bestSteps(stretches).length];
  stretches.forEach(([{ steps }], i) => {
    for (const { glyph } of steps) {
      strokes += glyph.strokes.length;
      latest = Math.max(latest, glyph.strokes[glyph.strokes.length - 1]);
    }
    characters -= steps.length;
    const leavesEnough = open.length - strokes >= LEAST_OPEN_STROKES && characters >= LEAST_OPEN_CHARACTERS;
    if (leavesEnough && latest === open[strokes - 1].index) found = { count: i + 1, strokes };
  });
  return found;
}

export class PassageCutter {
  readonly #glyphs: GlyphReader;
  readonly #weights: Float64Array;
  readonly #direction: Direction | undefined;
  /** By the number of strokes written. */
  readonly #progress: Progress[] = [{ settled: [], tried: 0 }];

  constructor(glyphs: GlyphReader, weights: Float64Array, direction: Direction | undefined) {
    this.#glyphs = glyphs;
    this.#weights = weights;
    this.#direction = direction;
  }

  /** Call when strokes were taken back, with the number that are left. */
  keep(strokes: number): void {
    this.#progress.length = Math.min(this.#progress.length, strokes + 1);
  }

  /** The settled passages, which are the same objects from call to call, and then the open one. */
  cut(strokes: readonly LineStroke[]): Passage[] {
    for (let count = this.#progress.length; count <= strokes.length; count++) {
      this.#progress.push(this.#advance(this.#progress[count - 1], strokes, count));
    }
    const { settled } = this.#progress[strokes.length];
    const last = settled.at(-1);
    return [...settled, { stretches: this.#cutOpen(strokes.slice(last?.end), last).stretches, following: [] }];
  }

  #advance(progress: Progress, strokes: readonly LineStroke[], count: number): Progress {
    const reopened = progress.settled.findIndex(({ territory }) =>
      territory.some((box) => liesIn(strokes[count - 1], box)),
    );
    const settled = reopened < 0 ? progress.settled : progress.settled.slice(0, reopened);
    const last = settled.at(-1);
    const open = count - (last?.end ?? 0);
    if (reopened >= 0) return { settled, tried: open };
    if (open < Math.max(MOST_OPEN_STROKES, RETRY_GROWTH * progress.tried + RETRY_STROKES)) return progress;
    const passage = this.#settle(strokes.slice(last?.end, count), last);
    return passage ? { settled: [...settled, passage], tried: count - passage.end } : { settled, tried: open };
  }

  #cutOpen(open: readonly LineStroke[], last: Settled | undefined) {
    const layout = layOut(open, last?.direction ?? this.#direction);
    const { rows, size, vertical } = layout;
    const stretches = rows.flatMap((row) => {
      const cuts = findCuts(row, size, vertical);
      const groups = findGroups(row, cuts);
      return findStretches(
        cuts,
        groups,
        (group) => this.#glyphs.read(row, cuts, group, vertical),
        vertical,
        this.#weights,
      );
    });
    this.#glyphs.age();
    // The layout took the first open character for the start of a row.
    if (last) for (const { steps } of stretches[0]) steps[0].gap = last.following[0].gap;
    return { ...layout, stretches };
  }

  #settle(open: readonly LineStroke[], last: Settled | undefined): Settled | undefined {
    const { rows, size, vertical, stretches } = this.#cutOpen(open, last);
    const { count, strokes } = settleable(stretches, open);
    if (count === 0) return undefined;
    const following = bestSteps(stretches.slice(count)).slice(0, LEAST_OPEN_CHARACTERS);
    const next = open.filter(({ index }) => following[0].glyph.strokes.includes(index));
    const pieces = rows.map((row) =>
      row.map(({ stroke }) => stroke).filter(({ index }) => index < open[strokes].index),
    );
    return {
      stretches: stretches.slice(0, count),
      following,
      end: (last?.end ?? 0) + strokes,
      direction: vertical ? "vertical" : "horizontal",
      territory: [
        quarterBefore(boundsOf(next), size, vertical),
        ...pieces.map((piece) => grown(boundsOf(piece), MARGIN * size)),
      ],
    };
  }
}
