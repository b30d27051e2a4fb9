import { typeInto } from "../pad/field.js";

const TEXT_INPUTS = /^(text|search|url|tel|email|password|number)$/;

/** The text field that has the focus, also inside open shadow roots. */
export function focusedField(): HTMLElement | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  const isText = element instanceof HTMLInputElement ? TEXT_INPUTS.test(element.type) : true;
  return isText && element?.matches(":read-write") ? (element as HTMLElement) : null;
}

/** The characters that a field for numbers takes, so that 1 and 0 are not read as l and O. */
export const charactersFor = (field: HTMLElement | null): string | undefined =>
  field?.matches("[type=number], [type=tel], [inputmode=numeric], [inputmode=decimal], [inputmode=tel]")
    ? "0123456789.-+"
    : undefined;

/** Does what the Enter key does. The page hears the key, and may cancel it; else it breaks the line, or submits. */
export function pressEnter(field: HTMLElement): void {
  const key = { key: "Enter", code: "Enter", keyCode: 13, bubbles: true, composed: true, cancelable: true };
  if (field.dispatchEvent(new KeyboardEvent("keydown", key))) {
    if (!(field instanceof HTMLInputElement)) typeInto(field, "\n");
    else {
      const elements = Array.from(field.form?.elements ?? []) as HTMLButtonElement[];
      const submit = elements.find(({ type }) => type === "submit");
      if (submit) submit.click();
      else field.form?.requestSubmit?.();
    }
  }
  field.dispatchEvent(new KeyboardEvent("keyup", key));
}
