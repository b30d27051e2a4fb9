import { describeValue, pastLimit } from "../../core/errors.js";
import type { Encoding } from "../../encodings/encodings.js";
import { type Emit, FatalParseError, type Parser } from "../entries.js";
import { MAX_HELD_POINTS, MAX_SAMPLE_POINTS, MAX_TAG_LENGTH } from "../limits.js";
import { parseDecimal, type Sample, type SampleOptions, TOO_MANY_POINTS } from "../sample.js";
import { BAD_BYTES, chooseDecoder, decodeInto, findWideEncoding, UNDECODED } from "../text/decoding.js";
import { LINE_TOO_LONG, type LineHandler, splitLines } from "../text/lines.js";
import { type Component, ComponentSet } from "./component-set.js";
import { parseSegment } from "./segments.js";

export interface UnipenOptions extends SampleOptions {
  encoding?: Encoding;
  /** The bytes of a file that a UNIPEN `.INCLUDE` names, or undefined if there is none. */
  include?(name: string): Uint8Array | undefined;
}

/** In one file, with those that it includes. */
export const MAX_INCLUDES = 16;
const MM_PER_INCH = 25.4;
const KEYWORD = /^\s*\.([A-Z][A-Z_\d]*)(?=\s|$)/;
/** The statements whose arguments are kept until the next one begins. */
const KEPT = /^(SEGMENT|COORD|HIERARCHY|[XY]_POINTS_PER_(MM|INCH))$/;

class UnipenReader implements LineHandler {
  readonly #options: UnipenOptions;
  readonly #set: ComponentSet;
  #statement: { keyword: string; text: string; line: number } | undefined;
  #component: Component | undefined;
  /** How many lines of points the component has had. */
  #pointLines = 0;
  #columns: string[] | undefined;
  /** In points a millimetre. */
  readonly #resolution = { X: Number.NaN, Y: Number.NaN };
  #includes = 0;
  #missing: string | undefined;

  constructor(emit: Emit<Sample>, options: UnipenOptions) {
    this.#options = options;
    this.#set = new ComponentSet(emit, options);
  }

  line(text: string, number: number): void {
    const match = KEYWORD.exec(text);
    const rest = (match ? text.slice(match[0].length) : text).replace(/\cZ$/, "").trim();
    if (match) this.#begin(match[1], rest, number);
    if (rest === "") return;
    if (this.#component) this.#addPoints(this.#component, rest, number);
    else if (this.#statement) {
      this.#statement.text += ` ${rest}`;
      if (this.#statement.text.length > MAX_TAG_LENGTH) {
        throw new FatalParseError(
          `line ${this.#statement.line}`,
          pastLimit("characters in a statement", MAX_TAG_LENGTH),
        );
      }
    }
  }

  overlong(number: number): void {
    throw new FatalParseError(`line ${number}`, LINE_TOO_LONG);
  }

  end(): void {
    this.#endStatement();
    this.#set.close();
  }

  flush(): void {
    this.#set.flush();
  }

  #begin(keyword: string, rest: string, line: number): void {
    this.#endStatement();
    if (keyword === "PEN_DOWN" || keyword === "PEN_UP")
      this.#component = { line, values: [], isDown: keyword === "PEN_DOWN" };
    else if (keyword === "START_SET") this.#set.close();
    else if (keyword === "INCLUDE") this.#include(rest, line);
    else if (KEPT.test(keyword)) this.#statement = { keyword, text: "", line };
  }

  #endStatement(): void {
    const [component, statement] = [this.#component, this.#statement];
    // An empty component takes no number.
    if (component && this.#pointLines > 0) this.#set.addComponent(component);
    this.#component = this.#statement = undefined;
    this.#pointLines = 0;
    if (!statement) return;
    const { keyword, text, line } = statement;
    const words = (): string[] => text.trim().toUpperCase().split(/\s+/);
    if (keyword === "SEGMENT") this.#set.addSegment(parseSegment(text, line));
    else if (keyword === "HIERARCHY") this.#set.hierarchy = words();
    else if (keyword === "COORD") {
      this.#columns = words();
      if (!this.#columns.includes("X") || !this.#columns.includes("Y") || this.#columns.length > 32) {
        throw new FatalParseError(`line ${line}`, `.COORD must list X and Y, not ${describeValue(text.trim())}`);
      }
    } else {
      const perUnit = parseDecimal(words()[0]);
      this.#resolution[keyword[0] as "X" | "Y"] = keyword.endsWith("MM") ? perUnit : perUnit / MM_PER_INCH;
    }
  }

  /** What is included counts as standing on the line of its `.INCLUDE`. */
  #include(name: string, line: number): void {
    if (++this.#includes > MAX_INCLUDES)
      throw new FatalParseError(`line ${line}`, pastLimit("included files", MAX_INCLUDES));
    const bytes = this.#options.include?.(name);
    if (!bytes) {
      this.#missing ??= name;
      return;
    }
    const lines = splitLines({ line: (text) => this.line(text, line), overlong: () => this.overlong(line), end() {} });
    const parser = decodeInto(
      lines,
      chooseDecoder(bytes, { stated: this.#options.encoding, wide: findWideEncoding(bytes) }),
    );
    parser.write(bytes);
    parser.end();
    this.#endStatement();
  }

  #addPoints(component: Component, text: string, line: number): void {
    // A component's fault waits for its segment, which cannot come while the component goes on.
    if (++this.#pointLines > MAX_HELD_POINTS) throw new FatalParseError(`line ${component.line}`, TOO_MANY_POINTS);
    if (!component.isDown || component.fault) return;
    const cause =
      text.length > MAX_TAG_LENGTH
        ? pastLimit("characters in a line of points", MAX_TAG_LENGTH)
        : this.#readPoints(component.values, text);
    if (cause) Object.assign(component, { values: [], fault: `line ${line}: ${cause}` });
  }

  /** Returns why the line is refused, if it is. */
  #readPoints(values: number[], text: string): string | undefined {
    const words = text.split(/\s+/);
    if (!this.#columns && words.length !== 2) {
      const where = this.#missing ? `; it may be in ${describeValue(this.#missing)}, which was not found` : "";
      return `a point has ${words.length} values, and no .COORD names them${where}`;
    }
    const columns = this.#columns ?? ["X", "Y"];
    if (words.length % columns.length !== 0) return `has ${words.length} values, and .COORD names ${columns.length}`;
    const ratio = this.#resolution.X / this.#resolution.Y;
    const yScale = ratio > 0 && ratio < Infinity ? ratio : 1;
    const [x, y, t] = [columns.indexOf("X"), columns.indexOf("Y"), columns.indexOf("T")];
    for (let at = 0; at < words.length; at += columns.length) {
      const [across, up] = [parseDecimal(words[at + x]), parseDecimal(words[at + y]) * yScale];
      if (!Number.isFinite(across) || !Number.isFinite(up)) {
        const word = words[at + (Number.isFinite(across) ? y : x)];
        return word.includes(UNDECODED) ? BAD_BYTES : `${describeValue(word)} is not a finite number`;
      }
      values.push(across, up, t < 0 ? Number.NaN : parseDecimal(words[at + t]));
    }
    return values.length > 3 * MAX_SAMPLE_POINTS ? TOO_MANY_POINTS : undefined;
  }
}

export const unipenParser = (emit: Emit<Sample>, options: UnipenOptions): Parser =>
  splitLines(new UnipenReader(emit, options));
