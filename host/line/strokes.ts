import { type Box, boxOf } from "../core/box.js";
import { badInk } from "../core/errors.js";
import { flattenInk, MAX_POINTS, type Stroke } from "../core/ink.js";

export const MAX_LINE_STROKES = 10_000;
export const MAX_LINE_POINTS = 10 * MAX_POINTS;

/** A checked copy of a stroke that has points, with its box. */
export interface LineStroke extends Box {
  /** Its place in the caller's ink, from 0. */
  index: number;
  /** A number that sums of such numbers are unlikely to equal, so that a sum names a set of strokes. */
  tag: number;
  points: [x: number, y: number][];
}

/** 38 well-mixed bits of a serial number: MAX_LINE_STROKES of them add up exactly. */
function tagOf(serial: number): number {
  const mix = (value: number): number => Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  const low = mix(mix(mix(serial + 1))) >>> 0;
  return low + (mix(low) >>> 26) * 2 ** 32;
}

/** The strokes of a line, checked as they come. */
export class StrokeList {
  /** Those with points, in the order written. */
  readonly strokes: LineStroke[] = [];
  #count = 0;
  #points = 0;
  #serial = 0;

  /** A stroke that is refused leaves the list as it was. */
  add(stroke: Stroke): void {
    const { coordinates } = flattenInk([stroke], this.#count);
    if (this.#count === MAX_LINE_STROKES) throw badInk("too many strokes: the limit for a line is 10,000");
    if (this.#points + stroke.length > MAX_LINE_POINTS) {
      throw badInk("too many points: the limit for a line is 1,000,000");
    }
    const index = this.#count++;
    if (stroke.length === 0) return;
    // Quartered, so that no sum or difference of two coordinates overflows.
    const points = stroke.map((_, i): [number, number] => [coordinates[2 * i] / 4, coordinates[2 * i + 1] / 4]);
    this.#points += points.length;
    this.strokes.push({ index, tag: tagOf(this.#serial++), points, ...boxOf([points]) });
  }

  clear(): void {
    while (this.#count > 0) this.undo();
  }

  undo(): void {
    if (this.#count === 0) return;
    if (this.strokes.at(-1)?.index === --this.#count) this.#points -= (this.strokes.pop() as LineStroke).points.length;
  }
}
