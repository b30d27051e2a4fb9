import { HanpenError } from "../../core/errors.js";
import type { LineCandidate } from "../../line/index.js";
import type { CharacterOptions, SuggestOptions, WorkerRecognizer } from "../calls.js";
import { createWorkerRecognizer, type EngineOptions, type WorkerRecognizerOptions } from "../recognizer.js";
import type { PadStroke } from "./capture.js";
import { emit, isPassword, numberOf, type PadHost } from "./host.js";
import type { PadView } from "./view.js";

/** A candidate as the pad shows it. */
export type Choice = Pick<LineCandidate, "text" | "score"> & Partial<LineCandidate> & { reading?: string };

type Sources = Partial<Pick<WorkerRecognizerOptions, "pack" | "textPack" | "readingsPack" | "profile">>;

/** In UTF-16 units. */
const CONTEXT_LENGTH = 100;
const SPOKEN_CANDIDATES = 3;

/** A pad's packs, and the recogniser that runs them: loading, recognition, learning and errors. */
export class Session {
  readonly sources: Sources = {};
  recognizer: WorkerRecognizer | undefined;
  /** Aborted when the packs change, or the pad leaves the page. Undefined until loading starts, and after it fails. */
  #loading: AbortController | undefined;

  /** `onChange` is called when a recogniser has become ready, or has been closed. */
  constructor(
    private readonly pad: PadHost,
    private readonly view: PadView,
    private readonly options: EngineOptions,
    private readonly onChange: () => void,
  ) {}

  /** A BCP 47 tag, for fonts and screen readers. */
  get language(): string {
    return this.recognizer?.info.language.replace("han", "zh") ?? "";
  }

  set<K extends keyof Sources>(name: K, source: Sources[K] | null): void {
    if ((source ?? undefined) !== this.sources[name]) this.reload();
    this.sources[name] = source ?? undefined;
  }

  /** Waits a microtask, so that changing several packs loads them once. */
  reload(): void {
    this.#unload();
    queueMicrotask(() => this.load());
  }

  async load(): Promise<void> {
    const [pad, { pack }] = [this.pad, this.sources];
    if (this.#loading || !pack || !pad.isConnected) return;
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    this.view.say(pad.labels.loading, true);
    try {
      this.recognizer = await createWorkerRecognizer({
        ...this.options,
        ...this.sources,
        pack,
        signal,
        onProgress: (progress) => emit(pad, "progress", progress),
      });
    } catch (error) {
      if (signal.aborted) return;
      this.#loading = undefined;
      return this.fail(error as Error);
    }
    this.view.say("");
    emit(pad, "ready", this.recognizer);
    this.onChange();
  }

  /** The ink's candidates, which a screen reader is told. It needs a recogniser, and rejects if it was aborted. */
  async recognize(strokes: PadStroke[], query: CharacterOptions, mode = this.pad.mode): Promise<Choice[]> {
    const recognizer = this.recognizer as WorkerRecognizer;
    const options = this.#withAttributes(query);
    const partial = this.pad.hasAttribute("partial") && recognizer.methods.includes("hmm");
    const found = await (mode === "line"
      ? recognizer.recognizeLine(strokes, options)
      : recognizer.recognize(strokes, { partial, ...options }));
    const texts = found.map(({ text }) => text);
    const readings = this.sources.readingsPack ? await recognizer.readings(texts) : [];
    query.signal?.throwIfAborted();
    this.view.say(this.pad.labels.candidates, false, texts.slice(0, SPOKEN_CANDIDATES), this.language);
    return found.map((candidate, i) => (readings[i] ? { ...candidate, reading: readings[i] } : candidate));
  }

  /** What may follow the context, if there is a text pack and any character is allowed. */
  async suggest(query: CharacterOptions & SuggestOptions): Promise<Choice[]> {
    const options = this.#withAttributes(query);
    if (!options.context || !this.sources.textPack || options.only !== undefined) return [];
    return this.recognizer?.suggest(options.context, options) ?? [];
  }

  /** Learns a correction, or accepts a character that was left as it was read, if the pad has the `learn` attribute. */
  async learn(strokes: PadStroke[], text: string, call: "learn" | "accept" = "learn"): Promise<void> {
    const { recognizer } = this;
    if (!recognizer || !this.pad.hasAttribute("learn") || isPassword(this.pad)) return;
    try {
      const [, profile] = await Promise.all([recognizer[call](strokes, text), recognizer.exportProfile()]);
      this.sources.profile = profile;
      emit(this.pad, "learn", { text, profile });
    } catch (error) {
      if (recognizer === this.recognizer) this.fail(error as Error);
    }
  }

  fail(error: Error): void {
    // Any other error means that the worker has died. The next stroke starts a new one.
    if (!(error instanceof HanpenError)) this.#unload();
    this.view.say(error.message, true);
    emit(this.pad, "error", error);
  }

  #withAttributes(query: CharacterOptions): CharacterOptions {
    const { pad } = this;
    const context = isPassword(pad) ? "" : query.context?.slice(-CONTEXT_LENGTH);
    return { ...query, context, top: numberOf(pad, "top") ?? query.top, only: pad.getAttribute("only") ?? query.only };
  }

  #unload(): void {
    this.#loading?.abort();
    this.recognizer?.close();
    this.#loading = this.recognizer = undefined;
    this.onChange();
  }
}
