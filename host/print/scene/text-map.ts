// Runs the detector on a level of the pyramid, and gathers the cells that it takes for the cores of lines.

import { cellsAt, OUTPUT_UNIT, OUTPUT_ZERO, type SceneKernel, scaleOf } from "./kernel.js";

export const CELL_PIXELS = 4;
/** For each cell: the log odds of a core, the log of the em, the way to the line's middle in ems, and twice its angle as a vector. */
export const DETECTOR_OUTPUTS = 6;
/** In a level's pixels: the em whose log is 0, and which the detector finds best. */
export const USUAL_SIZE = 18;
/** Pixels of the image's surround, so that writing at its edge has something beside it. */
const MARGIN = 16;
const LEAST_LOG_ODDS = -0.5;
/** In ems: neighbouring cells whose lines' middles lie further apart, across, belong to two lines. */
const SAME_LINE = 0.3;

/** What one cell says of its line, in pixels of the image. */
export interface Vote {
  /** The nearest point of the line's middle. */
  x: number;
  y: number;
  size: number;
  /** The cosine and sine of twice the line's angle. The vector is short where the detector is unsure. */
  cosine: number;
  sine: number;
  chance: number;
  /** The side of the cell. */
  side: number;
}

function votesOf(kernel: SceneKernel, level: number): { votes: Map<number, Vote>; pitch: number } {
  const { rows, columns, values, at } = cellsAt(kernel, kernel.detectText(level, MARGIN));
  const [scale, pitch] = [scaleOf(level), 2 * columns + 1];
  const output = (index: number): number => (values[index] - OUTPUT_ZERO) / OUTPUT_UNIT;
  const votes = new Map<number, Vote>();
  for (let row = 0; row < 2 * rows; row++) {
    for (let column = 0; column < 2 * columns; column++) {
      // The network's cells are twice as large, and each answers for four.
      const first = at(row >> 1, column >> 1) + DETECTOR_OUTPUTS * (2 * (row & 1) + (column & 1));
      if (output(first) < LEAST_LOG_ODDS) continue;
      const size = scale * USUAL_SIZE * Math.exp(Math.max(-1, Math.min(output(first + 1), 1)));
      votes.set(row * pitch + column, {
        x: scale * ((column + 0.5) * CELL_PIXELS - MARGIN) + size * output(first + 2),
        y: scale * ((row + 0.5) * CELL_PIXELS - MARGIN) + size * output(first + 3),
        size,
        cosine: output(first + 4),
        sine: output(first + 5),
        chance: 1 / (1 + Math.exp(-output(first))),
        side: scale * CELL_PIXELS,
      });
    }
  }
  return { votes, pitch };
}

function areOfOneLine(a: Vote, b: Vote): boolean {
  const angle = Math.atan2(a.sine + b.sine, a.cosine + b.cosine) / 2;
  const across = (b.y - a.y) * Math.cos(angle) - (b.x - a.x) * Math.sin(angle);
  return Math.abs(across) < SAME_LINE * Math.min(a.size, b.size) && a.cosine * b.cosine + a.sine * b.sine > -0.1;
}

/** The votes of each connected core. */
export function findCores(kernel: SceneKernel, level: number): Vote[][] {
  const { votes, pitch } = votesOf(kernel, level);
  const steps = [-1, 1, -pitch, pitch, -pitch - 1, -pitch + 1, pitch - 1, pitch + 1];
  const cores: Vote[][] = [];
  for (const [seed, vote] of votes) {
    const [cells, core] = [[seed], [vote]];
    votes.delete(seed);
    for (let i = 0; i < cells.length; i++) {
      for (const step of steps) {
        const next = votes.get(cells[i] + step);
        if (!next || !areOfOneLine(core[i], next)) continue;
        votes.delete(cells[i] + step);
        cells.push(cells[i] + step);
        core.push(next);
      }
    }
    cores.push(core);
  }
  return cores;
}
