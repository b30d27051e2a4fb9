import { Mark, markOf, pointCount, rawX, rawY, setMark, setRaw, strokeEnd, strokeLength } from "./raw";

/** With more pen lifts than this, the surplus is read as joins: some digitisers report each segment as a stroke. */
export const MAX_STROKES: i32 = 256;

/** A stroke at least this share of the largest one's size belongs to the character's core. */
const CORE_SHARE: f32 = 0.15;
/** Gaps from the core, in core sizes, beyond which a small stroke is stray. The dot of i or ; may lie far off. */
const STRAY_GAP: f32 = 0.55;
const STRAY_GAP_OF_SIMPLE_SHAPE: f32 = 1.2;
/** A core with less ink than this many of its sizes is a simple shape. */
const SIMPLE_LENGTH: f32 = 1.7;

let left: f32 = 0;
let top: f32 = 0;
let right: f32 = 0;
let bottom: f32 = 0;

/** Sets the box above to that of a run of points, and returns its longer side. */
function measure(start: i32, end: i32): f32 {
  let minX = rawX(start);
  let minY = rawY(start);
  let maxX = minX;
  let maxY = minY;
  for (let point = start + 1; point < end; point++) {
    const x = rawX(point);
    const y = rawY(point);
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  left = minX;
  top = minY;
  right = maxX;
  bottom = maxY;
  return max(maxX - minX, maxY - minY);
}

/** Scales the ink into a box of side 1 around its middle point. Returns false if a coordinate is not finite. */
function rescale(): bool {
  for (let point = 0; point < pointCount; point++) {
    if (!isFinite(rawX(point)) || !isFinite(rawY(point))) return false;
  }
  measure(0, pointCount);
  const side = max(<f64>right - <f64>left, <f64>bottom - <f64>top);
  const scale = side > 0 ? 1 / side : 0;
  const originX = <f64>rawX(pointCount >> 1);
  const originY = <f64>rawY(pointCount >> 1);
  for (let point = 0; point < pointCount; point++) {
    setRaw(point, <f32>((<f64>rawX(point) - originX) * scale), <f32>((<f64>rawY(point) - originY) * scale));
  }
  return true;
}

/** Leaves only `Start` and `Within` marks, and at most MAX_STROKES strokes. */
function limitStrokes(): void {
  setMark(0, Mark.Start);
  let strokes = 0;
  for (let start = 0; start < pointCount; start = strokeEnd(start)) strokes++;
  const every = (strokes + MAX_STROKES - 1) / MAX_STROKES;
  for (let start = 0, stroke = 0; start < pointCount; start = strokeEnd(start), stroke++) {
    setMark(start, stroke % every === 0 ? Mark.Start : Mark.Within);
  }
}

function markStrays(): void {
  let largest: f32 = 0;
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    largest = max(largest, measure(start, end));
  }
  let coreLeft: f32 = Infinity;
  let coreTop: f32 = Infinity;
  let coreRight: f32 = -Infinity;
  let coreBottom: f32 = -Infinity;
  let coreLength: f32 = 0;
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    if (measure(start, end) < largest * CORE_SHARE) continue;
    coreLeft = min(coreLeft, left);
    coreTop = min(coreTop, top);
    coreRight = max(coreRight, right);
    coreBottom = max(coreBottom, bottom);
    coreLength += strokeLength(start, end);
  }
  const coreSize = max(coreRight - coreLeft, coreBottom - coreTop);
  const widestGap = coreSize * (coreLength < coreSize * SIMPLE_LENGTH ? STRAY_GAP_OF_SIMPLE_SHAPE : STRAY_GAP);
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    measure(start, end);
    const gap = max(max(coreLeft - right, left - coreRight), max(coreTop - bottom, top - coreBottom));
    if (gap > widestGap) setMark(start, Mark.Stray);
  }
}

export function isStray(start: i32): bool {
  return markOf(start) === Mark.Stray;
}

/** The length of all but the stray strokes. */
export function keptLength(): f32 {
  let length: f32 = 0;
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    if (!isStray(start)) length += strokeLength(start, end);
  }
  return length;
}

/** The longer side of the box round all but the stray strokes. */
export function keptSide(): f32 {
  let keptLeft: f32 = Infinity;
  let keptTop: f32 = Infinity;
  let keptRight: f32 = -Infinity;
  let keptBottom: f32 = -Infinity;
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    if (isStray(start)) continue;
    measure(start, end);
    keptLeft = min(keptLeft, left);
    keptTop = min(keptTop, top);
    keptRight = max(keptRight, right);
    keptBottom = max(keptBottom, bottom);
  }
  return max(keptRight - keptLeft, keptBottom - keptTop);
}

/** Readies raw ink of at least one point for normalising. Returns false if a coordinate is not finite. */
export function cleanInk(): bool {
  if (!rescale()) return false;
  limitStrokes();
  markStrays();
  return true;
}
