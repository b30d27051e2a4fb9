import { isStray, sparseness } from "./clean";
import { USUAL_DOT_WEIGHT } from "./dot-weight";
import { pointCount, rawX, rawY, segmentLength, setRaw, strokeEnd, strokeLength } from "./raw";

/** The unit box spans this many standard deviations of the ink. */
const SPAN: f64 = 4.2;
/** Flatter ink than this is not stretched any further. */
const MIN_ASPECT: f64 = 0.02;
/** Below this, in sides of the raw box, ink has no extent. */
const TINY: f64 = 1e-12;

let dotWeight = <f32>USUAL_DOT_WEIGHT;

/** A pack reads best with the weight that it was trained with. */
export function setDotWeight(weight: f32): void {
  dotWeight = weight;
}

/** How much more the last ink was stretched across than down. */
export let stretch: f32 = 1;

/**
 * Moves the ink's centroid to the origin and scales it to about a unit box, in place.
 * Moments are those of the drawn lines, so they do not depend on how densely the pen was sampled.
 */
export function normalizeInk(): void {
  let mass: f64 = 0;
  let sumX: f64 = 0;
  let sumY: f64 = 0;
  let sumXX: f64 = 0;
  let sumYY: f64 = 0;
  // The least that a stroke weighs, so that the tapped dots of 小 widen it as drawn ones do.
  const least = dotWeight * sparseness();
  for (let start = 0, end = 0; start < pointCount; start = end) {
    end = strokeEnd(start);
    if (isStray(start)) continue;
    // A stroke's first point has what the stroke lacks, or a tiny mass that counts only when the ink is all taps.
    const lacking = max(<f64>(least - strokeLength(start, end)), TINY * TINY);
    for (let point = start; point < end; point++) {
      const from = point === start ? point : point - 1;
      const weight = point === start ? lacking : <f64>segmentLength(point);
      const x0 = <f64>rawX(from);
      const y0 = <f64>rawY(from);
      const x1 = <f64>rawX(point);
      const y1 = <f64>rawY(point);
      mass += weight;
      sumX += weight * (x0 + x1);
      sumY += weight * (y0 + y1);
      sumXX += weight * (x0 * x0 + x0 * x1 + x1 * x1);
      sumYY += weight * (y0 * y0 + y0 * y1 + y1 * y1);
    }
  }
  const centreX = sumX / (2 * mass);
  const centreY = sumY / (2 * mass);
  const width = SPAN * sqrt(max(sumXX / (3 * mass) - centreX * centreX, 0));
  const height = SPAN * sqrt(max(sumYY / (3 * mass) - centreY * centreY, 0));
  const long = max(max(width, height), TINY);
  const aspect = max(min(width, height) / long, MIN_ASPECT);
  // The short side becomes √sin(πr/2) of the long one, so that 一 stays flat and 目 fills the box.
  const shortStretch = sqrt(sineOfQuarterTurns(aspect)) / aspect;
  const scaleX = (width >= height ? 1 : shortStretch) / long;
  const scaleY = (width >= height ? shortStretch : 1) / long;
  stretch = <f32>(scaleX / scaleY);
  for (let point = 0; point < pointCount; point++) {
    setRaw(point, <f32>((<f64>rawX(point) - centreX) * scaleX), <f32>((<f64>rawY(point) - centreY) * scaleY));
  }
}

/** sin(πr/2) for r in 0..1, within 0.0002, by its Taylor series: the library's sine would add 2 KB. */
function sineOfQuarterTurns(r: f64): f64 {
  const angle = r * 1.5707963267948966;
  const square = angle * angle;
  return angle * (1 - (square / 6) * (1 - (square / 20) * (1 - square / 42)));
}
