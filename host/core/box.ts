/** Y runs downward. On a page that was read: whole pixels of the image as given, with `right` and `bottom` exclusive. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** An interval along one axis, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

export type Direction = "horizontal" | "vertical";

export const longSide = ({ left, top, right, bottom }: Box): number => Math.max(right - left, bottom - top);
export const shortSide = ({ left, top, right, bottom }: Box): number => Math.min(right - left, bottom - top);

export const grown = ({ left, top, right, bottom }: Box, by: number): Box => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

/** The box around some boxes. Around none it is inside out, with infinite edges. */
export function boundsOf(boxes: readonly Box[]): Box {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of boxes) {
    if (left < bounds.left) bounds.left = left;
    if (top < bounds.top) bounds.top = top;
    if (right > bounds.right) bounds.right = right;
    if (bottom > bounds.bottom) bounds.bottom = bottom;
  }
  return bounds;
}

/** The box around some ink; around the origin if it has no point. */
export function boxOf(strokes: readonly (readonly (readonly number[])[])[]): Box {
  let [left, top] = strokes.find((stroke) => stroke.length > 0)?.[0] ?? [0, 0];
  let [right, bottom] = [left, top];
  for (const stroke of strokes) {
    for (let i = 0; i < stroke.length; i++) {
      const point = stroke[i];
      if (point[0] < left) left = point[0];
      if (point[0] > right) right = point[0];
      if (point[1] < top) top = point[1];
      if (point[1] > bottom) bottom = point[1];
    }
  }
  return { left, top, right, bottom };
}

/** Half the width and half the height, which unlike the whole cannot overflow. */
export const halfSizeOf = ({ left, top, right, bottom }: Box): [number, number] => [
  right / 2 - left / 2,
  bottom / 2 - top / 2,
];
