import type { Segment } from "../line/index.js";

type PointRange = { stroke: number; start: number; end: number };

/** The points that wrote a character: whole strokes, unless the pen ran on into its neighbour. */
export const rangesOf = (
  segment: Segment & { ranges?: PointRange[] },
  ink: readonly ArrayLike<unknown>[],
): PointRange[] => segment.ranges ?? segment.strokes.map((stroke) => ({ stroke, start: 0, end: ink[stroke].length }));

export const inkOf = <P>(segment: Segment, ink: readonly (readonly P[])[]): P[][] =>
  rangesOf(segment, ink).map(({ stroke, start, end }) => ink[stroke].slice(start, end));
