import { badOption, describeValue } from "../core/errors.js";
import { checkStrokeList, type Ink } from "../core/ink.js";
import type { Corrector } from "../language/corrector.js";
import type { Recognizer } from "../pen/recognizer.js";
import type { LineCandidate } from "./choose.js";
import { LineDrawing, type LineQuery, type LineSettings } from "./line-drawing.js";

export { type ErrorCode, HanpenError } from "../core/errors.js";
export type { LineCandidate, Segment } from "./choose.js";
export type { StrokeRange } from "./glyphs.js";
export type { Direction } from "./layout.js";
export type { LineDrawing, LineQuery, LineSettings } from "./line-drawing.js";
export { isSeveralCharacters } from "./several.js";

export interface LineRecognizerOptions {
  /** From `createRecognizer`. It may go on being used for single characters. */
  recognizer: Recognizer;
  /** From `hanpen/language`. Without one, shape and geometry decide alone. */
  corrector?: Corrector;
}

export interface LineRecognizer {
  /** Readings of a written phrase, best first. Ink without a point gives none. */
  recognize(strokes: Ink, options?: LineSettings & LineQuery): LineCandidate[];
  startDrawing(settings?: LineSettings): LineDrawing;
}

/** Reads phrases whose characters were not written apart: in rows, in columns or on top of each other. */
export function createLineRecognizer(options: LineRecognizerOptions): LineRecognizer {
  const { recognizer, corrector } = options ?? {};
  if (typeof recognizer?.characters !== "function") {
    throw badOption(`recognizer must come from createRecognizer, not be ${describeValue(recognizer)}`);
  }
  const startDrawing = (settings: LineSettings = {}): LineDrawing => new LineDrawing(recognizer, corrector, settings);
  return {
    startDrawing,
    recognize(strokes, settings = {}) {
      checkStrokeList(strokes);
      const drawing = startDrawing(settings);
      for (const stroke of strokes) drawing.addStroke(stroke);
      return drawing.candidates(settings);
    },
  };
}
