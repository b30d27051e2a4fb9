import { badOption, checkTop, describeValue } from "../core/errors.js";
import type { Stroke } from "../core/ink.js";
import type { Target } from "../language/convert/targets.js";
import type { Corrector } from "../language/corrector.js";
import { checkOnly } from "../pen/only.js";
import type { RecognizeOptions } from "../pen/options.js";
import type { Recognizer } from "../pen/recognizer.js";
import { Chooser, type LineCandidate } from "./choose.js";
import { PRIOR_WITH_LANGUAGE, ShapeReader } from "./glyphs.js";
import { DIRECTIONS, type Direction } from "./layout.js";
import { PassageCutter } from "./passages.js";
import { SHAPE_ONLY } from "./shape-only.js";
import { StrokeList } from "./strokes.js";
import { readScorers } from "./weights.js";

/** What stays the same while one line is written. */
export interface LineSettings extends Pick<RecognizeOptions, "only" | "method"> {
  /** Found from the ink unless given. */
  direction?: Direction;
  /** Converts Chinese as it is read. The corrector must have a converter. */
  to?: Target;
}

export interface LineQuery {
  /** How many readings to give at most; 5 by default. */
  top?: number;
  /** The text before the line. */
  context?: string;
}

const MOST_READINGS = 100;

/** A phrase being written, stroke by stroke. It gives what reading all its strokes at once would, for less work. */
export class LineDrawing {
  readonly #list = new StrokeList();
  readonly #cutter: PassageCutter;
  readonly #chooser: Chooser;
  readonly #allowsAny: () => boolean;

  /** @internal Use `LineRecognizer.startDrawing`.  */
  constructor(pen: Recognizer, corrector: Corrector | undefined, settings: LineSettings) {
    const { direction, method, to } = settings;
    if (direction !== undefined && !DIRECTIONS.includes(direction)) {
      throw badOption(`direction must be one of ${DIRECTIONS.join(", ")}, not ${describeValue(direction)}`);
    }
    if (to !== undefined && !corrector) throw badOption("to needs a corrector with a converter");
    const only = checkOnly(settings.only);
    // Refuses a method that the pack lacks now, rather than at the first stroke.
    pen.recognize([], { method });
    const listed = only === undefined ? undefined : new Set(only);
    const allows = (text: string): boolean => pen.has(text) && (!listed || [...text].every((each) => listed.has(each)));
    this.#allowsAny = () => !listed || [...listed].some(allows) || pen.learned().some(({ text }) => allows(text));
    const isKorean = pen.info.language === "ko";
    const shapes = new ShapeReader(pen, { only, method, prior: corrector ? PRIOR_WITH_LANGUAGE : 1 }, allows);
    this.#cutter = new PassageCutter({ shapes, scorers: readScorers(pen.pack), direction, isKorean });
    const model = corrector?.languageModel({ to }) ?? SHAPE_ONLY;
    this.#chooser = new Chooser(model, { isKorean, allows: (mark) => !listed || listed.has(mark), canRead: allows });
  }

  /** Keeps a copy. A stroke that is refused leaves the drawing as it was. */
  addStroke(stroke: Stroke): void {
    this.#list.add(stroke);
  }

  /** Takes back the last stroke, if there is one. */
  undo(): void {
    this.#list.undo();
    this.#cutter.keep(this.#list.strokes.length);
  }

  clear(): void {
    this.#list.clear();
    this.#cutter.keep(0);
  }

  /** Readings of the strokes so far, best first. Without any text there are none. */
  candidates({ top = 5, context = "" }: LineQuery = {}): LineCandidate[] {
    checkTop(top);
    if (typeof context !== "string") throw badOption(`context must be a string, not ${describeValue(context)}`);
    if (this.#list.strokes.length === 0 || !this.#allowsAny()) return [];
    const passages = this.#cutter.cut(this.#list.strokes);
    return this.#chooser.choose(passages, context.slice(-100).normalize("NFC"), Math.min(top, MOST_READINGS));
  }
}
