// The usual line of an ink file is nearly all points. Reading them here takes one pass, where finding the record's end,
// parsing it and checking it take three. Anything unusual is left to those, so no error is ever worded here.

import { type FlatInk, MAX_POINTS } from "../../core/ink.js";
import { EXACT_DIGITS, type Sample, type SampleOptions, toPoint } from "../sample.js";
import { readJsonSample } from "./ink.js";

const [SPACE, COMMA, MINUS, POINT, ZERO, NINE, OPEN, CLOSE] = [0x20, 0x2c, 0x2d, 0x2e, 0x30, 0x39, 0x5b, 0x5d];
/** An object up to its strokes and after them, with no other bracket. */
const [HEAD, TAIL] = [/^\{[^[{]*"strokes": ?\[(?=\[\[)/, /^\][^[{]*\}$/];
/** In UTF-16 units, with its comma: `[0,0],`. */
const SHORTEST_POINT = 6;

/** Ink with no array for each point, which would cost more to make than a tiny pack takes to read. */
export class FlatSample implements FlatInk {
  label: string | undefined;
  readonly ends: number[] = [];
  /** By point, for those that have one. */
  readonly times: number[] = [];

  constructor(public coordinates: Float64Array) {}

  toSample(): Sample {
    const { label, coordinates, ends, times } = this;
    const strokes = ends.map((end, i) => {
      const points = [];
      for (let at = ends[i - 1] ?? 0; at < end; at++)
        points.push(toPoint(coordinates[2 * at], coordinates[2 * at + 1], times[at]));
      return points;
    });
    return label === undefined ? { strokes } : { label, strokes };
  }
}

/** Adds the stroke that opens at `start`, and returns where it ends; -1 unless it is points of two or three plain numbers. */
function readStroke(text: string, start: number, { coordinates, ends, times }: FlatSample): number {
  let point = ends.at(-1) ?? 0;
  let at = start;
  let unit = text.charCodeAt(at);
  if (unit !== OPEN) return -1;
  do {
    unit = text.charCodeAt(++at);
    if (unit === SPACE) unit = text.charCodeAt(++at);
    if (unit !== OPEN) return -1;
    let count = 0;
    do {
      unit = text.charCodeAt(++at);
      if (unit === SPACE) unit = text.charCodeAt(++at);
      const isNegative = unit === MINUS;
      if (isNegative) unit = text.charCodeAt(++at);
      if (!(unit >= ZERO && unit <= NINE)) return -1;
      const first = at;
      let value = unit - ZERO;
      unit = text.charCodeAt(++at);
      for (; value > 0 && unit >= ZERO && unit <= NINE; unit = text.charCodeAt(++at)) value = 10 * value + unit - ZERO;
      if (unit === POINT) {
        let scale = 1;
        for (unit = text.charCodeAt(++at); unit >= ZERO && unit <= NINE; unit = text.charCodeAt(++at)) {
          value = 10 * value + unit - ZERO;
          scale *= 10;
        }
        if (scale === 1) return -1;
        // Both are exact, so their quotient is the nearest number to the decimal.
        value /= scale;
      }
      if (at - first > EXACT_DIGITS) return -1;
      if (isNegative) value = -value;
      if (count < 2) coordinates[2 * point + count] = value;
      else times[point] = value;
      count++;
    } while (unit === COMMA);
    if (unit !== CLOSE || count < 2 || count > 3) return -1;
    point++;
    unit = text.charCodeAt(++at);
  } while (unit === COMMA);
  ends.push(point);
  return unit === CLOSE ? at + 1 : -1;
}

function parseRest(text: string): object | undefined {
  try {
    const record = JSON.parse(text);
    return Array.isArray(record.strokes) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** How to get the sample of a line, if that is a flat object with "strokes", too short to be past any limit. */
export function readUsualLine(line: string, options: SampleOptions): (() => FlatSample) | undefined {
  const mostPoints = Math.floor(line.length / SHORTEST_POINT);
  const [head] = (mostPoints <= MAX_POINTS && HEAD.exec(line)) || [];
  if (!head) return undefined;
  const sample = new FlatSample(new Float64Array(2 * mostPoints));
  let at = readStroke(line, head.length, sample);
  while (line[at] === ",") at = readStroke(line, at + (line[at + 1] === " " ? 2 : 1), sample);
  const rest = at >= 0 && TAIL.test(line.slice(at)) && parseRest(head + line.slice(at));
  if (!rest) return undefined;
  sample.coordinates = sample.coordinates.subarray(0, 2 * sample.ends[sample.ends.length - 1]);
  return () => Object.assign(sample, { label: readJsonSample(rest, options).label });
}
