import { decodeHTMLStrict } from "entities/decode";
import { applyReplacements, type Replacement } from "../convert/replacement.js";
import type { Converter } from "../convert/script-converter.js";
import { isTraditional, type Target } from "../convert/targets.js";

/** A Han character belongs to an address only in a part of the path or the query that begins with one. */
const ADDRESS = /(?:https?|ftp):\/\/(?:[!#-;=?-~]|(?<=[/=#?&_:(+-])\p{sc=Han}+){1,2000}/u;
const REFERENCE = /&#?\w{1,32};/;
const LINE_BREAK = /[\r\n]\s*/;

/** How a kind of text is written. */
export interface Syntax {
  /** Finds what is not plain text: an address, a character reference, a line break or a reserved character. */
  tokens: RegExp;
  /** Finds the characters that new text must spell as references. Without it, the text has no references. */
  reserved?: RegExp;
}

export function syntaxWith(reserved?: RegExp): Syntax {
  const kinds = reserved ? [ADDRESS, LINE_BREAK, REFERENCE, reserved] : [ADDRESS, LINE_BREAK];
  return { tokens: new RegExp(kinds.map(({ source }) => `(${source})`).join("|"), "gu"), reserved };
}

/** A piece of the source, with the text that it stands for. */
interface Part extends Replacement {
  syntax: Syntax;
}

/** Converts the text that a parser finds in a document, and leaves all the rest as it is. */
export class Rewriter {
  readonly source: string;
  readonly #converter: Converter;
  readonly #to: Target;
  readonly #edits: Replacement[] = [];
  /** The text of the open paragraph, which is converted as one. */
  #parts: Part[] = [];

  constructor(source: string, converter: Converter, to: Target) {
    this.source = source;
    this.#converter = converter;
    this.#to = to;
  }

  /** Adds text to the open paragraph. A word may run across a line break. */
  text(start: number, end: number, syntax: Syntax): void {
    const text = this.source.slice(start, end);
    const add = (from: number, to: number, meaning = text.slice(from, to)): void => {
      if (from < to) this.#parts.push({ start: start + from, end: start + to, text: meaning, syntax });
    };
    let at = 0;
    for (const { 0: token, 1: address, 2: lineBreak, index } of text.matchAll(syntax.tokens)) {
      add(at, index);
      at = index + token.length;
      if (address) this.endParagraph();
      else if (!lineBreak) add(index, at, decodeHTMLStrict(token));
    }
    add(at, text.length);
  }

  /** Text that stands apart from the paragraph around it, such as an attribute's. */
  aside(start: number, end: number, syntax: Syntax): void {
    const around = this.#parts;
    this.#parts = [];
    this.text(start, end, syntax);
    this.endParagraph();
    this.#parts = around;
  }

  endParagraph(): void {
    const parts = this.#parts;
    if (parts.length === 0) return;
    this.#parts = [];
    const texts = parts.map(({ text }) => text);
    this.#converter.convertParts(texts, { to: this.#to }).forEach((converted, i) => {
      const { start, end, syntax } = parts[i];
      if (converted === texts[i]) return;
      const text = syntax.reserved
        ? converted.replace(syntax.reserved, (each) => `&#${each.charCodeAt(0)};`)
        : converted;
      this.#edits.push({ start, end, text });
    });
  }

  /** A declared language tag. It becomes the target's if it names Chinese of another script or region. */
  language(start: number, end: number): void {
    const subtags = this.source.slice(start, end).toUpperCase().split(/[-_]/);
    if (subtags[0] !== "ZH" && subtags[0] !== "CMN") return;
    const script = subtags.find((each) => each === "HANS" || each === "HANT");
    const region = subtags.find((each) => /^(CN|SG|MY|TW|HK|MO)$/.test(each));
    if (!script && !region) return;
    const wasTraditional = /^(HANT|TW|HK|MO)$/.test(script ?? region ?? "");
    const isOtherRegion = region && !this.#to.startsWith("zh-Han") && this.#to !== `zh-${region}`;
    if (wasTraditional !== isTraditional(this.#to) || isOtherRegion) this.#edits.push({ start, end, text: this.#to });
  }

  /** A declared encoding. The result is Unicode text, to be saved as UTF-8. */
  charset(start: number, end: number): void {
    if (!/^\s*utf-?8\s*$/i.test(this.source.slice(start, end))) this.#edits.push({ start, end, text: "utf-8" });
  }

  finish(): string {
    this.endParagraph();
    const edits = this.#edits.sort((a, b) => a.start - b.start);
    return applyReplacements(this.source, edits);
  }
}

/** Whether a language tag is of another language that is written with Han characters. */
export const isOtherHanLanguage = (tag: string): boolean => /^\s*(ja|jp|ko|vi)([-_\s]|$)/i.test(tag);
