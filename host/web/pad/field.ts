// Types into an input, a text area or an editable element as a keyboard would, so that frameworks notice.

type TextControl = HTMLInputElement | HTMLTextAreaElement;

export const isControl = (field: HTMLElement): field is TextControl => "setRangeText" in field;

/** Fields such as `type="email"` have no caret that a script can see; they are typed into at the end. */
export const selectionOf = ({ selectionStart, selectionEnd, value }: TextControl): [start: number, end: number] => [
  selectionStart ?? value.length,
  selectionEnd ?? value.length,
];

/** The caret of an editable element; or its end, if the caret is elsewhere. */
export function caretIn(field: HTMLElement): Range {
  const selection = getSelection();
  if (selection?.rangeCount && field.contains(selection.anchorNode)) return selection.getRangeAt(0).cloneRange();
  const range = new Range();
  range.selectNodeContents(field);
  range.collapse();
  return range;
}

export function textBeforeCaret(field: HTMLElement): string {
  if (isControl(field)) return field.value.slice(0, selectionOf(field)[0]);
  const range = caretIn(field);
  range.collapse(true);
  range.setStart(field, 0);
  return `${range}`;
}

export function lastCharacter(text: string): string {
  const tail = text.slice(-32);
  return (Intl.Segmenter ? [...new Intl.Segmenter().segment(tail)].at(-1)?.segment : [...tail].at(-1)) ?? "";
}

/** Rows of writing as one line of text, with a space only where words need one. */
export const joinRows = (text: string): string =>
  text.replace(/([!-~가-힣])\n+(?=[!-~가-힣])/g, "$1 ").replaceAll("\n", "");

/** Types `text` over the selection; or, given null, presses backspace. False if the field refuses it. */
export function typeInto(field: HTMLElement, text: string | null): boolean {
  if (!field.matches(":read-write")) return false;
  const inputType = text === "\n" ? "insertLineBreak" : text ? "insertText" : "deleteContentBackward";
  const details = { inputType, data: text, bubbles: true, composed: true };
  // An editor that cancels this makes the change itself.
  const caret = isControl(field) ? undefined : caretIn(field);
  const targetRanges = caret && !caret.collapsed ? [new StaticRange(caret)] : [];
  if (!field.dispatchEvent(new InputEvent("beforeinput", { ...details, targetRanges, cancelable: true }))) return true;
  // Only execCommand's edits enter the browser's undo history. It needs the focus.
  const command = (): boolean => document.execCommand(text ? "insertText" : "delete", false, text ?? "");
  if (!isControl(field)) {
    const { startContainer, startOffset, endContainer, endOffset } = caretIn(field);
    field.focus({ preventScroll: true });
    getSelection()?.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
    return command();
  }
  const { value, maxLength } = field;
  let [start, end] = selectionOf(field);
  if (text && maxLength >= 0 && value.length - (end - start) + text.length > maxLength) return false;
  if ((field.getRootNode() as Document).activeElement === field && command()) return true;
  if (!text && start === end) start -= lastCharacter(value.slice(0, start)).length;
  // Through the prototype, because React takes a plain assignment for one of its own.
  Reflect.set(Object.getPrototypeOf(field), "value", value.slice(0, start) + (text ?? "") + value.slice(end), field);
  end = start + (text?.length ?? 0);
  if (field.selectionStart !== null) field.setSelectionRange(end, end);
  field.dispatchEvent(new InputEvent("input", details));
  field.dispatchEvent(new Event("change", { bubbles: true }));
  return true;
}
