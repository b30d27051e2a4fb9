import type { Ink } from "../../core/ink.js";
import type { RecognizeOptions } from "../../pen/options.js";
import { createRecognizer, type Recognizer, type RecognizerOptions } from "../../pen/recognizer.js";
import { answerCalls } from "./answer.js";
import { describe, type Port } from "./protocol.js";

/** The pen engine: single characters. Its build leaves out the code for radicals and learning. */
export function serve(port: Port): void {
  let pen: Recognizer;
  answerCalls(port, {
    async open(options: RecognizerOptions) {
      pen = await createRecognizer(options);
      return describe(pen);
    },
    recognize: (strokes: Ink, options: RecognizeOptions) => pen.recognize(strokes, options),
  });
}
