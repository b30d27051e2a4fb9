import { pastLimit } from "../../core/errors.js";
import { MAX_POINTS } from "../../core/ink.js";
import { type Emit, errorEntry } from "../entries.js";
import { MAX_LABEL_LENGTH } from "../limits.js";
import {
  describeCoordinate,
  findSizeFault,
  parseDecimal,
  type Sample,
  type SampleOptions,
  type SamplePoint,
  toPoint,
  toSample,
} from "../sample.js";
import type { Attributes, ElementReader } from "./elements.js";

/** These formats hold single characters, never lines, so the recogniser's limit is theirs too. */
const TOO_MANY_POINTS = pastLimit("points in one character", MAX_POINTS);

/** One `character` element of Tegaki or Tomoe. */
export class TegakiReader implements ElementReader {
  readonly #emit: Emit<Sample>;
  readonly #options: SampleOptions;
  readonly #path: string[] = [];
  readonly #strokes: SamplePoint[][] = [];
  #points = 0;
  #label = "";
  #line = 0;
  #isRefused = false;

  constructor(emit: Emit<Sample>, options: SampleOptions) {
    this.#emit = emit;
    this.#options = options;
  }

  open(name: string, attributes: Attributes, line: number): void {
    const parent = this.#path.at(-1);
    this.#path.push(name);
    if (parent === undefined) this.#line = line;
    else if (name === "character") this.fault("one character stands inside another");
    if (this.#isRefused) return;
    if (name === "stroke") this.#strokes.push([]);
    if (name === "point" && parent !== "stroke") this.fault("a point stands outside any stroke");
    else if (name === "point") this.#addPoint(attributes);
    const fault = this.#points > MAX_POINTS ? TOO_MANY_POINTS : findSizeFault(this.#strokes.length, 0);
    if (fault) this.fault(fault);
  }

  text(text: string): void {
    if (this.#path.length === 2 && this.#path[1] === "utf8" && this.#label.length <= 2 * MAX_LABEL_LENGTH)
      this.#label += text;
    else if (this.#path.at(-1) === "stroke" && text.trim() !== "")
      this.fault("a stroke holds text, not point elements");
  }

  close(): void {
    this.#path.pop();
    if (this.#path.length > 0 || this.#isRefused) return;
    this.#emit({ place: `line ${this.#line}`, read: () => toSample(this.#label, this.#strokes, this.#options) });
  }

  /** Reported now, since the element may never end. */
  fault(cause: string): void {
    if (!this.#isRefused) this.#emit(errorEntry("bad-ink", `line ${this.#line}`, cause));
    this.#isRefused = true;
  }

  #addPoint({ x, y, timestamp }: Attributes): void {
    const stroke = this.#strokes[this.#strokes.length - 1];
    const point = toPoint(parseDecimal(x ?? ""), parseDecimal(y ?? ""), parseDecimal(timestamp ?? ""));
    this.#points++;
    stroke.push(point);
    if (Number.isNaN(point[0])) this.fault(describeCoordinate(this.#strokes.length, stroke.length, "x", x));
    if (Number.isNaN(point[1])) this.fault(describeCoordinate(this.#strokes.length, stroke.length, "y", y));
  }
}
