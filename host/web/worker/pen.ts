import { createRecognizer, type Recognizer, type RecognizerOptions } from "../../pen/recognizer.js";
import { answerCalls, describe, type Port } from "./protocol.js";

/** The pen engine: single characters. Its build leaves out the code for radicals and learning. */
export function serve(port: Port): void {
  let pen: Recognizer;
  answerCalls(port, {
    async open(options: RecognizerOptions) {
      pen = await createRecognizer({ ...options, wasm: port.instantiate ?? options.wasm });
      return describe(pen);
    },
    recognize: (...call: Parameters<Recognizer["recognize"]>) => pen.recognize(...call),
  });
}
