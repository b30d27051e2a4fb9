/** Puts `text` in place of the units from `start` up to `end`. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** `replacements` are in order and do not overlap. */
export function applyReplacements(text: string, replacements: readonly Replacement[]): string {
  let result = "";
  let copied = 0;
  for (const replacement of replacements) {
    result += text.slice(copied, replacement.start) + replacement.text;
    copied = replacement.end;
  }
  return result + text.slice(copied);
}

/** Where a place in the text is after the replacements. One inside a replacement keeps its distance from the start. */
export function moveOffset(offset: number, replacements: readonly Replacement[]): number {
  let shift = 0;
  for (const { start, end, text } of replacements) {
    if (offset <= start) break;
    if (offset < end) return shift + Math.min(offset, start + text.length);
    shift += text.length - (end - start);
  }
  return offset + shift;
}
