import type { Candidate } from "../../core/candidate.js";
import { flattenInk, type Ink } from "../../core/ink.js";
import type { ProfileBytes } from "../../pen/learning/profile.js";
import type { WorkerRecognizer } from "../calls.js";
import { penEngine } from "../engines.js";
import type { PadEngine } from "../keyboard/engine.js";
import type { PackSource } from "../packs/source.js";
import type { EngineOptions } from "../recognizer.js";
import { captureStrokes, type PadStroke, toPadPoint } from "./capture.js";
import { type InputMethod, numberOf, type PadEvents } from "./host.js";
import { Picker } from "./picker.js";
import { Session } from "./session.js";
import { LABELS, type PadLabels, PadView, type Tool } from "./view.js";

export interface HanpenPad {
  addEventListener<K extends keyof PadEvents>(
    type: K,
    listener: (event: CustomEvent<PadEvents[K]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<HTMLElement["addEventListener"]>): void;
}

const PROPERTIES = [
  "pack",
  "textPack",
  "readingsPack",
  "profile",
  "target",
  "keyboard",
  "mode",
  "labels",
  "strokes",
] as const;
/** In CSS pixels. */
const PALM_SIZE = 75;

// A server that renders pages imports this module too, and has no DOM.
const Base = /* @__PURE__ */ (() => globalThis.HTMLElement ?? Object)();

/** `<hanpen-pad>`, once `definePad` has been called. docs/web.md lists its attributes. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface only narrows an inherited method.
export class HanpenPad extends Base {
  /** @internal */
  static observedAttributes = [
    "pack",
    "text-pack",
    "readings-pack",
    "keyboard",
    "for",
    "mode",
    "only",
    "top",
    "partial",
  ];

  readonly #engine: PadEngine;
  readonly #view: PadView;
  readonly #session: Session;
  readonly #dropWetStroke: () => void;
  #input: InputMethod;
  #target: HTMLElement | null = null;
  #labels = LABELS;

  /** @internal */
  constructor(options: EngineOptions) {
    super();
    this.#engine = options.engine ?? penEngine;
    // A press during a stroke comes from the palm.
    this.#view = new PadView(
      this,
      (index) => this.#input.isPenDown || this.commit(index),
      (tool) => this.#input.isPenDown || this.#use(tool),
    );
    this.#view.setLabels(LABELS);
    this.#view.drawStrokes([]);
    this.#session = new Session(this, this.#view, options, () => this.#input.read());
    this.#input = new Picker(this, this.#view, this.#session);
    this.#dropWetStroke = captureStrokes(this.#view.area, {
      draw: (stroke) => this.#input.draw(stroke),
      finish: (stroke) => this.#input.addStroke(stroke),
      retract: (stroke) => this.#input.setInk(this.#input.strokes.filter((other) => other !== stroke)),
      palmSize: () => numberOf(this, "palm-size") ?? PALM_SIZE,
    });
    // The attached field keeps its focus and its caret.
    this.addEventListener("mousedown", (event) => this.target && event.preventDefault());
    this.addEventListener("keydown", (event) => this.#press(event as KeyboardEvent));
  }

  /** The pen pack. Setting it, or the attribute, loads it; the ink stays. */
  get pack(): PackSource | null {
    return this.#session.sources.pack ?? null;
  }
  set pack(source: PackSource | null) {
    this.#session.set("pack", source);
  }

  get textPack(): PackSource | null {
    return this.#session.sources.textPack ?? null;
  }
  set textPack(source: PackSource | null) {
    this.#session.set("textPack", source);
  }

  get readingsPack(): PackSource | null {
    return this.#session.sources.readingsPack ?? null;
  }
  set readingsPack(source: PackSource | null) {
    this.#session.set("readingsPack", source);
  }

  /** What has been learned of the user's handwriting. It outlasts a change of packs. */
  get profile(): ProfileBytes | null {
    return this.#session.sources.profile ?? null;
  }
  set profile(profile: ProfileBytes | null) {
    this.#session.set("profile", profile);
  }

  /** The field that is typed into: the one set here, the one that `for` names, or for a keyboard the focused one. */
  get target(): HTMLElement | null {
    const id = this.getAttribute("for");
    const root = this.getRootNode() as Document;
    return this.#target ?? (id ? root.getElementById?.(id) : this.#input.focusedField) ?? null;
  }
  set target(field: HTMLElement | null) {
    this.#target = field;
    this.#showTools();
  }

  /** Whether the pad types as one writes, as a phone's handwriting keyboard does. It needs the full engine. */
  get keyboard(): boolean {
    return this.hasAttribute("keyboard");
  }
  set keyboard(isOn: boolean | "") {
    // A template's bare attribute arrives as an empty string.
    this.toggleAttribute("keyboard", !!isOn || isOn === "");
  }

  get mode(): "character" | "line" {
    const mode = this.getAttribute("mode");
    return mode === "line" || (this.keyboard && mode !== "character") ? "line" : "character";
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
    this.#input.relabel?.();
  }

  /** A copy of the ink. Setting it replaces the ink. */
  get strokes(): PadStroke[] {
    return structuredClone(this.#input.strokes);
  }
  set strokes(strokes: Ink) {
    // Refuses what is not ink before anything changes.
    flattenInk(strokes);
    this.#input.setInk(strokes.map((stroke) => stroke.map(toPadPoint)));
  }

  /** What is on offer now, best first. */
  get candidates(): Candidate[] {
    return [...this.#input.candidates];
  }

  /** The recogniser, from the `ready` event on. The pad owns it. */
  get recognizer(): WorkerRecognizer | undefined {
    return this.#session.recognizer;
  }

  undo(): void {
    this.#input.undo();
  }

  clear(): void {
    this.#dropWetStroke();
    this.#input.setInk([]);
  }

  /** Types a candidate, the best by default, and clears the ink. A field that is full or read-only leaves it. */
  commit(index = 0): void {
    this.#input.commit(index);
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
    this.#chooseInputMethod();
    queueMicrotask(() => this.#session.load());
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#dropWetStroke();
    this.#chooseInputMethod();
    // A pad that is only being moved is back by then, and keeps its worker.
    queueMicrotask(() => this.isConnected || this.#session.reload());
  }

  /** @internal */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "pack") this.pack = value;
    else if (name === "text-pack") this.textPack = value;
    else if (name === "readings-pack") this.readingsPack = value;
    else if (value !== old) {
      this.#chooseInputMethod();
      this.#input.read();
    }
  }

  /** A keyboard listens to the whole document, so it lasts only while the pad is in one. */
  #chooseInputMethod(): void {
    const Method = (this.keyboard && this.isConnected && this.#engine.Keyboard) || Picker;
    const old: InputMethod = this.#input;
    if (old.constructor !== Method) {
      old.close();
      this.#input = new Method(this, this.#view, this.#session);
      this.#input.setInk(old.strokes);
    }
    this.#showTools();
  }

  #showTools(): void {
    this.#view.setTools({
      attached: !!this.#target || this.hasAttribute("for") || this.keyboard,
      offersLines: this.#engine.name === "full" && !this.keyboard,
      inLineMode: this.mode === "line",
    });
  }

  #use(tool: Tool): void {
    if (tool === "line") this.mode = this.mode === "line" ? "character" : "line";
    else if (tool === "backspace") this.#input.backspace();
    else this[tool]();
  }

  #press(event: KeyboardEvent): void {
    const { key } = event;
    const hasInk = this.#input.strokes.length > 0;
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
}

declare global {
  interface HTMLElementTagNameMap {
    "hanpen-pad": HanpenPad;
  }
}

/** Defines `<hanpen-pad>`, unless its name is taken or there is no DOM. The options hold for every pad of that name. */
export function definePad({ name = "hanpen-pad", ...options }: EngineOptions & { name?: string } = {}): void {
  if (!globalThis.customElements || customElements.get(name)) return;
  class Pad extends HanpenPad {
    constructor() {
      super(options);
    }
  }
  customElements.define(name, Pad);
}
