// A press prints pictures and tints as a lattice of dots. Blurring by the lattice's pitch gives their tones back.

import { type Box, boundsOf, grown, longSide, shortSide } from "../../core/box.js";
import { quantile } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { areaOf, sharedArea, touches, turned } from "./geometry.js";
import type { Grid } from "./grid.js";
import { densityOf, type Mark } from "./marks.js";

// In pixels.
const TILE = 40;
const LARGEST_DOT = 10;
/** A screened tile has this many dots, and few other marks. */
const [LEAST_DOTS, DOT_SHARE] = [10, 0.75];
const SAMPLES = 8;
/** In a lattice a dot's third neighbour is hardly further than its first. In dust it is much further. */
const EVENNESS = 1.35;
const LEAST_TILES = 4;
const MOST_SCREENS = 200;

interface Screen extends Box {
  /** From dot to dot, in each of its tiles. */
  pitches: number[];
}

const isDot = (mark: Mark): boolean =>
  longSide(mark) <= Math.min(LARGEST_DOT, 2 * shortSide(mark)) && densityOf(mark) >= 0.5;

const distance = (a: Box, b: Box): number =>
  Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) / 2;

function screenOf(tile: readonly Mark[]): Screen | undefined {
  const dots = tile.filter(isDot);
  if (dots.length < Math.max(LEAST_DOTS, DOT_SHARE * tile.length)) return undefined;
  const bounds = boundsOf(dots);
  const pitches = [...dots]
    .sort((a, b) => distance(a, bounds) - distance(b, bounds))
    .slice(0, SAMPLES)
    .flatMap((dot) => {
      const [, first, second, third] = Float64Array.from(dots, (other) => distance(dot, other)).sort();
      return third <= EVENNESS * first ? [second] : [];
    });
  return pitches.length > SAMPLES / 2 ? { ...bounds, pitches: [quantile(pitches, 0.5)] } : undefined;
}

/** Joins the screens that come within `reach` of each other. */
function merged(screens: readonly Screen[], reach: number): Screen[] {
  let wholes: Screen[] = [];
  for (const screen of screens) {
    const near = grown(screen, reach);
    const parts = [...wholes.filter((whole) => touches(whole, near)), screen];
    if (parts.length === 1 && wholes.length >= MOST_SCREENS) continue;
    const [{ pitches }] = parts;
    for (const part of parts.slice(1)) for (const pitch of part.pitches) pitches.push(pitch);
    wholes = [...wholes.filter((whole) => !parts.includes(whole)), { ...boundsOf(parts), pitches }];
  }
  return wholes;
}

/** Takes in the dots at a screen's edges, whose tiles had too few to count. */
function withFringe(screen: Screen, marks: readonly Mark[]): Screen {
  const pitch = quantile(screen.pitches, 0.5);
  const outer = grown(screen, TILE);
  const dots = marks.filter((mark) => touches(mark, outer) && isDot(mark) && sharedArea(mark, screen) < areaOf(mark));
  let bounds: Box = screen;
  for (let reached = 0; reached < TILE; reached += pitch / 2) {
    const near = grown(bounds, pitch);
    const wider = boundsOf([bounds, ...dots.filter((dot) => touches(dot, near))]);
    if (areaOf(wider) === areaOf(bounds)) break;
    bounds = wider;
  }
  return { ...screen, ...bounds };
}

/** Blurs the screened parts of the page, found from its marks before deskewing. Returns their places. */
export function smoothHalftones(kernel: PrintKernel, marks: readonly Mark[]): Box[] {
  const tiles = new Map<number, Mark[]>();
  for (const mark of marks) {
    const key = (Math.floor(mark.top / TILE) << 16) | Math.floor(mark.left / TILE);
    if (!tiles.get(key)?.push(mark)) tiles.set(key, [mark]);
  }
  const screened = [...tiles.values()].flatMap((tile) => screenOf(tile) ?? []);
  // In a picture's shadows the dots run together into one mesh.
  const meshes = marks.filter((mark) => shortSide(mark) > 4 * TILE && densityOf(mark) > 0.2).slice(0, MOST_SCREENS);
  const patches = merged(screened, TILE / 2).map((patch) => ({
    ...patch,
    ...boundsOf([patch, ...meshes.filter((mesh) => touches(mesh, patch))]),
  }));
  const screens = merged(patches, 0)
    .filter(({ pitches }) => pitches.length >= LEAST_TILES)
    .map((screen) => withFringe(screen, marks));
  for (const { left, top, right, bottom, pitches } of screens) {
    kernel.smoothBox(left, top, right, bottom, Math.round(1.1 * quantile(pitches, 0.5)));
  }
  return screens;
}

/** The marks of the deskewed page that lie mostly within a screen, whose place is in the image. */
export const marksWithin = (screen: Box, marks: Grid<Mark>, angle: number): Mark[] =>
  marks.near(turned(screen, -angle)).filter((mark) => {
    const box = turned(mark, angle);
    return sharedArea(box, grown(screen, LARGEST_DOT)) > areaOf(box) / 2;
  });
