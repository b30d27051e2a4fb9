// A script cannot open an input method's composition, so composing text is typed, and then typed over.

import { caretIn, isControl, lastCharacter, selectionOf, textBeforeCaret, typeInto } from "../pad/field.js";
import { addStyle } from "../pad/view.js";

const HIGHLIGHT = "hanpen-composing";
const styledRoots = /* @__PURE__ */ new WeakSet<Node>();

/** Email and number fields hide their caret, and a number field would drop a half-read text. They get final text only. */
const hidesCaret = (field: HTMLElement): boolean => isControl(field) && field.selectionStart === null;

const selectedText = (field: HTMLElement): string =>
  isControl(field) ? field.value.slice(...selectionOf(field)) : `${caretIn(field)}`;

const textThroughSelection = (field: HTMLElement): string => textBeforeCaret(field) + selectedText(field);

/** The range between two offsets into an editable element's text. */
function rangeIn(field: HTMLElement, start: number, end: number): Range {
  const range = caretIn(field);
  const walker = document.createTreeWalker(field, NodeFilter.SHOW_TEXT);
  for (let at = 0, node = walker.nextNode(); node && at < end; node = walker.nextNode()) {
    const next = at + (node as Text).length;
    if (start >= at && start < next) range.setStart(node, start - at);
    if (end <= next) range.setEnd(node, end - at);
    at = next;
  }
  return range;
}

function select(field: HTMLElement, start: number, end: number): void {
  if (isControl(field)) field.setSelectionRange(start, end);
  else {
    const { startContainer, startOffset, endContainer, endOffset } = rangeIn(field, start, end);
    getSelection()?.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
  }
}

/** Undefined in browsers without the CSS Custom Highlight API. */
const highlights = () => CSS.highlights as unknown as Map<string, Highlight> | undefined;

function underline(field: HTMLElement, range: Range): void {
  const root = field.getRootNode() as Document;
  if (!styledRoots.has(root)) addStyle(root, `::highlight(${HIGHLIGHT}) { text-decoration: underline }`);
  styledRoots.add(root);
  highlights()?.set(HIGHLIGHT, new Highlight(range));
}

/** Text that ends at a field's caret, and can be replaced for as long as the caret stays there. */
export class Composition {
  /** The field's text before it. */
  readonly context: string;
  /** As the field holds it. */
  #text = "";
  #isComposing = false;
  /** The offset of its end, in UTF-16 units. */
  #end: number;

  /** It starts empty, and the first text replaces the selection. Without a field it only remembers its text. */
  constructor(readonly field: HTMLElement | null) {
    this.context = field ? textBeforeCaret(field) : "";
    this.#end = field ? textThroughSelection(field).length : 0;
  }

  /** What a backspace would delete. */
  static behindCaret(field: HTMLElement): Composition {
    const composition = new Composition(field);
    composition.#text = selectedText(field) || lastCharacter(composition.context);
    return composition;
  }

  get text(): string {
    return this.#text;
  }

  /** False once the user or the page has moved the caret or changed the text. A page may restyle composing text. */
  get isAtCaret(): boolean {
    if (!this.field) return true;
    const text = textThroughSelection(this.field);
    const plain = (each: string): string => each.replaceAll("\u00a0", " ");
    return text.length === this.#end && (this.#isComposing || plain(text).endsWith(plain(this.#text)));
  }

  /** Shows provisional text: selected in an input or a text area, and underlined in an editable element. */
  compose(text: string): void {
    const { field } = this;
    if (!field?.matches(":read-write") || hidesCaret(field) || (this.#isComposing && text === this.#text)) return;
    if (!this.#isComposing) this.#announce("compositionstart", "");
    this.#isComposing = true;
    this.#announce("compositionupdate", text);
    this.#replace(text);
    if (!this.#text) return;
    const start = this.#end - this.#text.length;
    if (isControl(field)) select(field, start, this.#end);
    else underline(field, rangeIn(field, start, this.#end));
  }

  /** Makes `text` final in place of the last. False if the field is full or read-only. */
  commit(text: string): boolean {
    const isTaken = this.#replace(text);
    this.end();
    return isTaken;
  }

  /** Leaves the text as it stands. */
  end(): void {
    const { field } = this;
    if (!field || !this.#isComposing) return;
    if (!isControl(field)) highlights()?.delete(HIGHLIGHT);
    else if (this.#text && this.isAtCaret) select(field, this.#end, this.#end);
    this.#isComposing = false;
    this.#announce("compositionend", this.#text);
  }

  #replace(text: string): boolean {
    const [field, old] = [this.field, this.#text];
    if (!field || text === old) {
      this.#text = text;
      return true;
    }
    const start = old ? this.#end - old.length : textBeforeCaret(field).length;
    if (!hidesCaret(field)) {
      if (old) select(field, start, this.#end);
    } else for (const _ of old) typeInto(field, null);
    if ((text || !hidesCaret(field)) && !typeInto(field, text || null)) {
      if (old && isControl(field) && !hidesCaret(field)) select(field, this.#end, this.#end);
      return false;
    }
    // A page may reformat an input as it is typed into; a rich editor may make its change only later.
    this.#text = isControl(field) ? textThroughSelection(field).slice(start) : text;
    this.#end = start + this.#text.length;
    return true;
  }

  /** Not in an editable element, where a rich editor would stand back and wait for the browser's own composition. */
  #announce(type: string, data: string): void {
    if (!this.field || !isControl(this.field)) return;
    this.field.dispatchEvent(new CompositionEvent(type, { data, bubbles: true, composed: true }));
  }
}
