import type { Ink } from "../../core/ink.js";
import type { WorkerRecognizer } from "../calls.js";
import { type HandwritingPrediction, predict } from "./predict.js";
import type { HandwritingStroke } from "./stroke.js";

export interface HandwritingHints {
  /** `text`, or `per-character` for characters that are unrelated to each other. */
  recognitionType?: string;
  /** Ignored: the packs read pen, finger and mouse alike. */
  inputType?: string;
  textContext?: string;
  alternatives?: number;
}

const finished = (): DOMException => new DOMException("the recognizer has finished", "InvalidStateError");

/** The global class, which may be the browser's own. */
function checkStroke(stroke: unknown): void {
  if (!(stroke instanceof globalThis.HandwritingStroke)) throw new TypeError("the argument is not a HandwritingStroke");
}

export class HandwritingDrawing {
  readonly #predict: (ink: Ink) => Promise<HandwritingPrediction[]>;
  #strokes: HandwritingStroke[] = [];

  /** @internal */
  constructor(predict: (ink: Ink) => Promise<HandwritingPrediction[]>) {
    this.#predict = predict;
  }

  /** Keeps the stroke itself, so points that it gains later count. */
  addStroke(stroke: HandwritingStroke): void {
    checkStroke(stroke);
    this.#strokes.push(stroke);
  }

  removeStroke(stroke: HandwritingStroke): void {
    checkStroke(stroke);
    this.#strokes = this.#strokes.filter((other) => other !== stroke);
  }

  getStrokes(): HandwritingStroke[] {
    return [...this.#strokes];
  }

  clear(): void {
    this.#strokes = [];
  }

  async getPrediction(): Promise<HandwritingPrediction[]> {
    return this.#predict(this.#strokes.map((stroke) => stroke.getPoints()));
  }
}

export class HandwritingRecognizer {
  #workers: readonly WorkerRecognizer[] | undefined;
  readonly #onFinish: () => void;

  /** @internal */
  constructor(workers: readonly WorkerRecognizer[], onFinish: () => void) {
    this.#workers = workers;
    this.#onFinish = onFinish;
  }

  startDrawing(hints?: HandwritingHints): HandwritingDrawing {
    if (!this.#workers) throw finished();
    const { recognitionType, textContext, alternatives = 3 } = hints ?? {};
    // The shift converts as Web IDL does for an `unsigned long`.
    const options = {
      top: alternatives >>> 0,
      context: `${textContext ?? ""}`,
      byShape: recognitionType === "per-character",
    };
    return new HandwritingDrawing(async (ink) => {
      if (!this.#workers) throw finished();
      return options.top > 0 ? predict(this.#workers, ink, options) : [];
    });
  }

  finish(): void {
    if (!this.#workers) return;
    for (const worker of this.#workers) worker.close();
    this.#workers = undefined;
    this.#onFinish();
  }
}
