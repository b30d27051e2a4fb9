import type { Segment } from "../line/index.js";

/** The points that wrote a character: whole strokes, unless the pen ran on into its neighbour. */
export const rangesOf = (segment: Segment, ink: readonly ArrayLike<unknown>[]): NonNullable<Segment["ranges"]> =>
  segment.ranges ?? segment.strokes.map((stroke) => ({ stroke, start: 0, end: ink[stroke].length }));

export const inkOf = <P>(segment: Segment, ink: readonly (readonly P[])[]): P[][] =>
  rangesOf(segment, ink).map(({ stroke, start, end }) => ink[stroke].slice(start, end));
