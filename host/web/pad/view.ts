import type { Candidate } from "../../core/candidate.js";
import type { PadStroke } from "./capture.js";
import { STYLE } from "./style.js";

/** What the pad says, on the screen or through a screen reader. */
export interface PadLabels {
  area: string;
  candidates: string;
  backspace: string;
  undo: string;
  clear: string;
  line: string;
  loading: string;
  typed: string;
  /** These four are the keyboard's. */
  space?: string;
  enter?: string;
  characters?: string;
  suggestions?: string;
}

export const LABELS: PadLabels = {
  area: "Handwriting area",
  candidates: "Candidates",
  backspace: "Backspace",
  undo: "Undo stroke",
  clear: "Clear",
  line: "Write whole lines",
  loading: "Loading…",
  typed: "Typed",
};

/** SVG paths in a 24 × 24 view box. */
const ICONS = {
  backspace: "M9 5h12v14H9l-6-7zm3 4 5 6m0-6-5 6",
  undo: "M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-5",
  clear: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  line: "M3 20h18M4 7h6v8H4zm10 0h6v8h-6z",
};
export type Tool = keyof typeof ICONS;

export function setAttributes(element: Element, attributes: Record<string, unknown>): void {
  for (const name in attributes) element.setAttribute(name, `${attributes[name]}`);
}

/** No markup is ever parsed, so text stays text, and a page that demands Trusted Types has nothing to refuse. */
export function add(parent: ParentNode, tag: string, attributes: Record<string, unknown> = {}): HTMLElement {
  const element = /^(svg|g|path)$/.test(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  setAttributes(element, attributes);
  return parent.appendChild(element as HTMLElement);
}

export function addIcon(button: HTMLElement, path: string): void {
  add(add(button, "svg", { viewBox: "0 0 24 24", "aria-hidden": true }), "path", { d: path });
}

export function addStyle(root: ShadowRoot | Document, css: string): void {
  // A content policy may forbid style elements, but not sheets made by script, which older Safari lacks.
  if (root.adoptedStyleSheets) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  } else add((root as Document).head ?? root, "style").textContent = css;
}

/** Fills a toolbar with a button for each text. Tab reaches the first, and the arrows the rest. */
export function fillBar(
  bar: HTMLElement,
  items: readonly { text: string; reading?: string }[],
  attributesOf: (index: number) => Record<string, unknown>,
  choose: (index: number) => void,
): void {
  const root = bar.getRootNode() as ShadowRoot;
  if (bar.contains(root.activeElement)) root.querySelector<HTMLElement>("[part=area]")?.focus();
  bar.replaceChildren();
  bar.scrollLeft = 0;
  const buttons = items.map(({ text, reading }, i) => {
    const button = add(bar, "button", { ...attributesOf(i), tabindex: i ? -1 : 0 });
    if (reading) setAttributes(button, { "data-reading": reading, "aria-label": text, title: reading });
    button.textContent = text;
    button.onclick = () => choose(i);
    return button;
  });
  bar.onkeydown = (event) => {
    const at = buttons.indexOf(event.target as HTMLElement);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    for (const button of buttons) button.tabIndex = button === buttons.at(to) ? 0 : -1;
    buttons.at(to)?.focus();
  };
}

/** Curves from midpoint to midpoint, cut short where the points are far apart so that corners stay corners. */
export function pathOf(stroke: PadStroke): string {
  const pieces = stroke.map(([x, y], i) => {
    const towards = ([toX, toY]: number[] = [x, y]): number[] => {
      const share = Math.min(0.5, 6 / Math.hypot(toX - x, toY - y));
      return [x + share * (toX - x), y + share * (toY - y)];
    };
    return `${i ? "L" : "M"}${towards(stroke[i - 1])}Q${x},${y} ${towards(stroke[i + 1])}`;
  });
  return pieces.join("");
}

/** The pad's shadow tree. Ink is SVG, so it is sharp at any density or zoom, and takes its colour from CSS. */
export class PadView {
  readonly area: HTMLElement;
  readonly root: ShadowRoot;
  readonly #bar: HTMLElement;
  readonly #ink: HTMLElement;
  readonly #wetInk: HTMLElement;
  readonly #status: HTMLElement;
  readonly tools = {} as Record<Tool, HTMLElement>;

  constructor(
    host: HTMLElement,
    private readonly choose: (index: number) => void,
    use: (tool: Tool) => void,
  ) {
    const root = host.attachShadow({ mode: "open" });
    addStyle(root, STYLE);
    this.root = root;
    // With this role, a screen reader passes keys and touches through.
    this.area = add(root, "div", { part: "area", role: "application", tabindex: 0 });
    add(this.area, "div", { part: "guide" });
    const svg = add(this.area, "svg", { part: "ink", "aria-hidden": true });
    this.#ink = add(svg, "path");
    this.#wetInk = add(svg, "path");
    this.#bar = add(root, "div", { part: "candidates", role: "toolbar" });
    this.#status = add(root, "div", { part: "status", role: "status" });
    const tools = add(root, "div", { part: "tools" });
    for (const tool of Object.keys(ICONS) as Tool[]) {
      this.tools[tool] = add(tools, "button", { part: `tool ${tool}` });
      this.tools[tool].onclick = () => use(tool);
      addIcon(this.tools[tool], ICONS[tool]);
    }
  }

  setLabels(labels: PadLabels): void {
    for (const [name, element] of Object.entries({ area: this.area, candidates: this.#bar, ...this.tools })) {
      const label = labels[name as Tool];
      setAttributes(element, name in ICONS ? { "aria-label": label, title: label } : { "aria-label": label });
    }
  }

  setTools(state: { attached: boolean; offersLines: boolean; inLineMode: boolean }): void {
    this.tools.backspace.hidden = !state.attached;
    this.tools.line.hidden = !state.offersLines;
    setAttributes(this.tools.line, { "aria-pressed": state.inLineMode });
  }

  drawStrokes(strokes: readonly PadStroke[]): void {
    setAttributes(this.#ink, { d: strokes.map(pathOf).join("") });
    // Not `disabled`, which would throw the keyboard's focus away.
    for (const tool of [this.tools.undo, this.tools.clear]) setAttributes(tool, { "aria-disabled": !strokes[0] });
  }

  drawWetStroke(stroke: PadStroke = []): void {
    setAttributes(this.#wetInk, { d: pathOf(stroke) });
  }

  /** `language` picks the font and the voice. Suggestions are what may follow, offered while there is no ink. */
  showCandidates(candidates: readonly Candidate[], language: string, areSuggestions = false, best = 0): void {
    const partOf = (i: number): string => (areSuggestions ? "suggestion" : i === best ? "best" : "");
    fillBar(this.#bar, candidates, (i) => ({ part: `candidate ${partOf(i)}`, lang: language }), this.choose);
  }

  /** Tells a screen reader `message`, and then `texts` in their language. Only a `visible` message is also shown. */
  say(message: string, visible = false, texts: readonly string[] = [], language = ""): void {
    this.#status.className = visible ? "" : "unseen";
    this.#status.textContent = `${message} `;
    add(this.#status, "span", { lang: language }).textContent = texts.join(", ");
  }
}
