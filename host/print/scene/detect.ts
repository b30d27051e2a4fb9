// Finds the lines of a scene at every size, and joins what are pieces or copies of one line.

import { grown } from "../../core/box.js";
import { medianOf, sumOf } from "../../core/statistics.js";
import type { Pixels } from "../image.js";
import { Grid } from "../layout/grid.js";
import { loadScene, type SceneKernel, scaleOf } from "./kernel.js";
import { fitSpine, placeBeside, type Spine } from "./spine.js";
import { findCores } from "./text-map.js";

/** The most pixels of a level that is searched: always, if nothing has been found, and if the last one had small writing. */
const MOST_PIXELS = { always: 900_000, forAnything: 3_300_000, forSmallWriting: 9_000_000 };
/** The doubled image is always searched only if it is this small. */
const ALWAYS_DOUBLED = 112_000;
/** An image of at most so many pixels may hold writing too small to be found without doubling it. */
const MOST_DOUBLED = 500_000;
/** In a level's pixels: ems below this are found better on a finer level, and above the second on a coarser one. */
const [SMALL_SIZE, LARGE_SIZE] = [11, 37];
/** Smaller writing is left to the finer level, if that is searched. */
const TINY_SIZE = 9.5;
/** A level with a shorter side than this has no room for a character. */
const LEAST_SIDE = 7;
/** The detector's probability for what is worth reading, and for small writing that is worth a finer level. */
const [LEAST_CHANCE, SMALL_CHANCE] = [0.55, 0.8];
/** Pieces of one line: the most white between them and the most that one is off the other's middle, in ems. */
const [WIDEST_GAP, WIDEST_STEP] = [0.6, 0.33];
const [MAX_SIZE_RATIO, MAX_TURN] = [1.45, 0.35];

function continues(long: Spine, short: Spine): boolean {
  if (Math.abs(Math.log(long.size / short.size)) > Math.log(MAX_SIZE_RATIO)) return false;
  // A lone character has no angle to speak of.
  if (short.length > 1.5 * short.size && Math.abs(Math.sin(long.angle - short.angle)) > MAX_TURN) return false;
  const knots =
    short.length > 1.5 * short.size
      ? short.knots
      : [{ ...short.knots[0], x: (short.left + short.right) / 2, y: (short.top + short.bottom) / 2 }];
  const reach = WIDEST_GAP + (knots.length === 1 ? 0.5 : 0);
  const near = knots.map((knot) => placeBeside(long, knot)).filter(({ beyond }) => beyond < reach);
  return near.length > 0 && near.every(({ aside }) => aside < WIDEST_STEP);
}

function joinPieces(pieces: Spine[]): Spine[] {
  const grid = new Grid(pieces, 4 * (medianOf(pieces, ({ size }) => size) ?? 1));
  const free = new Set(pieces.sort((a, b) => b.length - a.length));
  const lines: Spine[] = [];
  for (let line of free) {
    free.delete(line);
    for (let grows = true; grows; ) {
      const parts = grid.near(grown(line, line.size)).filter((piece) => free.has(piece) && continues(line, piece));
      for (const part of parts) free.delete(part);
      grows = parts.length > 0;
      if (grows) line = fitSpine([line, ...parts].flatMap(({ votes }) => votes));
    }
    lines.push(line);
  }
  return lines;
}

/** Makes an image the kernel's scene, and returns its lines. Some may be no writing, or lie on each other. */
export function detectLines(kernel: SceneKernel, image: Pixels): Spine[] {
  const { width, height } = image;
  const finest = width * height <= MOST_DOUBLED ? 0 : 1;
  loadScene(kernel, image, finest === 0);
  const coarsest = Math.max(Math.floor(Math.log2(Math.min(width, height) / LEAST_SIDE)), finest);
  const levels: Spine[][] = [];
  let hasSmallWriting = false;
  for (let level = coarsest; level >= finest; level--) {
    const scale = scaleOf(level);
    const always = level === 0 ? ALWAYS_DOUBLED : MOST_PIXELS.always;
    const usual = levels.some(({ length }) => length > 0) ? always : MOST_PIXELS.forAnything;
    if ((width * height) / scale ** 2 > (hasSmallWriting ? MOST_PIXELS.forSmallWriting : usual)) break;
    const found = findCores(kernel, level)
      .filter((votes) => sumOf(votes, ({ chance }) => chance) > 1.5)
      .map(fitSpine)
      .filter(({ chance, size }) => chance > LEAST_CHANCE && (size < LARGE_SIZE * scale || level === coarsest));
    hasSmallWriting = found.some(
      ({ size, length, chance }) => size < SMALL_SIZE * scale && length > 3 * size && chance > SMALL_CHANCE,
    );
    levels.push(found);
  }
  // What is tiny on one level has been found properly on the next, if it is writing at all.
  const isSeenWell = ({ size }: Spine, depth: number) =>
    depth === levels.length - 1 || size > TINY_SIZE * scaleOf(coarsest - depth);
  return joinPieces(levels.flatMap((found, depth) => found.filter((spine) => isSeenWell(spine, depth))));
}
