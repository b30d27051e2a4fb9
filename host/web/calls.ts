// The calls of a recogniser in a worker, as both the page and the worker see them.

import type { Candidate } from "../core/candidate.js";
import type { Ink } from "../core/ink.js";
import type { LineCandidate, LineQuery, LineSettings } from "../line/index.js";
import type { ProfileBytes } from "../pen/learning/profile.js";
import type { RecognizeOptions } from "../pen/options.js";
import type { WrittenRadical } from "../pen/radicals/explain.js";
import type { LearnedText } from "../pen/recognizer.js";
import type { Description } from "./worker/protocol.js";

export interface Abortable {
  /** Aborting rejects the call at once, and the worker never sees it unless it has already begun. */
  signal?: AbortSignal;
}

export interface CharacterOptions extends RecognizeOptions, Abortable {
  /** The text before the character. With a text pack, it reorders the candidates. */
  context?: string;
}

export interface LineOptions extends Omit<LineSettings, "to">, LineQuery, Abortable {
  /** Leaves the text pack out, for codes and other writing that is not language. */
  byShape?: boolean;
}

export interface SuggestOptions extends Abortable {
  top?: number;
  /** For Korean: the rest of the word, or a space and the next word, in place of one syllable. */
  words?: boolean;
}

/** A recogniser in a worker. Calls are answered in the order in which they were made. */
export interface WorkerRecognizer extends Description {
  /** False where no worker could start, and the engine runs on the page's thread. */
  readonly inWorker: boolean;
  recognize(strokes: Ink, options?: CharacterOptions): Promise<Candidate[]>;
  recognizeLine(strokes: Ink, options?: LineOptions): Promise<LineCandidate[]>;
  /** What may follow a text. Nothing without a text pack. */
  suggest(text: string, options?: SuggestOptions): Promise<Candidate[]>;
  /** For each text that is one character of the readings pack, its pinyin or its kana; for any other, "". */
  readings(texts: readonly string[]): Promise<string[]>;
  radicals(strokes: Ink, text?: string): Promise<WrittenRadical[]>;
  learn(strokes: Ink, text: string): Promise<void>;
  accept(strokes: Ink, text: string): Promise<void>;
  forget(text: string): Promise<boolean>;
  forgetAll(): Promise<void>;
  learned(): Promise<LearnedText[]>;
  exportProfile(): Promise<Uint8Array>;
  importProfile(profile: ProfileBytes): Promise<void>;
  /** Ends the worker. Waiting and later calls reject with an `InvalidStateError`. */
  close(): void;
}
