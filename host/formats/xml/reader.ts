import { SaxesParser } from "saxes";
import { describeValue, pastLimit } from "../../core/errors.js";
import { type Emit, FatalParseError, type Parser } from "../entries.js";
import { MAX_NESTING, MAX_RECORD_LENGTH, MAX_TAG_LENGTH, TOO_DEEP } from "../limits.js";
import type { Sample, SampleOptions } from "../sample.js";
import type { ElementReader } from "./elements.js";
import { InkmlReader } from "./inkml/reader.js";
import { TegakiReader } from "./tegaki.js";

/** Roots that may rightly hold no sample. */
const COLLECTIONS = ["character-collection", "dictionary"];
/** What the parser says of documents that were joined, or of blank lines before the declaration. */
const BETWEEN_DOCUMENTS = /XML declaration must|inappropriately located doctype/;
/** Errors after which the parser still knows where it is. */
const RECOVERABLE = /entity|attribute|^disallowed character\.|unexpected close tag/;
const MAX_ERRORS_IN_A_ROW = 1000;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/**
 * Finds InkML's `ink` and Tegaki's `character` at any depth. The parser neither fetches nor expands a declared
 * entity: it knows only XML's own five, and character references.
 */
export class XmlReader implements Parser {
  readonly #parser = new SaxesParser();
  readonly #emit: Emit<Sample>;
  readonly #options: SampleOptions;
  #reader: ElementReader | undefined;
  #readerDepth = 0;
  #depth = 0;
  #root: string | undefined;
  #hasInk = false;
  #inTag = false;
  /** Since the last tag: how much was written, how many errors there were, and on which line it stood. */
  #run = 0;
  #errors = 0;
  #tagLine = 1;

  constructor(emit: Emit<Sample>, options: SampleOptions) {
    this.#emit = emit;
    this.#options = options;
    const parser = this.#parser;
    parser.on("opentagstart", () => this.#passTag(true));
    parser.on("opentag", ({ name, attributes }) => this.#open(localName(name), attributes));
    parser.on("closetag", ({ name }) => this.#close(localName(name)));
    parser.on("text", (text) => this.#reader?.text(text));
    parser.on("cdata", (text) => this.#reader?.text(text));
    parser.on("error", ({ message }) => this.#fail(message.replace(/^\d+:\d+: /, "")));
  }

  write(piece: string): void {
    this.#run += piece.length;
    // Joined files leave byte-order marks between documents, and DOS leaves a byte at the end.
    this.#parser.write(piece.replace(/\ufeff(?=<)|\cZ$/g, ""));
    if (this.#run <= (this.#inTag ? MAX_TAG_LENGTH : MAX_RECORD_LENGTH)) return;
    const cause = this.#inTag
      ? pastLimit("characters in one tag", MAX_TAG_LENGTH)
      : pastLimit("characters between two tags", MAX_RECORD_LENGTH);
    throw new FatalParseError(`line ${this.#tagLine}`, cause);
  }

  end(): void {
    const place = `line ${this.#parser.line}`;
    if (this.#depth > 0) throw new FatalParseError(place, "the file ends inside an XML element, or after a bare &");
    this.#parser.close();
    if (this.#hasInk || COLLECTIONS.includes(this.#root ?? "")) return;
    throw new FatalParseError(
      "line 1",
      `XML whose root is ${describeValue(this.#root)} holds no InkML, Tegaki or Tomoe ink`,
    );
  }

  flush(): void {
    this.#reader?.flush?.();
  }

  #passTag(inTag: boolean): void {
    this.#inTag = inTag;
    this.#run = this.#errors = 0;
    this.#tagLine = this.#parser.line;
  }

  #open(name: string, attributes: Record<string, string>): void {
    this.#passTag(false);
    this.#root ??= name;
    if (++this.#depth > MAX_NESTING) throw new FatalParseError(`line ${this.#tagLine}`, TOO_DEEP);
    if (!this.#reader && (name === "ink" || name === "character")) {
      this.#reader = new (name === "ink" ? InkmlReader : TegakiReader)(this.#emit, this.#options);
      this.#readerDepth = this.#depth;
      this.#hasInk = true;
    }
    this.#reader?.open(name, attributes, this.#tagLine);
  }

  #close(name: string): void {
    this.#passTag(false);
    this.#reader?.close(name);
    if (this.#depth-- === this.#readerDepth) this.#reader = undefined;
  }

  #fail(message: string): void {
    // This is said of every element of a second document.
    if (message.includes("only one root")) return;
    if (this.#depth === 0 && BETWEEN_DOCUMENTS.test(message)) return;
    const cause = message.startsWith("undefined entity")
      ? "an entity other than XML's own five is never expanded"
      : `not well-formed XML: ${message.replace(/\.$/, "").slice(0, 80)}`;
    const place = `line ${this.#parser.line}`;
    if (!this.#reader || !RECOVERABLE.test(message) || ++this.#errors > MAX_ERRORS_IN_A_ROW)
      throw new FatalParseError(place, cause);
    this.#reader.fault(cause);
  }
}
