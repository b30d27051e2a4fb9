// Makes all writing dark on light, and sets the thresholds that tell ink from paper.

import { type Box, shortSide } from "../../core/box.js";
import { histogramAt, type PrintKernel } from "../kernel.js";
import { densityOf, findComponents } from "./components.js";
import { areaOf } from "./geometry.js";
import { countBetween, histogramQuantile } from "./histogram.js";

/** Below this, `polarity` has seen little but the edges of very broad strokes. */
const CLEAR_POLARITY = 0.04;
/** In greys: how much darker than the paper a panel is, and how far its writing is from its ground. */
const PANEL_CONTRAST = 24;
const WRITING_CONTRAST = 40;
const MIN_CONTRAST = 10;
/** In pixels. */
const [MIN_PANEL_SIDE, MIN_PICTURE_SIDE] = [14, 48];
/** In grey levels to each side of a panel's background: the narrow range of a flat fill, and the wide one. */
const [FLAT_RANGE, WIDE_RANGE] = [10, 24];
/** Shares of a panel's pixels: in those two ranges, darker than the threshold, and at most in its light writing. */
const [FLAT_SHARE, WIDE_SHARE, FILLED_SHARE, MAX_WRITING_SHARE] = [0.5, 0.66, 0.55, 0.4];
/** Holes that show a panel to hold light writing: if it is wide, if it is tall, and if it is neither. */
const [WIDE_PANEL_HOLES, TALL_PANEL_HOLES, BLOCK_HOLES] = [3, 10, 24];

function isLightOnDark(kernel: PrintKernel): boolean {
  const polarity = kernel.polarity();
  if (Math.abs(polarity) > CLEAR_POLARITY) return polarity > 0;
  const greys = histogramAt(kernel, kernel.countGreys());
  const [low, typical, high] = [0.002, 0.5, 0.998].map((share) => histogramQuantile(greys, share));
  return high - typical > typical - low;
}

/** The mode of a smoothed histogram. */
function commonest(greys: Int32Array): number {
  const fullness = Array.from(greys, (count, grey) => count + countBetween(greys, grey - 4, grey + 4));
  return fullness.indexOf(Math.max(...fullness));
}

/** Looks into a shape that is darker than `level`, and repaints it as paper if it is a panel with writing. */
function treatShape(
  kernel: PrintKernel,
  box: Box,
  level: number,
  paper: number,
  mayInvert: boolean,
): "inverted" | "toned" | undefined {
  const measures = kernel.tracePanel(box.left, box.top, box.right, box.bottom, level);
  const [holes, broadHoles, travel, crossings] = new Int32Array(kernel.memory.buffer, measures, 4);
  const greys = histogramAt(kernel, kernel.histogramAddress());
  const total = countBetween(greys, 0, 255);
  const share = (low: number, high: number): number => countBetween(greys, low, high) / total;
  if (total < 0.5 * areaOf(box) || share(0, level - 1) < FILLED_SHARE) return undefined;
  const ground = commonest(greys);
  const isFlat =
    share(ground - FLAT_RANGE, ground + FLAT_RANGE) > FLAT_SHARE ||
    share(ground - WIDE_RANGE, ground + WIDE_RANGE) > WIDE_SHARE;
  if (!isFlat || ground >= level) return "toned";
  const [dark, light] = [share(0, ground - WRITING_CONTRAST), share(ground + WRITING_CONTRAST, 255)];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  // Its outline is far from convex.
  if (travel > 2.2 * width + 0.5 * height) return undefined;
  if (dark > 0.01 && dark > light / 2) {
    // Print in shade is a dark blur with darker strokes too, but it fades into its surroundings.
    const isDistinct =
      ground < level - 12 && share(ground - FLAT_RANGE, ground + FLAT_RANGE) > FLAT_SHARE && width > 1.3 * height;
    if (isDistinct) kernel.repaintPanel(ground, paper, false);
    return undefined;
  }
  // A heavy 目, 皿 or 圖 is a filled shape with holes too, but it has few.
  const isWide = width > 1.5 * height && crossings >= 4 && holes >= WIDE_PANEL_HOLES;
  const isWritten =
    isWide || (height > 2.4 * width && holes >= TALL_PANEL_HOLES) || (crossings >= 7 && holes >= BLOCK_HOLES);
  if (!mayInvert || !isWritten || light > MAX_WRITING_SHARE || broadHoles > 0.35 * light * total) return undefined;
  kernel.repaintPanel(ground, paper, true);
  return "inverted";
}

/** Repaints banners, buttons and bubbles. Returns the shapes that have many tones instead. */
function flattenPanels(kernel: PrintKernel, paper: number, mayInvert: boolean): Box[] {
  const toned: Box[] = [];
  for (const level of [Math.round(0.55 * paper), paper - PANEL_CONTRAST]) {
    // Inverting a panel makes a dark one of any light panel within it.
    for (let depth = 0, isChanged = true; depth < 2 && isChanged && level > 0; depth++) {
      kernel.setLevelThreshold(level);
      isChanged = false;
      for (const component of findComponents(kernel, 0, MIN_PANEL_SIDE ** 2, 5)) {
        if (shortSide(component) < MIN_PANEL_SIDE || densityOf(component) < 0.3) continue;
        const found = treatShape(kernel, component, level, paper, mayInvert);
        if (found === "inverted") isChanged = true;
        else if (found === "toned" && shortSide(component) >= MIN_PICTURE_SIDE) toned.push(component);
      }
    }
  }
  return toned;
}

/** The least that ink is darker than its paper: above the noise and what shows through, and below faint print. */
function leastContrast(contrasts: Int32Array): number {
  const noise = histogramQuantile(contrasts, 0.2);
  const floor = 2 * noise + MIN_CONTRAST;
  // In a close crop no cell may be bare, and then the noise is the print itself.
  if (countBetween(contrasts, floor, 255) === 0) return Math.max(MIN_CONTRAST, Math.min(1.2 * noise, 60));
  const print = histogramQuantile(contrasts, 0.75, floor);
  return Math.max(MIN_CONTRAST, 0.2 * print, Math.min(1.2 * noise, 0.4 * print));
}

/** Readies the kernel's page for finding ink. Returns the places, in the image, that may be pictures. */
export function binarize(kernel: PrintKernel, width: number, height: number, mayInvert = true): Box[] {
  if (mayInvert && isLightOnDark(kernel)) kernel.invertPage();
  const toned = flattenPanels(kernel, histogramQuantile(histogramAt(kernel, kernel.countGreys()), 0.8), mayInvert);
  const radius = Math.max(4, Math.round(Math.min(width, height) / 600));
  kernel.setThresholds(Math.round(leastContrast(histogramAt(kernel, kernel.findPaper(radius)))));
  return toned;
}
