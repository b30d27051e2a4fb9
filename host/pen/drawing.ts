import type { Candidate } from "../core/candidate.js";
import { flattenInk, type Ink, type Stroke } from "../core/ink.js";
import type { Method } from "./method.js";
import type { RecognizeOptions } from "./options.js";
import type { WrittenRadical } from "./radicals/explain.js";

/** What a drawing needs of its `Recognizer`. */
interface Pen {
  readonly methods: readonly Method[];
  recognize(strokes: Ink, options?: RecognizeOptions): Candidate[];
  radicals(strokes: Ink, text?: string): WrittenRadical[];
  learn(strokes: Ink, text: string): void;
  accept(strokes: Ink, text: string): void;
}

/** A character being written, stroke by stroke. */
export class Drawing {
  readonly #pen: Pen;
  #strokes: [x: number, y: number][][] = [];

  /** @internal Use `Recognizer.startDrawing`. */
  constructor(pen: Pen) {
    this.#pen = pen;
  }

  get strokes(): readonly Stroke[] {
    return [...this.#strokes];
  }

  /** Keeps a copy. A stroke that is refused leaves the drawing as it was. */
  addStroke(stroke: Stroke): void {
    const { coordinates } = flattenInk([stroke], this.#strokes.length);
    this.#strokes.push(stroke.map((_, i) => [coordinates[2 * i], coordinates[2 * i + 1]]));
  }

  /** Takes back the last stroke, if there is one. */
  undo(): void {
    this.#strokes.pop();
  }

  clear(): void {
    this.#strokes = [];
  }

  /** What the character is or may become. With `partial: false`, or a pack without radicals, only what it is. */
  candidates(options?: RecognizeOptions): Candidate[] {
    return this.#pen.recognize(this.#strokes, {
      ...options,
      partial: options?.partial ?? this.#pen.methods.includes("hmm"),
    });
  }

  /** Teaches the recogniser that the drawing as it stands is `text`. */
  learn(text: string): void {
    this.#pen.learn(this.#strokes, text);
  }

  /** Notes that the owner let the drawing stand as `text`, so that their habits are learned. */
  accept(text: string): void {
    this.#pen.accept(this.#strokes, text);
  }

  /** Which strokes formed which radical of `text`; by default, of the best reading of the drawing as it stands. */
  radicals(text?: string): WrittenRadical[] {
    return this.#pen.radicals(this.#strokes, text);
  }
}
