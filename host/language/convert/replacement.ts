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

/**
 * Where a place in the text is after the replacements. One inside a replacement keeps its distance from the start, as
 * far as that leaves `reserved` units of the replacement after it.
 */
export function moveOffset(offset: number, replacements: readonly Replacement[], reserved = 0): number {
  let shift = 0;
  for (const { start, end, text } of replacements) {
    if (offset <= start) break;
    if (offset < end) {
      const inside = Math.min(offset - start, text.length - reserved);
      const splitsPair = text.charCodeAt(inside) >> 10 === 0x37;
      return shift + start + inside - Number(splitsPair);
    }
    shift += text.length - (end - start);
  }
  return offset + shift;
}
