import { badInk, describeValue } from "../../../core/errors.js";
import { MAX_SAMPLE_POINTS } from "../../limits.js";
import { EXACT_DIGITS, parseDecimal, TOO_MANY_POINTS } from "../../sample.js";
import type { Affine } from "./canvas-transform.js";

/** How to read the points of a trace. */
export interface TraceLayout {
  /** The places of X, Y and T among a point's values; -1 for a time that is not there. */
  places: [number, number, number];
  /** From X and Y as they are written to the sample's own. */
  affine: Affine;
  /** Milliseconds in a unit of T. */
  timeScale: number;
  /** How many values a point has, without and with the intermittent ones. */
  least: number;
  most: number;
}

const PREFIXES = ["!", "'", '"'];
const [ABSOLUTE, FIRST, SECOND] = [0, 1, 2];
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|#[\dA-Fa-f]+/y;

/** One channel's mode, and its last value, first difference and second difference. */
class Channel {
  mode = ABSOLUTE;
  readonly last = [Number.NaN, Number.NaN, Number.NaN];

  /** Without a value, repeats the last. A difference that has nothing to build on gives NaN. */
  take(value: number = this.last[this.mode]): void {
    const { last, mode } = this;
    last[mode] = value;
    if (mode === SECOND) last[FIRST] += value;
    if (mode !== ABSOLUTE) last[ABSOLUTE] += last[FIRST];
  }
}

class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  /** The next character that is not a space, or "" at the end. */
  peek(): string {
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= 0x20) this.at++;
    return this.at < this.text.length ? this.text[this.at] : "";
  }

  /** NaN if no number stands here. */
  number(): number {
    const sign = this.peek();
    if (sign === "-" || sign === "+") this.at++;
    this.peek();
    const size = this.#size();
    return sign === "-" ? 0 - size : size;
  }

  #size(): number {
    const { text, at: start } = this;
    let [at, value] = [start, 0];
    for (; at < text.length; at++) {
      const digit = text.charCodeAt(at) - 0x30;
      if (digit < 0 || digit > 9) break;
      value = 10 * value + digit;
    }
    this.at = at;
    if (at > start && at - start <= EXACT_DIGITS && text[at] !== "." && text[at] !== "e" && text[at] !== "E")
      return value;
    NUMBER.lastIndex = start;
    const written = NUMBER.exec(text)?.[0] ?? "";
    this.at = start + written.length;
    return written[0] === "#" ? Number(`0x${written.slice(1)}`) : parseDecimal(written);
  }
}

/** Reads the values up to a comma into the channels, which are sparse, and returns how many there were. */
function readPoint(scanner: Scanner, channels: (Channel | undefined)[], number: number): number {
  let count = 0;
  for (let next = scanner.peek(); next !== "," && next !== ""; next = scanner.peek()) {
    const [channel, mode, start] = [channels[count++], PREFIXES.indexOf(next), scanner.at];
    if (mode >= 0) {
      if (channel) channel.mode = mode;
      scanner.at++;
      next = scanner.peek();
    }
    if (next === "*" || next === "?" || next === "T" || next === "F") {
      scanner.at++;
      channel?.take(next === "*" ? undefined : Number.NaN);
      continue;
    }
    const value = scanner.number();
    if (Number.isNaN(value)) {
      const [word] = scanner.text.slice(start, start + 20).split(/[\s,]/);
      throw badInk(`point ${number}: ${describeValue(word)} is not a finite number`);
    }
    channel?.take(value);
  }
  return count;
}

/** How many values the first point of a trace has. */
export const countValues = (text: string): number => readPoint(new Scanner(text), [], 1);

/** The x, y and time of each point in turn. An unknown time is NaN. */
export function decodeTrace(text: string, { places, affine, timeScale, least, most }: TraceLayout): number[] {
  const [x, y, time] = places.map(() => new Channel());
  const channels: Channel[] = [];
  [x, y, time].forEach((channel, i) => {
    if (places[i] >= 0) channels[places[i]] = channel;
  });
  const [xx, xy, x0, yx, yy, y0] = affine;
  const scanner = new Scanner(text);
  const values: number[] = [];
  let firstCount = 0;
  for (let number = 1; scanner.peek() !== ""; number++, scanner.at++) {
    if (number > MAX_SAMPLE_POINTS) throw badInk(TOO_MANY_POINTS);
    const count = readPoint(scanner, channels, number);
    firstCount ||= count;
    // Real files often declare other channels than they hold, but then every point agrees. A lost comma does not.
    const isAlone = number === 1 && count > most + 1 && scanner.at >= text.length;
    const fits = (each: number): boolean => each >= least && each <= most;
    if (
      count <= Math.max(places[0], places[1]) ||
      isAlone ||
      (count !== firstCount && !(fits(count) && fits(firstCount)))
    ) {
      throw badInk(
        `point ${fits(count) ? 1 : number}: has ${fits(count) ? firstCount : count} values, and the trace format has ${least}`,
      );
    }
    const [across, down] = [x.last[ABSOLUTE], y.last[ABSOLUTE]];
    const [newX, newY] = [xx * across + xy * down + x0, yx * across + yy * down + y0];
    if (!Number.isFinite(newX) || !Number.isFinite(newY)) {
      throw badInk(
        `point ${number}: ${Number.isFinite(across) ? "y" : "x"} is not a finite number, or is a difference from nothing`,
      );
    }
    values.push(newX, newY, count > places[2] ? time.last[ABSOLUTE] * timeScale : Number.NaN);
  }
  return values;
}
