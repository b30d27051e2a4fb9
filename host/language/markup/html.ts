import { Parser } from "htmlparser2";
import { HanpenError, pastLimit } from "../../core/errors.js";
import { isOtherHanLanguage, type Rewriter, syntaxWith } from "./rewriter.js";

const setOf = (names: string): Set<string> => new Set(names.split(" "));

/** A word may run across the tags of these elements. Any other tag ends a paragraph. */
const INLINE = setOf(
  "a abbr b bdi bdo big cite data del dfn em font i ins label mark nobr q rb rp rt ruby s small span strike strong " +
    "sub sup time tspan u wbr",
);
const CODE = setOf("code kbd pre samp script style tt var xmp");
/** The attributes that a reader sees. */
const TEXT_ATTRIBUTES = setOf("alt aria-description aria-label label placeholder summary title");
const TEXT_META = /^((og|twitter):)?(description|keywords|title|site_name)$/i;
const MAX_DEPTH = 10_000;

const TEXT = syntaxWith(/[&<>"']/g);
const UNQUOTED = syntaxWith(/[&<>"'\s]/g);

interface Element {
  /** Whether it is, or is inside, code or `translate="no"`. */
  isVerbatim: boolean;
  isOtherLanguage: boolean;
  /** Ruby text, which is no part of the sentence under it. */
  isAnnotation: boolean;
}

interface Attribute {
  name: string;
  start: number;
  end: number;
  isQuoted: boolean;
}

/** Finds the text of HTML: a whole document, or the fragments of it in a Markdown one, in order. */
export class HtmlScanner {
  readonly #rewriter: Rewriter;
  readonly #parser: Parser;
  readonly #open: Element[] = [{ isVerbatim: false, isOtherLanguage: false, isAnnotation: false }];
  #attributes: Attribute[] = [];
  /** How much the parser has been given, and what turns its offsets into the source's. */
  #written = 0;
  #shift = 0;

  constructor(rewriter: Rewriter) {
    this.#rewriter = rewriter;
    this.#parser = new Parser(
      {
        onattribute: (name, value, quote) => this.#attribute(name, value, quote),
        onopentag: (name, values) => this.#openTag(name, values),
        onclosetag: (name) => this.#closeTag(name),
        ontext: (text) => this.#text(text),
        onprocessinginstruction: (_, text) => this.#instruction(text),
      },
      // References are decoded by the rewriter, which needs their places.
      { decodeEntities: false, recognizeSelfClosing: true },
    );
  }

  /** Whether text at this point of the document is to be converted. */
  get isInText(): boolean {
    const { isVerbatim, isOtherLanguage } = this.#element;
    return !isVerbatim && !isOtherLanguage;
  }

  get #element(): Element {
    return this.#open[this.#open.length - 1];
  }

  scan(start: number, end: number): void {
    this.#shift = start - this.#written;
    this.#written += end - start;
    this.#parser.write(this.#rewriter.source.slice(start, end));
  }

  /** Where the source has a text that the parser has just read, up to `before` units ago; or -1. */
  #locate(text: string, before = 0): number {
    const start = this.#parser.endIndex + 1 - before - text.length + this.#shift;
    return this.#rewriter.source.startsWith(text, start) ? start : -1;
  }

  #attribute(name: string, value: string, quote: string | null | undefined): void {
    const start = this.#locate(value, quote ? 2 : 1);
    if (start >= 0 && value)
      this.#attributes.push({ name, start, end: start + value.length, isQuoted: Boolean(quote) });
  }

  #openTag(tag: string, values: Record<string, string | undefined>): void {
    const outer = this.#element;
    const language = values.lang ?? values["xml:lang"];
    const depth = this.#open.push({
      isVerbatim: outer.isVerbatim || CODE.has(tag) || values.translate === "no",
      isOtherLanguage: language === undefined ? outer.isOtherLanguage : isOtherHanLanguage(language),
      isAnnotation: outer.isAnnotation || tag === "rt" || tag === "rp",
    });
    if (depth > MAX_DEPTH) throw new HanpenError("bad-text", pastLimit("levels of HTML elements", MAX_DEPTH));
    if (!INLINE.has(tag)) this.#rewriter.endParagraph();
    for (const attribute of this.#attributes) this.#rewriteAttribute(tag, values, attribute);
    this.#attributes = [];
  }

  #rewriteAttribute(tag: string, values: Record<string, string | undefined>, attribute: Attribute): void {
    const { name, start, end, isQuoted } = attribute;
    const rewriter = this.#rewriter;
    const isContent = tag === "meta" && name === "content";
    const header = isContent ? values["http-equiv"]?.toLowerCase() : undefined;
    if (tag === "meta" && name === "charset") rewriter.charset(start, end);
    if (header === "content-type") this.#charsetIn(start, rewriter.source.slice(start, end));
    if (!this.isInText) return;
    if (name === "lang" || name === "xml:lang" || header === "content-language") rewriter.language(start, end);
    const isButton = tag === "input" && name === "value" && /^(button|submit|reset)$/i.test(values.type ?? "");
    if (TEXT_ATTRIBUTES.has(name) || isButton || (isContent && TEXT_META.test(values.name ?? values.property ?? ""))) {
      rewriter.aside(start, end, isQuoted ? TEXT : UNQUOTED);
    }
  }

  #closeTag(tag: string): void {
    if (this.#open.length > 1) this.#open.pop();
    if (!INLINE.has(tag)) this.#rewriter.endParagraph();
  }

  #text(text: string): void {
    const start = this.#locate(text);
    if (!this.isInText || start < 0) this.#rewriter.endParagraph();
    else if (this.#element.isAnnotation) this.#rewriter.aside(start, start + text.length, TEXT);
    else this.#rewriter.text(start, start + text.length, TEXT);
  }

  #instruction(text: string): void {
    const start = this.#locate(text, 1);
    if (start >= 0 && text.startsWith("?xml ")) this.#charsetIn(start, text);
  }

  #charsetIn(start: number, text: string): void {
    const match = /((?:charset|encoding)\s*=\s*["']?)([\w.:-]+)/i.exec(text);
    if (!match) return;
    const from = start + match.index + match[1].length;
    this.#rewriter.charset(from, from + match[2].length);
  }
}
