import { badInk, describeValue } from "../../core/errors.js";
import {
  checkSize,
  describeCoordinate,
  parseDecimal,
  type Sample,
  type SampleOptions,
  type SamplePoint,
  toPoint,
  toSample,
} from "../sample.js";
import { findWrappedList, isObject, type JsonObject } from "./layouts.js";
import type { JsonLayout } from "./records.js";

/** Google Input Tools and Quick Draw give each stroke as `[xs, ys, ts]`. */
const COLUMN_KEYS = ["ink", "drawing"];
/** x, y, time and pressure. */
const MAX_COLUMNS = 4;
/** No pen reports more values for a point. */
const MAX_POINT_VALUES = 12;

function toNumber(value: unknown): number {
  if (typeof value === "string") return parseDecimal(value);
  return Number.isFinite(value) ? (value as number) : Number.NaN;
}

/** `s` and `p` count from 0. */
function checkPoint(x: unknown, y: unknown, time: unknown, s: number, p: number): SamplePoint {
  const point = toPoint(toNumber(x), toNumber(y), toNumber(time));
  if (Number.isNaN(point[0])) throw badInk(describeCoordinate(s + 1, p + 1, "x", x));
  if (Number.isNaN(point[1])) throw badInk(describeCoordinate(s + 1, p + 1, "y", y));
  return point;
}

function readPoint(point: unknown, s: number, p: number): SamplePoint {
  if (Array.isArray(point)) return checkPoint(point[0], point[1], point[2], s, p);
  if (isObject(point)) return checkPoint(point.x, point.y, point.t ?? point.time, s, p);
  throw badInk(
    `stroke ${s + 1}, point ${p + 1}: a point is [x, y] or {"x", "y"}, not ${describeValue(point)}; ` +
      "ink is an array of strokes, each an array of points",
  );
}

function isClean(points: unknown[]): points is SamplePoint[] {
  for (let p = 0; p < points.length; p++) {
    const point = points[p];
    if (!Array.isArray(point) || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) return false;
    if (point.length > 2 && (point.length > 3 || !Number.isFinite(point[2]))) return false;
  }
  return true;
}

const readPoints = (points: unknown[], s: number): SamplePoint[] =>
  isClean(points) ? points : Array.from(points, (point, p) => readPoint(point, s, p));

function readColumns(columns: unknown[], s: number): SamplePoint[] {
  if (columns.length === 0) return [];
  const [xs, ys, times] = columns;
  if (columns.length > MAX_COLUMNS || !Array.isArray(xs) || !Array.isArray(ys)) {
    throw badInk(`stroke ${s + 1}: must be [xs, ys] or [xs, ys, ts] here; lists of points go under "strokes"`);
  }
  if (xs.length !== ys.length) throw badInk(`stroke ${s + 1}: has ${xs.length} x values and ${ys.length} y values`);
  return Array.from(xs, (x, p) => checkPoint(x, ys[p], Array.isArray(times) ? times[p] : undefined, s, p));
}

/** Whether rows of four values or more have a pressure, or a time that runs on from 0 or from an epoch. */
function looksLikePoints(rows: number[][]): boolean {
  const isFraction = (column: number): boolean => rows.every((row) => row[column] >= 0 && row[column] <= 1);
  const isTime = (column: number): boolean =>
    (rows[0][column] === 0 || rows[0][column] > 1e6) &&
    rows.every((row, i) => i === 0 || row[column] > rows[i - 1][column]);
  // Columns that are scaled to a unit square are fractions throughout.
  return !(isFraction(0) && isFraction(1)) && [2, 3].some((column) => isFraction(column) || isTime(column));
}

/** Whether strokes that no key describes are columns. Read as points, each would silently shrink to two or three. */
function areColumns(strokes: unknown[][]): boolean {
  const lengths = new Set<number>();
  for (const stroke of strokes) {
    const [xs, ys] = stroke;
    if (stroke.length > MAX_COLUMNS || !Array.isArray(xs) || !Array.isArray(ys) || xs.length !== ys.length)
      return false;
    lengths.add(xs.length);
  }
  const longest = [...lengths].reduce((a, b) => Math.max(a, b), 0);
  if (longest <= 3) return false;
  if (lengths.size > 1 || longest > MAX_POINT_VALUES) return true;
  if (looksLikePoints(strokes.flat().filter(Array.isArray))) return false;
  throw badInk(
    'cannot tell [xs, ys] from points of many values; put columns under "drawing", or give points as {"x", "y"}',
  );
}

function readStrokes(value: unknown, key: string | undefined): SamplePoint[][] {
  if (!Array.isArray(value)) throw badInk(`${key} must be an array of strokes, not ${describeValue(value)}`);
  const strokes = Array.from(value, (stroke, s): unknown[] => {
    // signature_pad keeps a stroke's points beside its colour.
    const points = isObject(stroke) ? stroke.points : stroke;
    if (Array.isArray(points)) return points;
    throw badInk(`stroke ${s + 1}: must be an array of points, not ${describeValue(stroke)}`);
  });
  const inColumns = COLUMN_KEYS.includes(key ?? "") ? !isObject(strokes[0]?.[0]) : areColumns(strokes);
  const count = strokes.reduce((sum, each) => sum + ((inColumns ? (each[0] as unknown[]) : each)?.length ?? 0), 0);
  checkSize(strokes.length, count);
  return strokes.map(inColumns ? readColumns : readPoints);
}

const findInkKey = (record: JsonObject): string | undefined =>
  record.strokes === undefined ? COLUMN_KEYS.find((key) => record[key] !== undefined) : "strokes";

const isSample = (value: unknown): boolean => isObject(value) && findInkKey(value) !== undefined;

/** One sample in any JSON layout, checked. Its strokes may be those of the record, not copies. */
export function readJsonSample(record: unknown, options: SampleOptions = {}): Sample {
  if (Array.isArray(record)) return { strokes: readStrokes(record, undefined) };
  const key = isObject(record) && findInkKey(record);
  if (!key) throw badInk('a sample needs "strokes", as in {"strokes": [[[0, 0], [9, 0]]]}');
  const label = options.labels === false ? "" : (record.label ?? record.word ?? "");
  if (typeof label !== "string" && typeof label !== "number") {
    throw badInk(`label must be text, not ${describeValue(label)}`);
  }
  return toSample(String(label), readStrokes(record[key], key), options);
}

/** Whether an item of an array is a whole sample, and not a stroke. */
function isListed(item: unknown): boolean {
  if (!Array.isArray(item)) return isSample(item) || (isObject(item) && "requests" in item);
  const [first] = item;
  return Array.isArray(first)
    ? typeof first[0] === "object" && first[0] !== null
    : isObject(first) && "points" in first;
}

function listSamples(record: unknown, inList = false): unknown[] {
  if (Array.isArray(record)) {
    return !inList && record.some(isListed) ? record.flatMap((item) => listSamples(item, true)) : [record];
  }
  return (isObject(record) && !isSample(record) && findWrappedList(record, isSample)) || [record];
}

/** Our own layout, bare strokes, Google Input Tools, Quick Draw and signature_pad. */
export const inkLayout = (options: SampleOptions): JsonLayout<Sample> => ({
  code: "bad-ink",
  startsList: (item) =>
    item[0] === "{"
      ? /"(strokes|ink|drawing)"\s*:/.test(item) || !/"(points|x)"\s*:/.test(item)
      : /^\[\s*\[\s*[[{]/.test(item) || /"points"\s*:/.test(item),
  split: (record) => listSamples(record).map((each) => () => readJsonSample(each, options)),
});
