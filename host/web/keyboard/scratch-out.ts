import { boxOf } from "../../core/box.js";
import { findCorners, type Vertex } from "../../line/strokes.js";
import { findSweeps, SURE_SWEEPS } from "../../line/sweeps.js";
import type { PadStroke } from "../pad/capture.js";

/** Up and down takes more, since an m has six. */
const LEAST_SWEEPS = { sideways: 5, upright: 7 };
/** In CSS pixels. Anything smaller is a trembling dot. */
const LEAST_EXTENT = 24;
/** In CSS pixels, around a scratch-out's box. */
const MARGIN = 8;

/** Whether a stroke is the gesture, which needs no ink under it: a zigzag in any direction, or a long coil. */
export function isScratchOut(stroke: PadStroke): boolean {
  const points = stroke.map(([x, y]): Vertex => [x, y]);
  return findSweeps(findCorners(points).map((at) => points[at])).some(({ count, angle, extent, isStraight }) => {
    const least = LEAST_SWEEPS[Math.abs(Math.cos(angle)) > 0.9 ? "sideways" : "upright"];
    return extent >= LEAST_EXTENT && count >= (isStraight ? least : SURE_SWEEPS);
  });
}

/** Whether a scratch-out lies over a group of strokes: its box meets theirs, across half of the narrower one. */
export function covers(scratch: PadStroke, strokes: readonly PadStroke[]): boolean {
  const [a, b] = [boxOf([scratch]), boxOf(strokes)];
  const meet = (from: "left" | "top", to: "right" | "bottom"): boolean =>
    Math.min(a[to], b[to]) - Math.max(a[from], b[from]) + MARGIN >= Math.min(a[to] - a[from], b[to] - b[from]) / 2;
  return meet("left", "right") && meet("top", "bottom");
}
