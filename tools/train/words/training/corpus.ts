import { symbolOf } from "../../../../host/language/words/symbols.js";

/** Lines of one kind of text, and what each occurrence in them counts for. */
export interface Text {
  lines: readonly string[];
  weight: number;
}

/** The same as symbols or as word numbers, with a sentence start before each line. */
export interface Run<T extends Uint16Array | Int32Array> {
  items: T;
  weight: number;
}

export function toSymbols({ lines, weight }: Text): Run<Uint16Array> {
  const text = `\n${lines.join("\n")}`;
  const items = new Uint16Array(text.length);
  for (let i = 0; i < text.length; i++) items[i] = symbolOf(text.charCodeAt(i));
  return { items, weight };
}
