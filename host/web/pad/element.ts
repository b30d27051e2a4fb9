import type { Candidate } from "../../core/candidate.js";
import { HanpenError } from "../../core/errors.js";
import { flattenInk, type Ink } from "../../core/ink.js";
import type { DownloadProgress } from "../../packs/download.js";
import type { ProfileBytes } from "../../pen/learning/profile.js";
import { penEngine } from "../engines.js";
import type { PackSource } from "../packs/source.js";
import { createWorkerRecognizer, type EngineOptions, type WorkerRecognizer } from "../recognizer.js";
import { captureStrokes, type PadStroke, toPadPoint } from "./capture.js";
import { textBeforeCaret, typeInto } from "./field.js";
import { LABELS, type PadLabels, PadView, type Tool } from "./view.js";

/** Each event's `detail`. None of them bubbles. */
export interface PadEvents {
  progress: DownloadProgress;
  ready: WorkerRecognizer;
  /** The ink has changed, and these are its readings: none if it is empty. */
  candidates: { candidates: Candidate[]; strokes: PadStroke[] };
  /** A candidate was chosen. Cancel the event to keep it out of the attached field. */
  commit: { text: string; strokes: PadStroke[] };
  /** With the `learn` attribute, the pad has learned a correction. The application stores the new profile. */
  learn: { text: string; profile: Uint8Array };
  error: Error;
}

export interface HanpenPad {
  addEventListener<K extends keyof PadEvents>(
    type: K,
    listener: (event: CustomEvent<PadEvents[K]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<HTMLElement["addEventListener"]>): void;
}

const PROPERTIES = ["pack", "textPack", "profile", "target", "mode", "labels", "strokes"] as const;
const PALM_SIZE = 75;
const CONTEXT_LENGTH = 100;
const SPOKEN_CANDIDATES = 3;

// A server that renders pages imports this module too, and has no DOM.
const Base = /* @__PURE__ */ (() => globalThis.HTMLElement ?? Object)();

/** `<hanpen-pad>`, once `definePad` has been called. docs/web.md lists its attributes. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface only narrows an inherited method.
export class HanpenPad extends Base {
  /** @internal */
  static observedAttributes = ["pack", "text-pack", "for", "mode", "only", "top", "partial"];

  readonly #options: EngineOptions;
  readonly #view: PadView;
  readonly #dropWetStroke: () => void;
  #pack: PackSource | null = null;
  #textPack: PackSource | null = null;
  #profile: ProfileBytes | null = null;
  #target: HTMLElement | null = null;
  #labels = LABELS;
  #strokes: PadStroke[] = [];
  #candidates: Candidate[] = [];
  #isWriting = false;
  #recognizer: WorkerRecognizer | undefined;
  /** Aborted when the packs change, or the pad leaves the page. Undefined until loading starts, and after it fails. */
  #loading: AbortController | undefined;
  /** Aborted when the ink changes. */
  #reading: AbortController | undefined;
  #autoCommit: ReturnType<typeof setTimeout> | undefined;

  /** @internal */
  constructor(options: EngineOptions) {
    super();
    this.#options = options;
    // A press while a stroke is being written is the side of the hand.
    this.#view = new PadView(
      this,
      (index) => this.#isWriting || this.commit(index),
      (tool) => this.#isWriting || this.#use(tool),
    );
    this.#view.setLabels(LABELS);
    this.#view.drawStrokes([]);
    this.#dropWetStroke = captureStrokes(this.#view.area, {
      draw: (stroke) => {
        this.#isWriting = !!stroke;
        this.#view.drawWetStroke(stroke);
        this.#waitToCommit();
      },
      finish: (stroke) => this.#setInk([...this.#strokes, stroke]),
      retract: (stroke) => this.#setInk(this.#strokes.filter((other) => other !== stroke)),
      palmSize: () => this.#number("palm-size") ?? PALM_SIZE,
    });
    // The attached field keeps its focus and its caret.
    this.addEventListener("mousedown", (event) => this.target && event.preventDefault());
    this.addEventListener("keydown", (event) => this.#press(event as KeyboardEvent));
  }

  /** The pen pack. Setting it, or the attribute, loads it; the ink stays. */
  get pack(): PackSource | null {
    return this.#pack;
  }
  set pack(source: PackSource | null) {
    if (source !== this.#pack) this.#reload();
    this.#pack = source;
  }

  get textPack(): PackSource | null {
    return this.#textPack;
  }
  set textPack(source: PackSource | null) {
    if (source !== this.#textPack) this.#reload();
    this.#textPack = source;
  }

  /** What has been learned of the owner's hand. It outlasts a change of packs. */
  get profile(): ProfileBytes | null {
    return this.#profile;
  }
  set profile(profile: ProfileBytes | null) {
    if (profile !== this.#profile) this.#reload();
    this.#profile = profile;
  }

  /** The field that is typed into: the one set here, or else the one that `for` names. */
  get target(): HTMLElement | null {
    return this.#target ?? (this.getRootNode() as Document).getElementById?.(this.getAttribute("for") ?? "") ?? null;
  }
  set target(field: HTMLElement | null) {
    this.#target = field;
    this.#showTools();
  }

  get mode(): "character" | "line" {
    return this.getAttribute("mode") === "line" ? "line" : "character";
  }
  set mode(mode: "character" | "line") {
    this.setAttribute("mode", mode);
  }

  get labels(): PadLabels {
    return this.#labels;
  }
  set labels(labels: Partial<PadLabels>) {
    this.#labels = { ...LABELS, ...labels };
    this.#view.setLabels(this.#labels);
  }

  /** A copy of the ink. Setting it replaces the ink. */
  get strokes(): PadStroke[] {
    return structuredClone(this.#strokes);
  }
  set strokes(strokes: Ink) {
    // Refuses what is not ink before anything changes.
    flattenInk(strokes);
    this.#setInk(strokes.map((stroke) => stroke.map(toPadPoint)));
  }

  /** What is on offer now, best first. */
  get candidates(): Candidate[] {
    return [...this.#candidates];
  }

  /** The recogniser, from the `ready` event on. The pad owns it. */
  get recognizer(): WorkerRecognizer | undefined {
    return this.#recognizer;
  }

  undo(): void {
    this.#setInk(this.#strokes.slice(0, -1));
  }

  clear(): void {
    this.#dropWetStroke();
    this.#setInk([]);
  }

  /** Types a candidate, the best by default, and clears the ink. A field that is full or read-only leaves it. */
  commit(index = 0): void {
    const text = this.#candidates[index]?.text;
    if (!text) return;
    const wanted = this.#emit("commit", { text, strokes: this.strokes });
    const field = this.target;
    if (wanted && field && !typeInto(field, text)) return;
    if (index > 0 && this.#canLearn) this.#learn(this.#strokes, text);
    this.#setInk([], true);
    this.#view.say(this.#labels.typed, false, [text], this.#language);
  }

  /** @internal */
  connectedCallback(): void {
    // Properties that were set before the element was defined hide its accessors.
    for (const name of PROPERTIES) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      delete this[name];
      this[name] = value as never;
    }
    this.#showTools();
    queueMicrotask(() => this.#load());
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#dropWetStroke();
    // A pad that is only being moved is back by then, and keeps its worker.
    queueMicrotask(() => this.isConnected || this.#reload());
  }

  /** @internal */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "pack") this.pack = value;
    else if (name === "text-pack") this.textPack = value;
    else if (value !== old) {
      this.#showTools();
      this.#read();
    }
  }

  get #language(): string {
    return this.#recognizer?.info.language.replace("han", "zh") ?? "";
  }

  get #isSecret(): boolean {
    return !!this.target?.matches("[type=password]");
  }

  /** Only from the candidates of one finished character, which a completion or a suggestion is not. */
  get #canLearn(): boolean {
    const isWhole = this.mode !== "line" && !this.hasAttribute("partial") && !this.#reading && !!this.#strokes[0];
    return this.hasAttribute("learn") && isWhole && !this.#isSecret;
  }

  async #learn(strokes: PadStroke[], text: string): Promise<void> {
    const recognizer = this.#recognizer as WorkerRecognizer;
    try {
      const [, profile] = await Promise.all([recognizer.learn(strokes, text), recognizer.exportProfile()]);
      this.#profile = profile;
      this.#emit("learn", { text, profile });
    } catch (error) {
      if (recognizer === this.#recognizer) this.#fail(error as Error);
    }
  }

  #number(attribute: string): number | undefined {
    return Number(this.getAttribute(attribute)) || undefined;
  }

  #emit<K extends keyof PadEvents>(type: K, detail: PadEvents[K]): boolean {
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === "commit" }));
  }

  #fail(error: Error): void {
    this.#offer([]);
    this.#view.say(error.message, true);
    this.#emit("error", error);
  }

  #showTools(): void {
    this.#view.setTools({
      attached: !!this.#target || this.hasAttribute("for"),
      offersLines: (this.#options.engine ?? penEngine).name === "full",
      inLineMode: this.mode === "line",
    });
  }

  #use(tool: Tool): void {
    if (tool === "line") this.mode = this.mode === "line" ? "character" : "line";
    else if (tool !== "backspace") this[tool]();
    else if (this.#strokes[0]) this.clear();
    else if (this.target && typeInto(this.target, null)) this.#read();
  }

  #press(event: KeyboardEvent): void {
    const { key } = event;
    const hasInk = this.#strokes.length > 0;
    if (event.altKey) return;
    if (event.ctrlKey || event.metaKey) {
      if (key !== "z") return;
      this.undo();
    } else if (key === "Backspace") this.#use(hasInk ? "undo" : "backspace");
    else if (key === "Escape" && hasInk) this.clear();
    else if (/^[1-9]$/.test(key)) this.commit(Number(key) - 1);
    else if (key === "Enter" && event.composedPath()[0] === this.#view.area) this.commit();
    else return;
    event.preventDefault();
  }

  #unload(): void {
    this.#loading?.abort();
    this.#reading?.abort();
    this.#recognizer?.close();
    this.#loading = this.#recognizer = undefined;
    this.#offer([]);
  }

  /** Waits a microtask, so that both packs can be changed for the price of one. */
  #reload(): void {
    this.#unload();
    queueMicrotask(() => this.#load());
  }

  async #load(): Promise<void> {
    if (this.#loading || !this.#pack || !this.isConnected) return;
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    this.#view.say(this.#labels.loading, true);
    try {
      this.#recognizer = await createWorkerRecognizer({
        ...this.#options,
        pack: this.#pack,
        textPack: this.#textPack ?? undefined,
        profile: this.#profile,
        signal,
        onProgress: (progress) => this.#emit("progress", progress),
      });
    } catch (error) {
      if (signal.aborted) return;
      this.#loading = undefined;
      return this.#fail(error as Error);
    }
    this.#view.say("");
    this.#emit("ready", this.#recognizer);
    if (this.#strokes[0]) this.#read();
  }

  #setInk(strokes: PadStroke[], suggest = false): void {
    this.#strokes = strokes;
    this.#view.drawStrokes(strokes);
    // The next stroke after a failure is the retry.
    if (strokes[0]) this.#load();
    else this.#emit("candidates", { candidates: [], strokes: [] });
    this.#read(suggest);
  }

  /** Asks for the ink's candidates, or for what may follow the text. Whatever was asked before is stale. */
  async #read(suggest = false): Promise<void> {
    clearTimeout(this.#autoCommit);
    this.#reading?.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    const [recognizer, strokes, field] = [this.#recognizer, this.#strokes, this.target];
    if (!strokes[0]) this.#offer([]);
    if (!recognizer) return;
    const context = field && !this.#isSecret ? textBeforeCaret(field).slice(-CONTEXT_LENGTH) : "";
    const options = { signal, context, top: this.#number("top"), only: this.getAttribute("only") ?? undefined };
    try {
      if (strokes[0]) {
        const partial = this.hasAttribute("partial") && recognizer.methods.includes("hmm");
        const candidates = await (this.mode === "line"
          ? recognizer.recognizeLine(strokes, options)
          : recognizer.recognize(strokes, { ...options, partial }));
        signal.throwIfAborted();
        this.#offer(candidates);
        const spoken = candidates.slice(0, SPOKEN_CANDIDATES).map(({ text }) => text);
        this.#view.say(this.#labels.candidates, false, spoken, this.#language);
        this.#reading = undefined;
        this.#waitToCommit();
        this.#emit("candidates", { candidates, strokes: this.strokes });
      } else if (suggest && context && this.#textPack && options.only === undefined) {
        this.#offer(await recognizer.suggest(context, options));
      }
    } catch (error) {
      if (signal.aborted) return;
      // Any other error is of the worker itself, which the next stroke replaces.
      if (!(error instanceof HanpenError)) this.#unload();
      this.#fail(error as Error);
    }
  }

  #offer(candidates: Candidate[]): void {
    this.#candidates = candidates;
    this.#view.showCandidates(
      candidates.map(({ text }) => text),
      this.#language,
      !this.#strokes[0],
    );
  }

  /** The pause counts only while the pen is up and the candidates are those of all the ink. */
  #waitToCommit(): void {
    clearTimeout(this.#autoCommit);
    const pause = this.#number("auto-commit");
    if (pause && !this.#isWriting && !this.#reading) this.#autoCommit = setTimeout(() => this.commit(), pause);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "hanpen-pad": HanpenPad;
  }
}

/** Defines `<hanpen-pad>`, unless its name is taken or there is no DOM. The options hold for every pad of that name. */
export function definePad({ name = "hanpen-pad", ...options }: EngineOptions & { name?: string } = {}): void {
  if (!globalThis.customElements || customElements.get(name)) return;
  customElements.define(
    name,
    class extends HanpenPad {
      constructor() {
        super(options);
      }
    },
  );
}
