// Rectangles on the deskewed page, in pixels. "Along" follows a line of text, and "across" crosses it.

import type { Box } from "../../core/box.js";

export const startOf = (box: Box, vertical: boolean): number => (vertical ? box.top : box.left);
export const endOf = (box: Box, vertical: boolean): number => (vertical ? box.bottom : box.right);
export const lowOf = (box: Box, vertical: boolean): number => (vertical ? box.left : box.top);
export const highOf = (box: Box, vertical: boolean): number => (vertical ? box.right : box.bottom);
export const lengthOf = (box: Box, vertical: boolean): number => endOf(box, vertical) - startOf(box, vertical);
export const thicknessOf = (box: Box, vertical: boolean): number => lengthOf(box, !vertical);
export const middleOf = (box: Box, vertical: boolean): number => (lowOf(box, vertical) + highOf(box, vertical)) / 2;

export const areaOf = ({ left, top, right, bottom }: Box): number => (right - left) * (bottom - top);

export const boxAlong = (vertical: boolean, start: number, end: number, low: number, high: number): Box =>
  vertical ? { left: low, top: start, right: high, bottom: end } : { left: start, top: low, right: end, bottom: high };

/** A stretch of a line whose middle, across, is `middle`. */
export const bandOf = (vertical: boolean, start: number, end: number, middle: number, thickness: number): Box =>
  boxAlong(vertical, start, end, middle - thickness / 2, middle + thickness / 2);

/** How far two rectangles overlap along; a gap is negative. */
export const overlapAlong = (a: Box, b: Box, vertical: boolean): number =>
  Math.min(endOf(a, vertical), endOf(b, vertical)) - Math.max(startOf(a, vertical), startOf(b, vertical));

export const sharedArea = (a: Box, b: Box): number =>
  Math.max(overlapAlong(a, b, false), 0) * Math.max(overlapAlong(a, b, true), 0);

export const touches = (a: Box, b: Box): boolean =>
  a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

/** The bounds of a rectangle that is turned clockwise about the origin. */
export function turned({ left, top, right, bottom }: Box, angle: number): Box {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const [upper, lower, near, far] = sine >= 0 ? [top, bottom, left, right] : [bottom, top, right, left];
  return {
    left: left * cosine - lower * sine,
    top: near * sine + top * cosine,
    right: right * cosine - upper * sine,
    bottom: far * sine + bottom * cosine,
  };
}

export type Interval = [from: number, to: number];

/** The stretches that some intervals cover, in order. Gaps of up to `bridge` count as covered. */
export function covered(intervals: readonly Interval[], bridge = 0): Interval[] {
  const merged: Interval[] = [];
  for (const [from, to] of [...intervals].sort((a, b) => a[0] - b[0])) {
    const last = merged[merged.length - 1];
    if (last && from <= last[1] + bridge) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}
