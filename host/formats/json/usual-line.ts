// The usual line of an ink file is nearly all points. Reading them here takes one pass, where finding the record's end,
// parsing it and checking it take three. Anything unusual is left to those, so no error is ever worded here.

import { MAX_SAMPLE_STROKES } from "../limits.js";
import { EXACT_DIGITS, type SamplePoint } from "../sample.js";

const [SPACE, COMMA, MINUS, POINT, ZERO, NINE, OPEN, CLOSE] = [0x20, 0x2c, 0x2d, 0x2e, 0x30, 0x39, 0x5b, 0x5d];
/** An object up to its strokes and after them, with no other bracket. */
const [HEAD, TAIL] = [/^\{[^[{]*"strokes": ?\[(?=\[\[)/, /^\][^[{]*\}$/];
/** In UTF-16 units: no shorter line can be past a limit. */
const LONGEST_LINE = 6 * MAX_SAMPLE_STROKES;

/** Adds the stroke that opens at `start`, and returns where it ends; -1 unless it is points of two or three plain numbers. */
function readStroke(text: string, start: number, strokes: SamplePoint[][]): number {
  const points: SamplePoint[] = [];
  let at = start;
  let unit = text.charCodeAt(at);
  if (unit !== OPEN) return -1;
  do {
    unit = text.charCodeAt(++at);
    if (unit === SPACE) unit = text.charCodeAt(++at);
    if (unit !== OPEN) return -1;
    let [count, x, y, value] = [0, 0, 0, 0];
    do {
      unit = text.charCodeAt(++at);
      if (unit === SPACE) unit = text.charCodeAt(++at);
      const isNegative = unit === MINUS;
      if (isNegative) unit = text.charCodeAt(++at);
      if (!(unit >= ZERO && unit <= NINE)) return -1;
      const first = at;
      value = unit - ZERO;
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
      if (++count === 1) x = value;
      else if (count === 2) y = value;
    } while (unit === COMMA);
    if (unit !== CLOSE || count < 2 || count > 3) return -1;
    points.push(count === 2 ? [x, y] : [x, y, value]);
    unit = text.charCodeAt(++at);
  } while (unit === COMMA);
  strokes.push(points);
  return unit === CLOSE ? at + 1 : -1;
}

/** For a line that is a flat object with "strokes": those strokes, and the object with none. */
export function parseUsualLine(line: string): { record: object; strokes: SamplePoint[][] } | undefined {
  const [head] = (line.length < LONGEST_LINE && HEAD.exec(line)) || [];
  if (!head) return undefined;
  const strokes: SamplePoint[][] = [];
  let at = readStroke(line, head.length, strokes);
  while (line[at] === ",") at = readStroke(line, at + (line[at + 1] === " " ? 2 : 1), strokes);
  if (at < 0 || !TAIL.test(line.slice(at))) return undefined;
  try {
    const record = JSON.parse(head + line.slice(at));
    return Array.isArray(record.strokes) ? { record, strokes } : undefined;
  } catch {
    return undefined;
  }
}
