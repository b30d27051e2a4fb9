import type { Candidate } from "../../core/candidate.js";
import { badOption, checkTop, describeValue } from "../../core/errors.js";
import type { Ink } from "../../core/ink.js";
import type { PackBytes } from "../../core/pack/read.js";
import { type Corrector, createCorrector } from "../../language/corrector.js";
import { openReadings } from "../../language/pronunciations.js";
import { createLineRecognizer } from "../../line/index.js";
import type { ProfileBytes } from "../../pen/learning/profile.js";
import { createRecognizer, type Recognizer, type RecognizerOptions } from "../../pen/recognizer.js";
import type { CharacterOptions, LineOptions, SuggestOptions } from "../calls.js";
import { GrowingLine } from "./growing-line.js";
import { suggestWords } from "./korean-words.js";
import { answerCalls, describe, type Port } from "./protocol.js";

/** How many of the recogniser's candidates the language model reranks. */
const RERANKED = 20;

function rerank(corrector: Corrector, candidates: Candidate[], context: string): Candidate[] {
  const head = candidates.slice(0, RERANKED);
  if (head.length === 0) return [];
  // Their total score is kept, so that a scribble still scores low.
  const total = head.reduce((sum, { score }) => sum + score, 0);
  const reranked = corrector.correct([head], { context, top: RERANKED });
  return [...reranked.map(({ text, score }) => ({ text, score: score * total })), ...candidates.slice(RERANKED)];
}

/** The full engine: single characters, lines, language, radicals and learning. */
export function serve(port: Port): void {
  let pen: Recognizer;
  let corrector: Corrector | undefined;
  let readingOf: ReturnType<typeof openReadings> | undefined;
  const line = new GrowingLine(({ byShape, ...settings }) =>
    createLineRecognizer({ recognizer: pen, corrector: byShape ? undefined : corrector }).startDrawing(settings),
  );
  const penToTeach = (): Recognizer => {
    line.forget();
    return pen;
  };
  answerCalls(port, {
    async open(options: RecognizerOptions & { textPack?: PackBytes; readingsPack?: PackBytes }) {
      readingOf = options.readingsPack && openReadings(options.readingsPack);
      corrector = options.textPack && createCorrector({ pack: options.textPack });
      pen = await createRecognizer({ ...options, wasm: port.instantiate ?? options.wasm });
      return describe(pen);
    },
    recognize(strokes: Ink, options: CharacterOptions) {
      const { context, top = 10 } = options;
      if (!corrector || !context) return pen.recognize(strokes, options);
      const candidates = pen.recognize(strokes, { ...options, top: Math.max(checkTop(top), RERANKED) });
      return rerank(corrector, candidates, context).slice(0, top);
    },
    recognizeLine: (strokes: Ink, options: LineOptions) => line.read(strokes, options),
    suggest: (text: string, { top, words }: SuggestOptions) =>
      words && corrector?.language === "ko"
        ? suggestWords(corrector, text, top)
        : (corrector?.suggest(text, { top }) ?? []),
    readings(texts: string[]) {
      if (!Array.isArray(texts)) throw badOption(`texts must be an array, not ${describeValue(texts)}`);
      return texts.map((text) => readingOf?.(text) ?? "");
    },
    radicals: (strokes: Ink, text?: string) => pen.radicals(strokes, text),
    learn: (strokes: Ink, text: string) => penToTeach().learn(strokes, text),
    accept: (strokes: Ink, text: string) => penToTeach().accept(strokes, text),
    forget: (text: string) => penToTeach().forget(text),
    forgetAll: () => penToTeach().forgetAll(),
    importProfile: (profile: ProfileBytes) => penToTeach().importProfile(profile),
    exportProfile: () => pen.exportProfile(),
    learned: () => pen.learned(),
  });
}
