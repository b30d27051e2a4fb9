// Layout analysis: binarisation, skew, rules and text lines, all before recognition.

import { type Box, longSide, shortSide } from "../../core/box.js";
import type { PrintKernel } from "../kernel.js";
import { binarize } from "./binarize.js";
import { findChains } from "./chains.js";
import { type Component, findComponents, typicalSize } from "./components.js";
import { findVertical } from "./direction.js";
import { type Fragment, measureChains } from "./fragments.js";
import { areaOf, turned } from "./geometry.js";
import { Grid } from "./grid.js";
import { componentsWithin, smoothHalftones } from "./halftone.js";
import { eraseRules, isRuled, type Rule } from "./rules.js";
import { findSkew } from "./skew.js";

/** All places are on the deskewed page. */
export interface PageLayout {
  /** The skew, in radians clockwise. */
  angle: number;
  /** Of the typical character, in pixels. */
  size: number;
  fragments: Fragment[];
  rules: Grid<Rule>;
  /** Frames, grids, and components too large to be characters. */
  drawings: Box[];
  /** Places with many tones: pictures, or shade. */
  toned: Box[];
}

/** In typical characters: the largest headline, and the smallest component that can begin a line. */
const [LARGEST_GLYPH, MIN_SEED] = [14, 0.25];
const MIN_SEED_PIXELS = 5;
/** In pixels: the smallest size of character, and the smallest component that, filling the image, is the scanner's bed. */
const [MIN_SIZE, MIN_SURROUND] = [8, 200];
/** In characters, and as the ratio of their sides: a long line of a drawing, and a sliver that can begin no text line. */
const [DRAWN_LENGTH, DRAWN_ELONGATION, SLIVER_LENGTH, SLIVER_ELONGATION] = [7, 15, 1.2, 8];

export function analyzeLayout(kernel: PrintKernel, width: number, height: number): PageLayout {
  let toned = binarize(kernel, width, height);
  let components = findComponents(kernel, 0, 2);
  const screens = smoothHalftones(kernel, components);
  if (screens.length > 0) {
    // Blurred, a dense character would pass for a panel with light writing.
    toned = [...screens, ...binarize(kernel, width, height, false)];
    components = findComponents(kernel, 0, 2);
  }
  const isSurround = (component: Component) =>
    shortSide(component) > MIN_SURROUND && areaOf(component) > 0.8 * width * height;
  const inner = components.filter((component) => !isSurround(component));
  const size = Math.max(inner.length > 0 ? typicalSize(inner) : 0, MIN_SIZE);
  const angle = findSkew(components, size);
  const leastArea = Math.max(2, size ** 2 / 300);
  components =
    angle === 0 ? components.filter(({ area }) => area >= leastArea) : findComponents(kernel, angle, leastArea);

  const ruled = components.filter((component) => isRuled(component, size));
  const rules = new Grid(eraseRules(kernel, ruled, size, angle), 4 * size);
  if (ruled.length > 0) components = findComponents(kernel, angle, leastArea);

  const isDrawing = (component: Component) =>
    shortSide(component) > LARGEST_GLYPH * size ||
    (longSide(component) > DRAWN_LENGTH * size && longSide(component) > DRAWN_ELONGATION * shortSide(component)) ||
    (shortSide(component) > 2 * size &&
      isRuled(component, size) &&
      component.area < 0.1 * longSide(component) * shortSide(component));
  const glyphs = components.filter((component) => !isDrawing(component));
  const isSliver = (component: Component) =>
    longSide(component) > SLIVER_LENGTH * size && longSide(component) > SLIVER_ELONGATION * shortSide(component);
  const leastSeed = Math.max(MIN_SEED * size, MIN_SEED_PIXELS);
  const seeds = glyphs.filter((component) => longSide(component) >= leastSeed && !isSliver(component));
  const grid = new Grid(glyphs, 2 * size);
  // No line runs out of a screened picture into the text beside it.
  const screened = new Set(screens.flatMap((screen) => componentsWithin(screen, grid, angle)));
  const chains = (screened.size > 0 ? [false, true] : [false]).flatMap((isScreened) => {
    const [own, all] = [seeds, glyphs].map((some) =>
      some.filter((component) => screened.has(component) === isScreened),
    );
    const around = { components: screened.size > 0 ? new Grid(all, 2 * size) : grid, rules };
    return findChains(own, findVertical(own, size), size, around);
  });
  return {
    angle,
    size,
    fragments: measureChains(chains, grid, rules, size),
    rules,
    drawings: [...ruled, ...components.filter(isDrawing)],
    toned: toned.map((box) => turned(box, -angle)),
  };
}
