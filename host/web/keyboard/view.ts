import type { PadLabels, PadView } from "../pad/view.js";
import { add, addIcon, addStyle, fillBar, setAttributes } from "../pad/view.js";
import { FadingInk } from "./ink.js";
import { STYLE } from "./style.js";

const LABELS = { space: "Space", enter: "Enter", characters: "Correct one character", suggestions: "Suggestions" };
const ICONS = { space: "M4 10v5h16v-5", enter: "M20 6v8H5m4-4-4 4 4 4" };
const PUNCTUATION: Record<string, string> = { zh: "，。？！", ja: "、。？！", ko: ",.?!" };
/** In milliseconds: how long backspace is held before it repeats, and the time between repeats. */
const REPEAT_DELAY = 400;
const REPEAT_INTERVAL = 70;

const styledRoots = /* @__PURE__ */ new WeakSet<ShadowRoot>();

export interface KeyListener {
  /** A mark, a space or a line break. */
  key(text: string): void;
  /** Backspace is being held. A single press is the pad's own. */
  repeatBackspace(): void;
}

/** What a keyboard adds to the pad: a strip for a phrase's characters and for suggestions, a row of keys, and its ink. */
export class KeyboardView {
  readonly ink: FadingInk;
  readonly #bars: Record<"characters" | "suggestions", HTMLElement>;
  readonly #keys = {} as Record<keyof typeof ICONS, HTMLElement>;
  readonly #marks: HTMLElement[] = [];

  /** It takes itself off the pad when `signal` is aborted. */
  constructor(
    private readonly view: PadView,
    listener: KeyListener,
    signal: AbortSignal,
  ) {
    const { root } = view;
    if (!styledRoots.has(root)) addStyle(root, STYLE);
    styledRoots.add(root);
    view.drawStrokes([]);
    this.ink = new FadingInk(root.querySelector("[part=ink]") as Element);
    const strip = add(root, "div", { class: "strip" });
    root.querySelector("[part=candidates]")?.after(strip);
    const addBar = (part: string): HTMLElement => add(strip, "div", { part, role: "toolbar" });
    this.#bars = { characters: addBar("characters"), suggestions: addBar("suggestions") };
    const row = add(root, "div", { part: "keys" });
    for (const name of ["mark", "mark", "space", "mark", "mark", "enter"] as const) {
      const key = add(row, "button", { part: `key ${name}` });
      key.onclick = () => listener.key({ mark: key.textContent as string, space: " ", enter: "\n" }[name]);
      if (name === "mark") this.#marks.push(key);
      else {
        this.#keys[name] = key;
        addIcon(key, ICONS[name]);
      }
    }
    repeatWhileHeld(view.tools.backspace, listener.repeatBackspace, signal);
    signal.addEventListener("abort", () => {
      for (const element of [strip, row, this.ink.element]) element.remove();
    });
  }

  setLabels(labels: PadLabels, language: string): void {
    for (const [name, element] of Object.entries({ ...this.#bars, ...this.#keys })) {
      setAttributes(element, { "aria-label": { ...LABELS, ...labels }[name as keyof typeof LABELS] });
    }
    for (const [i, key] of this.#marks.entries()) {
      Object.assign(key, { lang: language, textContent: (PUNCTUATION[language.slice(0, 2)] ?? PUNCTUATION.ko)[i] });
    }
  }

  showCharacters(texts: string[], lang: string, selected: number, choose: (index: number) => void): void {
    const attributesOf = (i: number) => ({ part: "character", lang, "aria-pressed": i === selected });
    fillBar(this.#bars.characters, texts.map(toItem), attributesOf, choose);
  }

  showSuggestions(texts: string[], lang: string, choose: (index: number) => void): void {
    fillBar(this.#bars.suggestions, texts.map(toItem), () => ({ part: "suggestion", lang }), choose);
  }

  showTools(hasInk: boolean, canUndo: boolean): void {
    setAttributes(this.view.tools.clear, { "aria-disabled": !hasInk });
    setAttributes(this.view.tools.undo, { "aria-disabled": !canUndo });
  }
}

const toItem = (text: string): { text: string } => ({ text });

function repeatWhileHeld(button: HTMLElement, repeat: () => void, signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasRepeated = false;
  const stop = (): void => clearTimeout(timer);
  const tick = (): void => {
    hasRepeated = true;
    timer = setTimeout(tick, REPEAT_INTERVAL);
    repeat();
  };
  const on = (type: string, handle: (event: MouseEvent) => void): void =>
    button.addEventListener(type, handle as EventListener, { signal, capture: true });
  on("pointerdown", ({ button }) => {
    stop();
    hasRepeated = false;
    if (button === 0) timer = setTimeout(tick, REPEAT_DELAY);
  });
  for (const type of ["pointerup", "pointercancel", "pointerleave"]) on(type, stop);
  on("contextmenu", (event) => event.preventDefault());
  // The release that ends the repeats is no further press. A click by keyboard has no detail.
  on("click", (event) => hasRepeated && event.detail > 0 && event.stopImmediatePropagation());
  signal.addEventListener("abort", stop);
}
