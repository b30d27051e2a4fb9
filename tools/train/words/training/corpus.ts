import { symbolOf } from "../../../../host/language/words/symbols.js";
import type { Run } from "../../ngrams/counts.js";

/** Lines of one kind of text, and what each occurrence in them counts for. */
export interface Text {
  lines: readonly string[];
  weight: number;
}

/** With a sentence start before each line. */
export function toSymbols({ lines, weight }: Text): Run<Uint16Array> {
  const text = `\n${lines.join("\n")}`;
  const items = new Uint16Array(text.length);
  for (let i = 0; i < text.length; i++) items[i] = symbolOf(text.charCodeAt(i));
  return { items, weight };
}
