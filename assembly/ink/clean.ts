import { Mark, markOf, pointCount, rawPoint, rawX, rawY, setMark, setRaw, strokeEnd, strokeLength } from "./raw";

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
  if (ASC_FEATURE_SIMD) {
    let least = rawPoint(start);
    let most = least;
    for (let point = start + 1; point < end; point++) {
      least = f32x4.pmin(least, rawPoint(point));
      most = f32x4.pmax(most, rawPoint(point));
    }
    left = f32x4.extract_lane(least, 0);
    top = f32x4.extract_lane(least, 1);
    right = f32x4.extract_lane(most, 0);
    bottom = f32x4.extract_lane(most, 1);
  } else {
    left = right = rawX(start);
    top = bottom = rawY(start);
    for (let point = start + 1; point < end; point++) {
      const x = rawX(point);
      const y = rawY(point);
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
  }
  return max(right - left, bottom - top);
}

/** Sets the box to that round the strokes of at least some size, strays apart. Returns their length. */
function measureStrokes(leastSize: f32): f32 {
  let allLeft: f32 = Infinity;
  let allTop: f32 = Infinity;
  let allRight: f32 = -Infinity;
  let allBottom: f32 = -Infinity;
  let length: f32 = 0;
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    if (isStray(start) || measure(start, end) < leastSize) continue;
    allLeft = min(allLeft, left);
    allTop = min(allTop, top);
    allRight = max(allRight, right);
    allBottom = max(allBottom, bottom);
    length += strokeLength(start, end);
  }
  left = allLeft;
  top = allTop;
  right = allRight;
  bottom = allBottom;
  return length;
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
  const coreLength = measureStrokes(largest * CORE_SHARE);
  const coreLeft = left;
  const coreTop = top;
  const coreRight = right;
  const coreBottom = bottom;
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

/** Of all but the stray strokes: the square of their box's longer side over their length, or that side if it is less. */
export function sparseness(): f32 {
  const length = measureStrokes(0);
  const side = max(right - left, bottom - top);
  return length > 0 ? (side * side) / max(length, side) : 0;
}

/** Readies raw ink of at least one point for normalising. Returns false if a coordinate is not finite. */
export function cleanInk(): bool {
  if (!rescale()) return false;
  limitStrokes();
  markStrays();
  return true;
}
