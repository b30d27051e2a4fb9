// Keeps the work for a new stroke from growing with the line: writing that the pen has left behind is settled, a
// passage at a time, and is cut again only if a stroke goes back to it. What is settled depends on the strokes alone,
// not on when readings were asked for.

import { type Box, boundsOf, grown } from "../core/box.js";
import type { ShapeReader } from "./glyphs.js";
import { cutRow, proposeGroups } from "./groups.js";
import { type Direction, layOut, type Row } from "./layout.js";
import { withLoneCharacter } from "./lone.js";
import { findStretches, judgeGroups, type Step, type Stretch } from "./segmentations.js";
import { type Frame, type LineStroke, middleX, middleY, outlineOf } from "./strokes.js";
import type { Scorers } from "./weights.js";

export interface Passage {
  /** The last characters before it. */
  preceding: Step[];
  stretches: Stretch[];
  /** The first characters after it, as they were cut when it was settled. */
  following: Step[];
}

interface Settled extends Passage {
  /** How many strokes it and the passages before it hold. They are the first that were written. */
  end: number;
  /** Later strokes that were found to be no text, perhaps only because of what it holds. */
  dropped: Set<LineStroke>;
  /** The row in which the next passage starts. */
  row: Row;
  /** A stroke whose middle lies in one of these reopens the passage. */
  territory: (Box & Frame)[];
}

interface Progress {
  settled: readonly Settled[];
  /** How many strokes were open at the last attempt to settle some, or after it if it succeeded. */
  tried: number;
}

/** Settling is tried when this many strokes are open, and after a failure when there are so many more. */
const MOST_OPEN_STROKES = 48;
const RETRY_STROKES = 16;
const RETRY_GROWTH = 1.125;
/** What stays open, so that the next strokes have a row around them. */
const LEAST_OPEN_STROKES = 24;
const LEAST_OPEN_CHARACTERS = 3;
const UNCERTAIN_STROKES = 3;
/** Around settled rows, in character sizes. */
const MARGIN = 0.15;
/** How far a new stroke may reach back from the first open character without reopening anything, likewise. */
const MAX_OVERLAP = 0.1;

/** The quarter of the page that is read before a character: behind it, in its own row and the earlier ones. */
function quarterBefore(character: Box, { size, angle, vertical }: Row): Box & Frame {
  const [top, bottom] = vertical
    ? [middleY(character) - size / 2, Infinity]
    : [-Infinity, middleY(character) + size / 2];
  return { left: -Infinity, top, right: character.left - MAX_OVERLAP * size, bottom, angle, vertical };
}

function liesIn(stroke: LineStroke, place: Box & Frame): boolean {
  const outline = outlineOf(stroke, place);
  const [x, y] = [middleX(outline), middleY(outline)];
  return x > place.left && x < place.right && y > place.top && y < place.bottom;
}

export const bestSteps = (stretches: readonly Stretch[]): Step[] => stretches.flatMap(([{ steps }]) => steps);

const strokesOf = (steps: readonly Step[]): number[] =>
  steps.flatMap(({ glyph }) => glyph.shape?.ranges.map(({ stroke }) => stroke) ?? []);

/** How many stretches can be settled: the most whose strokes were all written before all the others. */
function countSettleable(stretches: readonly Stretch[]): number {
  const owned = stretches.map(([{ steps }]) => strokesOf(steps));
  const latest: number[] = [];
  for (const own of owned) latest.push(Math.max(latest.at(-1) ?? -1, ...own));
  let [strokes, characters, earliest] = [0, 0, Infinity];
  for (let count = stretches.length - 1; count > 0; count--) {
    strokes += owned[count].length;
    characters += stretches[count][0].steps.length;
    earliest = Math.min(earliest, ...owned[count]);
    // The next passage must begin as this stretch does, however it is laid out.
    const isInTurn = latest[count - 1] < earliest && owned[count].includes(earliest);
    if (strokes >= LEAST_OPEN_STROKES && characters >= LEAST_OPEN_CHARACTERS && isInTurn) return count;
  }
  return 0;
}

export interface CutterSettings {
  shapes: ShapeReader;
  scorers: Scorers;
  direction: Direction | undefined;
  isKorean: boolean;
}

export class PassageCutter {
  readonly #settings: CutterSettings;
  /** By the number of strokes written. */
  readonly #progress: Progress[] = [{ settled: [], tried: 0 }];

  constructor(settings: CutterSettings) {
    this.#settings = settings;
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
    const { rows, preceding, stretches: found } = this.#cutOpen(strokes.slice(last?.end), last);
    const { shapes, direction } = this.#settings;
    // In a column that was asked for, 山 over 石 is not 岩.
    const stretches = last || direction === "vertical" ? found : withLoneCharacter(rows, found, shapes);
    return [...settled, { preceding, stretches, following: [] }];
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
    const { shapes, scorers, direction, isKorean } = this.#settings;
    const rows = layOut(
      open.filter((stroke) => !last?.dropped.has(stroke)),
      direction,
      last?.row,
    );
    const stretches = rows.flatMap((row) => {
      const scorer = scorers[Number(row.direction === "overlaid")];
      const cut = cutRow(row, isKorean);
      const groups = proposeGroups(cut, scorer.proposer);
      const arcs = judgeGroups(
        cut,
        groups,
        groups.map((group) => shapes.read(cut, group)),
        scorer,
      );
      return findStretches(cut.cuts, arcs, scorer);
    });
    shapes.age();
    // The layout took the first open character for the start of a row.
    if (last) for (const { steps } of stretches[0] ?? []) steps[0].gap = last.following[0].gap;
    return { rows, stretches, preceding: last ? bestSteps(last.stretches.slice(-2)).slice(-2) : [] };
  }

  #settle(open: readonly LineStroke[], last: Settled | undefined): Settled | undefined {
    const { rows, stretches, preceding } = this.#cutOpen(open, last);
    const count = countSettleable(stretches);
    const text = new Set(rows.flatMap(({ strokes }) => strokes.map(({ stroke }) => stroke)));
    // What looks like an underline or a stray dot may yet turn out to begin a row.
    if (count === 0 || !open.slice(-UNCERTAIN_STROKES).every((stroke) => text.has(stroke))) return undefined;
    const later = bestSteps(stretches.slice(count));
    const firstOpen = Math.min(...strokesOf(later));
    const next = strokesOf(later.slice(0, 1));
    const row = rows.find(({ strokes }) => strokes.some(({ stroke }) => stroke.index === next[0])) as Row;
    const boxes = rows.map(({ strokes, size, angle, vertical }) => {
      const own = strokes.filter(({ stroke }) => stroke.index < firstOpen);
      return { ...grown(boundsOf(own), MARGIN * size), angle, vertical };
    });
    const quarter = quarterBefore(boundsOf(row.strokes.filter(({ stroke }) => next.includes(stroke.index))), row);
    return {
      preceding,
      stretches: stretches.slice(0, count),
      following: later.slice(0, LEAST_OPEN_CHARACTERS),
      end: (last?.end ?? 0) + open.findIndex(({ index }) => index === firstOpen),
      dropped: new Set(open.filter((stroke) => !text.has(stroke))),
      row,
      // On top of each other, a stroke never goes back.
      territory: row.direction === "overlaid" ? [] : [quarter, ...boxes],
    };
  }
}
