import { badInk, describeValue, pastLimit } from "../core/errors.js";
import { MAX_LABEL_LENGTH, MAX_SAMPLE_POINTS, MAX_SAMPLE_STROKES } from "./limits.js";
import { BAD_BYTES, UNDECODED } from "./text/decoding.js";

/** Y grows downward. The time, where the file has one, is in milliseconds. */
export type SamplePoint = [x: number, y: number] | [x: number, y: number, time: number];

export interface Sample {
  /** Trimmed, in NFC, and never empty. */
  label?: string;
  strokes: SamplePoint[][];
}

export interface SampleOptions {
  /** What one sample is, in a file that groups its ink at several levels: `character` unless told. */
  unit?: "character" | "line";
  /** `false` leaves labels out, so that one in an unknown encoding does not cost its sample. */
  labels?: boolean;
}

export const TOO_MANY_POINTS = pastLimit("points in one sample", MAX_SAMPLE_POINTS);
export const TOO_MANY_STROKES = pastLimit("strokes in one sample", MAX_SAMPLE_STROKES);

/** Why a sample of this size is refused, if it is. */
export function findSizeFault(strokes: number, points: number): string | undefined {
  if (points > MAX_SAMPLE_POINTS) return TOO_MANY_POINTS;
  return strokes > MAX_SAMPLE_STROKES ? TOO_MANY_STROKES : undefined;
}

export function checkSize(strokes: number, points: number): void {
  const fault = findSizeFault(strokes, points);
  if (fault) throw badInk(fault);
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;

/** A whole number of more digits may not be exact when built digit by digit. */
export const EXACT_DIGITS = 15;

/** The usual coordinate, a few digits and nothing else, without the cost of a pattern. NaN for anything else. */
function parseDigits(text: string): number {
  let value = text.length > 0 && text.length <= EXACT_DIGITS ? 0 : Number.NaN;
  for (let at = 0; at < text.length && value >= 0; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : Number.NaN;
  }
  return value;
}

/** A finite number written in decimal, or else NaN. `Number` alone would take "", "0x10" and "Infinity". */
export function parseDecimal(text: string): number {
  const digits = parseDigits(text);
  if (digits >= 0) return digits;
  const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Why a coordinate was refused. Strokes and points count from 1. */
export function describeCoordinate(stroke: number, point: number, axis: "x" | "y", value: unknown): string {
  const cause = value === undefined ? "is missing" : `is ${describeValue(value)}, not a finite number`;
  return `stroke ${stroke}, point ${point}: ${axis} ${cause}`;
}

/** A point, with its time if that is a number. */
export const toPoint = (x: number, y: number, time: number): SamplePoint =>
  Number.isFinite(time) ? [x, y, time] : [x, y];

/** The last step of every reader. */
export function toSample(label: string | undefined, strokes: SamplePoint[][], { labels }: SampleOptions): Sample {
  const text = labels === false ? undefined : label?.trim();
  if (!text) return { strokes };
  if (text.length > MAX_LABEL_LENGTH) throw badInk(pastLimit("characters in a label", MAX_LABEL_LENGTH));
  if (text.includes(UNDECODED)) throw badInk(`the label is ${BAD_BYTES}`);
  return { label: text.normalize("NFC"), strokes };
}
