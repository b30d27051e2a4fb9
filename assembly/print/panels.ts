// A panel is a filled shape with writing on it: a banner, a button, a speech bubble. Its outline is traced, and then
// it is repainted as paper, with its writing dark whether it was dark or light.

import { fill, height, rowAt, strip, width } from "./page";
import { addToHistogram, HISTOGRAM } from "./paper";

/** Pixels this near the outline are a blend of panel and page. */
const RIM: i32 = 2;

/** What `tracePanel` counts, as i32. */
enum PanelMeasures {
  /** Roughly. */
  Holes = 0,
  /** The pixels in holes too broad to be writing. */
  BroadHoles = 4,
  /** How far the two ends of the rows travel: at most twice the width, if the shape is convex. */
  Travel = 8,
  /** The most holes that one row crosses. */
  Crossings = 12,
}
const MEASURES: usize = memory.data(16, 16);

function count(what: PanelMeasures, amount: i32): void {
  store<i32>(MEASURES + <usize>what, load<i32>(MEASURES + <usize>what) + amount);
}

let level: i32 = 0;
let firstRow: i32 = 0;
let endRow: i32 = 0;

/** The outline borrows the strip's room: two u16 a row. */
function spanAt(y: i32): usize {
  return strip + <usize>(y << 2);
}

function startOf(y: i32): i32 {
  return load<u16>(spanAt(y));
}

function endOf(y: i32): i32 {
  return load<u16>(spanAt(y), 2);
}

function isFilled(x: i32, y: i32): bool {
  return <i32>load<u8>(rowAt(y) + <usize>x) < level;
}

/** Notes the extent of the row's runs that reach between `from` and `to`. Returns false if there are none. */
function traceRow(y: i32, from: i32, to: i32, left: i32, right: i32): bool {
  let start = from;
  let end = to;
  while (start < end && !isFilled(start, y)) start++;
  while (start < end && !isFilled(end - 1, y)) end--;
  if (start === end) return false;
  while (start > left && isFilled(start - 1, y)) start--;
  while (end < right && isFilled(end, y)) end++;
  store<u32>(spanAt(y), start | (end << 16));
  return true;
}

/** Counts a row's greys. A hole is counted in the row where its top lies. */
function measureRow(y: i32, broad: i32): void {
  if (y > firstRow) count(PanelMeasures.Travel, abs(startOf(y) - startOf(y - 1)) + abs(endOf(y) - endOf(y - 1)));
  let crossings = 0;
  let isNew = true;
  let length = 0;
  for (let x = startOf(y); x < endOf(y); x++) {
    addToHistogram(load<u8>(rowAt(y) + <usize>x));
    if (isFilled(x, y)) {
      if (length > 0 && isNew) count(PanelMeasures.Holes, 1);
      if (length > 0) crossings++;
      if (length > broad) count(PanelMeasures.BroadHoles, length);
      isNew = true;
      length = 0;
    } else {
      length++;
      if (y === firstRow || !isFilled(x, y - 1)) isNew = false;
    }
  }
  count(PanelMeasures.Crossings, max(crossings - load<i32>(MEASURES + <usize>PanelMeasures.Crossings), 0));
}

/**
 * Traces the shape darker than `darkerThan` that fills a box, outward from its longest run, and counts the greys
 * within its outline. Returns the address of its PanelMeasures.
 */
export function tracePanel(left: i32, top: i32, right: i32, bottom: i32, darkerThan: i32): usize {
  level = darkerThan;
  firstRow = 0;
  endRow = 0;
  fill(HISTOGRAM, 256 * 4, 0);
  fill(MEASURES, 16, 0);
  if (left < 0 || top < 0 || right > width || bottom > height) return MEASURES;
  let longest = 0;
  let seedX = 0;
  for (let y = top; y < bottom; y += 2) {
    for (let x = left, length = 0; x < right; x++) {
      length = isFilled(x, y) ? length + 1 : 0;
      if (length <= longest) continue;
      longest = length;
      seedX = x;
      firstRow = y;
    }
  }
  if (longest === 0) return MEASURES;
  traceRow(firstRow, seedX, seedX + 1, left, right);
  endRow = firstRow + 1;
  while (endRow < bottom && traceRow(endRow, startOf(endRow - 1), endOf(endRow - 1), left, right)) endRow++;
  while (firstRow > top && traceRow(firstRow - 1, startOf(firstRow), endOf(firstRow), left, right)) firstRow--;
  const broad = max(120, min(right - left, bottom - top) >> 2);
  for (let y = firstRow; y < endRow; y++) measureRow(y, broad);
  return MEASURES;
}

/** Repaints the panel that was last traced: its `ground` becomes `paper`, and its writing falls below that. */
export function repaintPanel(ground: i32, paper: i32, hasLightWriting: bool): void {
  if (endRow === firstRow) return;
  for (let y = max(firstRow - RIM, 0); y < min(endRow + RIM, height); y++) {
    let outerStart = width;
    let outerEnd = 0;
    let innerStart = 0;
    let innerEnd = y <= firstRow || y >= endRow - 1 ? 0 : width;
    for (let near = max(y - RIM, firstRow); near < min(y + RIM + 1, endRow); near++) {
      outerStart = min(outerStart, startOf(near) - RIM);
      outerEnd = max(outerEnd, endOf(near) + RIM);
      innerStart = max(innerStart, startOf(near) + RIM);
      innerEnd = min(innerEnd, endOf(near) - RIM);
    }
    for (let x = max(outerStart, 0); x < min(outerEnd, width); x++) {
      const difference = <i32>load<u8>(rowAt(y) + <usize>x) - ground;
      const ink = x < innerStart || x >= innerEnd ? 0 : max(hasLightWriting ? difference : -difference, 0);
      store<u8>(rowAt(y) + <usize>x, max(paper - ink, 0));
    }
  }
}

export function histogramAddress(): usize {
  return HISTOGRAM;
}
