// Rectangles on the deskewed page, in pixels. "Along" follows a line of text, and "across" crosses it.

import type { Box, Span } from "../../core/box.js";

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
export const bandBox = (vertical: boolean, start: number, end: number, middle: number, thickness: number): Box =>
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
  return {
    left: Math.min(left * cosine, right * cosine) - Math.max(top * sine, bottom * sine),
    top: Math.min(left * sine, right * sine) + Math.min(top * cosine, bottom * cosine),
    right: Math.max(left * cosine, right * cosine) - Math.min(top * sine, bottom * sine),
    bottom: Math.max(left * sine, right * sine) + Math.max(top * cosine, bottom * cosine),
  };
}

/** The union of some spans, in order. Gaps of up to `bridge` count as covered. */
export function covered(spans: readonly Span[], bridge = 0): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    const last = merged[merged.length - 1];
    if (last && start <= last.end + bridge) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
