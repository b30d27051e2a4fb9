// Makes all writing dark on light, and sets the thresholds that tell ink from paper.

import { type Box, shortSide } from "../../core/box.js";
import { type PrintKernel, tallyAt } from "../kernel.js";
import { areaOf } from "./geometry.js";
import { countBetween, tallyQuantile } from "./histogram.js";
import { densityOf, findMarks } from "./marks.js";

/** Below this, `polarity` has seen little but the edges of very broad strokes. */
const CLEAR_POLARITY = 0.04;
/** In greys: how much darker than the paper a panel is, and how far its writing is from its ground. */
const PANEL_CONTRAST = 24;
const WRITING_CONTRAST = 40;
const LEAST_PANEL_SIDE = 14;
const LEAST_PICTURE_SIDE = 48;
const LEAST_CONTRAST = 10;

function isLightOnDark(kernel: PrintKernel): boolean {
  const polarity = kernel.polarity();
  if (Math.abs(polarity) > CLEAR_POLARITY) return polarity > 0;
  const greys = tallyAt(kernel, kernel.tallyGreys());
  const [low, usual, high] = [0.002, 0.5, 0.998].map((share) => tallyQuantile(greys, share));
  return high - usual > usual - low;
}

/** The middle of the fullest narrow range of a tally. */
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
  const survey = kernel.tracePanel(box.left, box.top, box.right, box.bottom, level);
  const [holes, broadHoles, travel, crossings] = new Int32Array(kernel.memory.buffer, survey, 4);
  const greys = tallyAt(kernel, kernel.tallyAddress());
  const total = countBetween(greys, 0, 255);
  const share = (low: number, high: number): number => countBetween(greys, low, high) / total;
  if (total < 0.5 * areaOf(box) || share(0, level - 1) < 0.55) return undefined;
  const ground = commonest(greys);
  const isFlat = share(ground - 10, ground + 10) > 0.5 || share(ground - 24, ground + 24) > 0.66;
  if (!isFlat || ground >= level) return "toned";
  const [dark, light] = [share(0, ground - WRITING_CONTRAST), share(ground + WRITING_CONTRAST, 255)];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  if (travel > 2.2 * width + 0.5 * height) return undefined;
  if (dark > 0.01 && dark > light / 2) {
    // Print in shade is a dark blur with darker strokes too, but it fades into its surroundings.
    const isDistinct = ground < level - 12 && share(ground - 10, ground + 10) > 0.5 && width > 1.3 * height;
    if (isDistinct) kernel.repaintPanel(ground, paper, false);
    return undefined;
  }
  // A heavy 目, 皿 or 圖 is a filled shape with holes too, but it has few.
  const isWide = width > 1.5 * height && crossings >= 4 && holes >= 3;
  const isWritten = isWide || (height > 2.4 * width && holes >= 10) || (crossings >= 7 && holes >= 24);
  if (!mayInvert || !isWritten || light > 0.4 || broadHoles > 0.35 * light * total) return undefined;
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
      for (const mark of findMarks(kernel, 0, LEAST_PANEL_SIDE ** 2, 5)) {
        if (shortSide(mark) < LEAST_PANEL_SIDE || densityOf(mark) < 0.3) continue;
        const found = treatShape(kernel, mark, level, paper, mayInvert);
        if (found === "inverted") isChanged = true;
        else if (found === "toned" && shortSide(mark) >= LEAST_PICTURE_SIDE) toned.push(mark);
      }
    }
  }
  return toned;
}

/** The least that ink is darker than its paper: above the grain and what shows through, and below faint print. */
function leastContrast(contrasts: Int32Array): number {
  const grain = tallyQuantile(contrasts, 0.2);
  const floor = 2 * grain + LEAST_CONTRAST;
  // In a close crop no cell may be bare, and then the grain is the print itself.
  if (countBetween(contrasts, floor, 255) === 0) return Math.max(LEAST_CONTRAST, Math.min(1.2 * grain, 60));
  const print = tallyQuantile(contrasts, 0.75, floor);
  return Math.max(LEAST_CONTRAST, 0.2 * print, Math.min(1.2 * grain, 0.4 * print));
}

/** Readies the kernel's page for finding ink. Returns the places, in the image, that may be pictures. */
export function binarize(kernel: PrintKernel, width: number, height: number, mayInvert = true): Box[] {
  if (mayInvert && isLightOnDark(kernel)) kernel.invertPage();
  const toned = flattenPanels(kernel, tallyQuantile(tallyAt(kernel, kernel.tallyGreys()), 0.8), mayInvert);
  const radius = Math.max(4, Math.round(Math.min(width, height) / 600));
  kernel.setThresholds(Math.round(leastContrast(tallyAt(kernel, kernel.findPaper(radius)))));
  return toned;
}
