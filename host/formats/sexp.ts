import { badInk, describeValue } from "../core/errors.js";
import { type Emit, errorEntry, type Parser } from "./entries.js";
import { MAX_NESTING, TOO_DEEP } from "./limits.js";
import {
  describeCoordinate,
  findSizeFault,
  parseDecimal,
  type Sample,
  type SampleOptions,
  type SamplePoint,
  toSample,
} from "./sample.js";
import { LINE_TOO_LONG, type LineHandler, splitLines } from "./text/lines.js";

/** A field that Zinnia skips. It holds, percent-encoded, a label that cannot be an atom. */
export const ESCAPED_VALUE = "escaped-value";

/** A sample with the fields that only `hanpen zinnia` needs, where the record has them. */
export interface ZinniaRecord {
  sample: Sample;
  value?: string;
  width?: number;
  height?: number;
}

const [OPEN, CLOSE, SEMICOLON] = [0x28, 0x29, 0x3b];
/** Depths, counted in open parentheses. */
const [RECORD, FIELD, STROKE, POINT] = [1, 2, 3, 4];
const FIELDS = ["value", ESCAPED_VALUE, "width", "height"];
const CUT_SHORT = "the record is cut short: parentheses are missing";

const isSpace = (unit: number): boolean => unit <= 0x20 || unit === 0xfeff;

/** A `(character ...)` as it is being read. */
class Character {
  readonly fields = new Map<string, string>();
  strokes: SamplePoint[][] | undefined;
  points = 0;
  fault: string | undefined;
  isReported = false;

  constructor(readonly line: number) {}

  toRecord(options: SampleOptions): ZinniaRecord {
    if (this.fault) throw badInk(this.fault);
    const [value, escaped, ...box] = FIELDS.map((name) => this.fields.get(name));
    const [width, height] = box.map((side) => (side === undefined ? undefined : parseDecimal(side)));
    let label = value;
    try {
      if (escaped !== undefined) label = decodeURIComponent(escaped);
    } catch {
      throw badInk(`${ESCAPED_VALUE} is not percent-encoded UTF-8`);
    }
    return { sample: toSample(label, this.strokes ?? [], options), value, width, height };
  }
}

/** Zinnia's S-expressions, a record a line or spread over several. As in Zinnia, the last parenthesis may be missing. */
class SexpReader implements LineHandler {
  readonly #emit: Emit<ZinniaRecord>;
  readonly #options: SampleOptions;
  #character: Character | undefined;
  #depth = 0;
  #line = 0;
  /** Whether the last token opened a list. */
  #atHead = false;
  #field = "";
  #atoms: string[] = [];

  constructor(emit: Emit<ZinniaRecord>, options: SampleOptions) {
    this.#emit = emit;
    this.#options = options;
  }

  line(text: string, number: number): void {
    this.#line = number;
    for (let at = 0; at < text.length; ) {
      const start = at;
      let unit = text.charCodeAt(at++);
      if (unit === OPEN) this.#open();
      else if (unit === CLOSE) this.#close();
      else if (unit === SEMICOLON) break;
      else if (!isSpace(unit)) {
        for (; at < text.length; at++) {
          unit = text.charCodeAt(at);
          if (unit === OPEN || unit === CLOSE || isSpace(unit)) break;
        }
        this.#atom(text.slice(start, at));
      }
    }
    if (this.#depth > 0 && !this.#character) this.#refuse(CUT_SHORT);
    const character = this.#character;
    if (this.#depth === 0 || (this.#depth === RECORD && character?.line === number && character.strokes)) this.end();
  }

  overlong(number: number): void {
    this.end();
    this.#emit(errorEntry("bad-ink", `line ${number}`, LINE_TOO_LONG));
  }

  end(): void {
    const character = this.#character;
    if (character && !character.isReported) {
      if (this.#depth > RECORD) character.fault ??= CUT_SHORT;
      if (this.#depth === RECORD && !character.strokes) character.fault ??= "the record ends before its strokes";
      this.#emit({ place: `line ${character.line}`, read: () => character.toRecord(this.#options) });
    }
    this.#character = undefined;
    this.#depth = 0;
    this.#atHead = false;
  }

  /** Stray text fails the record on its line, or stands for one of its own. */
  #refuse(cause: string): void {
    this.#character ??= new Character(this.#line);
    this.#character.fault ??= cause;
  }

  get #strokes(): SamplePoint[][] | undefined {
    const character = this.#character;
    return this.#field === "strokes" && !character?.fault ? character?.strokes : undefined;
  }

  #open(): void {
    this.#atHead = true;
    if (++this.#depth > MAX_NESTING) this.#refuse(TOO_DEEP);
    if (this.#depth <= FIELD) this.#field = "";
    if (this.#depth === STROKE) this.#strokes?.push([]);
    if (this.#depth === POINT) this.#atoms = [];
    if (this.#depth > POINT && this.#strokes) this.#refuse("a point is (x y), and holds no list");
    if (this.#depth === STROKE && this.#field === "value") this.#refuse("a label cannot hold parentheses");
    if (this.#depth === FIELD && !this.#character) this.#refuse("a record begins with (character");
    if (this.#depth === STROKE) this.#checkSize();
  }

  #close(): void {
    this.#atHead = false;
    if (this.#depth === 0 || !this.#character) this.#refuse("a parenthesis closes no record");
    const strokes = this.#strokes;
    if (this.#depth === POINT && strokes) this.#addPoint(strokes);
    this.#depth = Math.max(this.#depth - 1, 0);
  }

  #addPoint(strokes: SamplePoint[][]): void {
    const stroke = strokes[strokes.length - 1];
    const x = parseDecimal(this.#atoms[0] ?? "");
    const y = parseDecimal(this.#atoms[1] ?? "");
    if (Number.isNaN(x) || Number.isNaN(y)) {
      const [axis, atom] = Number.isNaN(x) ? (["x", this.#atoms[0]] as const) : (["y", this.#atoms[1]] as const);
      this.#refuse(describeCoordinate(strokes.length, stroke.length + 1, axis, atom));
    }
    stroke.push([x, y]);
    (this.#character as Character).points++;
    this.#checkSize();
  }

  #checkSize(): void {
    const character = this.#character as Character;
    const fault = character.fault ? undefined : findSizeFault(character.strokes?.length ?? 0, character.points);
    if (!fault) return;
    // Reported now, since the record may never end.
    Object.assign(character, { fault, strokes: [], isReported: true });
    this.#emit(errorEntry("bad-ink", `line ${character.line}`, fault));
  }

  #atom(atom: string): void {
    const atHead = this.#atHead;
    const character = this.#character;
    this.#atHead = false;
    if (atHead && atom === "character") {
      if (--this.#depth > RECORD && character && character.line < this.#line) character.fault = CUT_SHORT;
      this.end();
      this.#character = new Character(this.#line);
      this.#depth = RECORD;
    } else if (!character || this.#depth <= RECORD) {
      this.#refuse(`expected (character ...) and its fields, not ${describeValue(atom)}`);
    } else if (this.#depth === FIELD && atHead) {
      // Zinnia's own writer misspells the key.
      this.#field = atom === "stroeks" ? "strokes" : atom;
      if (this.#field === "strokes") character.strokes ??= [];
    } else if (this.#field === "strokes") {
      if (this.#depth !== POINT) this.#refuse(`a stroke is a list of points (x y), not ${describeValue(atom)}`);
      else if (this.#atoms.length < 2) this.#atoms.push(atom[0] === '"' ? atom.replace(/^"(.*)"$/, "$1") : atom);
    } else if (this.#depth === FIELD && FIELDS.includes(this.#field) && !character.fields.has(this.#field)) {
      character.fields.set(this.#field, atom);
    }
  }
}

export const zinniaParser = (emit: Emit<ZinniaRecord>, options: SampleOptions): Parser =>
  splitLines(new SexpReader(emit, options));
