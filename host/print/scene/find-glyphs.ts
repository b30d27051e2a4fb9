// Where the characters of the kernel's ribbon are.

import type { Span } from "../../core/box.js";
import { cellsAt, OUTPUT_UNIT, OUTPUT_ZERO, type SceneKernel } from "./kernel.js";
import { CELL_SLICES } from "./ribbon.js";

/** A character's ink, in slices. */
export interface FoundGlyph extends Span {
  /** The probability that a character has its middle here. */
  chance: number;
  /** Whether a word space stands before it. */
  isSpaced: boolean;
  /** How the ribbon misses the line here: how far across its middle lies, in ems, and the log of its em over the ribbon's. */
  offset: number;
  logSize: number;
}

/** The width, in slices, whose log the finder gives as 0. */
export const USUAL_WIDTH = 16;
const LEAST_LOG_ODDS = -2.5;
/** No character collides with one that is so many guesses before it. */
const LOOK_BACK = 12;
/** Below 0, as real word spaces are at the narrow end of those that the finder learned. */
const SPACE_LOG_ODDS = -1;
/** In slices: nearer middles are those of one character. */
const LEAST_PITCH = 2.5;
/** The share of the narrower of two characters that they may have in common. */
const MOST_OVERLAP = 0.5;

export const widthOf = ({ start, end }: Span): number => end - start;
const collide = (a: Span, b: Span): boolean =>
  Math.min(a.end, b.end) - Math.max(a.start, b.start) > MOST_OVERLAP * Math.min(widthOf(a), widthOf(b));

/** Guesses in order along the ribbon. Some are rivals for the same ink, such as a character and its halves. */
export function findGlyphs(kernel: SceneKernel, isVertical: boolean, isInverted: boolean): FoundGlyph[] {
  const { columns, values, at } = cellsAt(kernel, kernel.findGlyphs(isVertical, isInverted));
  const output = (cell: number, channel: number): number => (values[at(0, cell) + channel] - OUTPUT_ZERO) / OUTPUT_UNIT;
  const middleAt = (cell: number): number => (cell + 0.5 + output(cell, 1)) * CELL_SLICES;
  const middlesDiffer = (cell: number): boolean =>
    Math.abs(middleAt(cell) - middleAt(output(cell - 1, 0) > output(cell + 1, 0) ? cell - 1 : cell + 1)) > LEAST_PITCH;
  const guesses: FoundGlyph[] = [];
  for (let cell = 0; cell < columns; cell++) {
    const logOdds = output(cell, 0);
    const isPeak = !(output(cell - 1, 0) > logOdds || output(cell + 1, 0) > logOdds);
    // The middles of two narrow letters may lie in neighbouring cells.
    if (logOdds < LEAST_LOG_ODDS || !(isPeak || (logOdds > -1 && middlesDiffer(cell)))) continue;
    const middle = middleAt(cell);
    const half = (USUAL_WIDTH * Math.exp(Math.min(output(cell, 2), 2))) / 2;
    const [chance, isSpaced] = [1 / (1 + Math.exp(-logOdds)), output(cell, 3) > SPACE_LOG_ODDS];
    guesses.push({
      start: middle - half,
      end: middle + half,
      chance,
      isSpaced,
      offset: output(cell, 4),
      logSize: output(cell, 5),
    });
  }
  return guesses;
}

/** Of guesses in order, those that do not collide and whose gains add up to the most. */
export function bestSequence<T extends Span>(guesses: readonly T[], gainOf: (guess: T) => number): T[] {
  const paths: { total: number; guess: T; before?: (typeof paths)[number] }[] = [];
  const better = (a: (typeof paths)[number] | undefined, b: (typeof paths)[number]) =>
    b.total > (a?.total ?? 0) ? b : a;
  /** The best path among those that are too far back to collide with anything more. */
  let settled: (typeof paths)[number] | undefined;
  for (const [i, guess] of guesses.entries()) {
    if (i >= LOOK_BACK) settled = better(settled, paths[i - LOOK_BACK]);
    const free = paths
      .slice(-LOOK_BACK)
      .filter((path) => !collide(path.guess, guess) && !(path.before && collide(path.before.guess, guess)));
    const before = free.reduce(better, settled);
    paths.push({ total: (before?.total ?? 0) + gainOf(guess), guess, before });
  }
  const chosen: T[] = [];
  for (let path = paths.reduce(better, undefined); path; path = path.before) chosen.push(path.guess);
  return chosen.reverse();
}
