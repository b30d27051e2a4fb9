// A press prints pictures and tints as a lattice of dots. Blurring by the lattice's pitch gives their tones back.

import { type Box, boundsOf, grown, longSide, shortSide } from "../../core/box.js";
import { quantile } from "../../core/statistics.js";
import type { PrintKernel } from "../kernel.js";
import { type Component, densityOf } from "./components.js";
import { areaOf, sharedArea, touches, turned } from "./geometry.js";
import type { Grid } from "./grid.js";

// In pixels.
const TILE = 40;
const LARGEST_DOT = 10;
/** A screened tile has this many dots, and few other components. */
const [MIN_DOTS, DOT_SHARE] = [10, 0.75];
const SAMPLES = 8;
/** In a lattice a dot's third neighbour is hardly further than its first. In dust it is much further. */
const EVENNESS = 1.35;
const MIN_TILES = 4;
const MAX_SCREENS = 200;
/** Shares of its box that a dot fills, and a mesh of dots that have run together. */
const [DOT_DENSITY, MESH_DENSITY] = [0.5, 0.2];

interface Screen extends Box {
  /** From dot to dot, in each of its tiles. */
  pitches: number[];
}

const isDot = (component: Component): boolean =>
  longSide(component) <= Math.min(LARGEST_DOT, 2 * shortSide(component)) && densityOf(component) >= DOT_DENSITY;

const distance = (a: Box, b: Box): number =>
  Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) / 2;

function screenOf(tile: readonly Component[]): Screen | undefined {
  const dots = tile.filter(isDot);
  if (dots.length < Math.max(MIN_DOTS, DOT_SHARE * tile.length)) return undefined;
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
    if (parts.length === 1 && wholes.length >= MAX_SCREENS) continue;
    const [{ pitches }] = parts;
    for (const part of parts.slice(1)) for (const pitch of part.pitches) pitches.push(pitch);
    wholes = [...wholes.filter((whole) => !parts.includes(whole)), { ...boundsOf(parts), pitches }];
  }
  return wholes;
}

/** Takes in the dots at a screen's edges, whose tiles had too few to count. */
function withFringe(screen: Screen, components: readonly Component[]): Screen {
  const pitch = quantile(screen.pitches, 0.5);
  const outer = grown(screen, TILE);
  const dots = components.filter(
    (component) => touches(component, outer) && isDot(component) && sharedArea(component, screen) < areaOf(component),
  );
  let bounds: Box = screen;
  for (let reached = 0; reached < TILE; reached += pitch / 2) {
    const near = grown(bounds, pitch);
    const wider = boundsOf([bounds, ...dots.filter((dot) => touches(dot, near))]);
    if (areaOf(wider) === areaOf(bounds)) break;
    bounds = wider;
  }
  return { ...screen, ...bounds };
}

/** Blurs the screened parts of the page, found from its components before deskewing. Returns their places. */
export function smoothHalftones(kernel: PrintKernel, components: readonly Component[]): Box[] {
  const tiles = new Map<number, Component[]>();
  for (const component of components) {
    const key = (Math.floor(component.top / TILE) << 16) | Math.floor(component.left / TILE);
    if (!tiles.get(key)?.push(component)) tiles.set(key, [component]);
  }
  const screened = [...tiles.values()].flatMap((tile) => screenOf(tile) ?? []);
  // In a picture's shadows the dots run together into one mesh.
  const meshes = components
    .filter((component) => shortSide(component) > 4 * TILE && densityOf(component) > MESH_DENSITY)
    .slice(0, MAX_SCREENS);
  const patches = merged(screened, TILE / 2).map((patch) => ({
    ...patch,
    ...boundsOf([patch, ...meshes.filter((mesh) => touches(mesh, patch))]),
  }));
  const screens = merged(patches, 0)
    .filter(({ pitches }) => pitches.length >= MIN_TILES)
    .map((screen) => withFringe(screen, components));
  for (const { left, top, right, bottom, pitches } of screens) {
    kernel.smoothBox(left, top, right, bottom, Math.round(1.1 * quantile(pitches, 0.5)));
  }
  return screens;
}

/** The components of the deskewed page that lie mostly within a screen, whose place is in the image. */
export const componentsWithin = (screen: Box, components: Grid<Component>, angle: number): Component[] =>
  components.near(turned(screen, -angle)).filter((component) => {
    const box = turned(component, angle);
    return sharedArea(box, grown(screen, LARGEST_DOT)) > areaOf(box) / 2;
  });
