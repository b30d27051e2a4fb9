import type { ErrorCode } from "../../core/errors.js";
import { pastLimit } from "../../core/errors.js";
import { type Emit, errorEntry, FatalParseError, type Parser } from "../entries.js";
import {
  MAX_JSON_CONTAINERS,
  MAX_JSON_VALUES,
  MAX_NESTING,
  MAX_RECORD_LENGTH,
  MAX_SKIPPED_LENGTH,
  TOO_DEEP,
} from "../limits.js";
import { BAD_BYTES, UNDECODED } from "../text/decoding.js";

/** What the records of one kind of JSON file mean. */
export interface JsonLayout<T, D extends Drain = Drain> {
  code: ErrorCode;
  /** Whether an array at the top, whose first item has this text, is a list of records rather than one record. */
  startsList(firstItem: string): boolean;
  /** What a parsed record holds, each part still to be checked. `drain` is the one that it had, if it was long. */
  split(record: unknown, drain?: D): (() => T)[];
  /** A quicker way to what `split` gives, for the usual kind of line. It gives up on any but one whole, sound record. */
  readLine?(line: string): (() => T) | undefined;
  /** For a layout whose long records can be used as they arrive. */
  startDrain?(): D;
}

export interface Drain {
  /** Uses what it can of an unfinished record's text, and returns the text without that. */
  take(text: string): string;
}

/** In UTF-16 units: how much of a record is held before it is offered to a drain. */
const DRAIN_LENGTH = 256 * 1024;

const [LINE_FEED, SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x0a, 0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Besides spaces: the byte-order marks of joined files, the end-of-file byte of DOS, and the separators of JSON sequences. */
const isBlank = (unit: number): boolean =>
  unit === SPACE ||
  unit === LINE_FEED ||
  unit === 0x09 ||
  unit === 0x1a ||
  unit === 0x1e ||
  unit === 0xfeff ||
  unit === 0xa0 ||
  unit === 0x3000;
const isOpener = (unit: number): boolean => unit === OPEN_ARRAY || unit === OPEN_OBJECT;

/** A record as it is being scanned. */
class Pending<D = unknown> {
  text = "";
  length = 0;
  depth = 0;
  containers = 0;
  commas = 0;
  /** The last character outside strings that is not a space. */
  previous = 0;
  inString = false;
  escaped = false;
  /** Known not to be JSON, which makes it easier to end. */
  broken = false;
  /** Past a limit: reported already, and scanned only to find its end. */
  refused = false;
  /** Whether it is an array at the top whose first item has not ended. */
  mayBeList = false;
  drain: D | undefined;
  drainAt = DRAIN_LENGTH;

  constructor(
    readonly line: number,
    readonly column: number,
  ) {}
}

/**
 * Cuts JSON Lines, pretty-printed values and the items of a top-level array into records for JSON.parse. It follows
 * only brackets and strings, and uses the lines of the file to find the next record after a broken one.
 */
export class JsonRecords<T, D extends Drain> implements Parser {
  readonly #layout: JsonLayout<T, D>;
  readonly #emit: Emit<T>;
  readonly #openers = new Uint8Array(MAX_NESTING + 1);
  #record: Pending<D> | undefined;
  /** The piece being scanned, and where the record's part of it begins. */
  #piece = "";
  #from = 0;
  #line = 1;
  /** Where the line began, relative to the piece. */
  #lineStart = 0;
  /** Whether only spaces have followed the last line end within a record. */
  #atLineStart = false;
  /** How many items the open list has had, or -1 outside a list. */
  #items = -1;
  /** Whether the last record had a line to itself, as in JSON Lines. */
  #byLines = false;
  /** After a line that the layout read without a scan: the start of the next, if the piece ended within it. */
  #waiting: string | undefined;

  constructor(layout: JsonLayout<T, D>, emit: Emit<T>) {
    this.#layout = layout;
    this.#emit = emit;
  }

  write(text: string): void {
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0 || this.#waiting) this.#scan((this.#waiting ?? "") + text.slice(0, end));
    if (end > 0 && this.#waiting !== undefined) this.#waiting = text.slice(end);
    else this.#scan(text.slice(end));
  }

  #scan(piece: string): void {
    this.#waiting = undefined;
    this.#piece = piece;
    this.#from = 0;
    for (let at = 0; at < piece.length; ) {
      const record = this.#record;
      if (!record) at = this.#readLine(at) ?? this.#scanBetween(at);
      else if (record.depth === 0) at = this.#scanTail(record, at);
      else if (record.inString) at = this.#scanString(record, at);
      else at = this.#atLineStart ? this.#scanIndent(record, at) : this.#scanInside(record, at);
    }
    if (this.#record) {
      this.#keep(this.#record, piece.length);
      this.#drain(this.#record);
    }
    this.#lineStart -= piece.length;
    this.#piece = "";
    this.#from = 0;
  }

  end(): void {
    if (this.#waiting) this.#scan(this.#waiting);
    const wasCut = (this.#record?.depth ?? 0) > 0;
    if (this.#record) this.#finish(this.#record, 0);
    if (this.#items >= 0 && !wasCut) throw new FatalParseError(`line ${this.#line}`, "the file ends inside an array");
  }

  flush(): void {
    if (this.#waiting) this.#scan(this.#waiting);
    if (this.#record?.depth === 0) this.#finish(this.#record, this.#from);
  }

  #startLine(at: number): void {
    this.#line++;
    this.#lineStart = at;
  }

  /** Returns the end of the line that starts here, if the layout can read it without a scan. */
  #readLine(at: number): number | undefined {
    const end = at === this.#lineStart && this.#items < 0 ? this.#piece.indexOf("\n", at) : -1;
    const read = end > at && this.#layout.readLine?.(this.#piece.slice(at, end));
    if (!read) return undefined;
    this.#emit({ place: `line ${this.#line}`, read });
    this.#byLines = true;
    if (end === this.#piece.length - 1) this.#waiting = "";
    return end;
  }

  #scanBetween(at: number): number {
    const unit = this.#piece.charCodeAt(at);
    if (unit === LINE_FEED) this.#startLine(at + 1);
    if (unit === CLOSE_ARRAY && this.#items >= 0) this.#items = -1;
    else if (!isBlank(unit) && unit !== COMMA) {
      const record = new Pending<D>(this.#line, at - this.#lineStart);
      this.#record = record;
      this.#from = at;
      this.#atLineStart = false;
      record.previous = unit;
      record.broken = !isOpener(unit);
      record.depth = record.broken ? 0 : 1;
      record.mayBeList = unit === OPEN_ARRAY && this.#items < 0;
      this.#openers[1] = unit;
    }
    return at + 1;
  }

  /** After a record's last bracket. Stray text there fails the record, so that it cannot add a record to its line. */
  #scanTail(record: Pending<D>, from: number): number {
    const piece = this.#piece;
    const inList = this.#items >= 0;
    for (let at = from; at < piece.length; at++) {
      const unit = piece.charCodeAt(at);
      const endsItem = inList && (unit === COMMA || unit === CLOSE_ARRAY);
      if (unit === LINE_FEED || endsItem || (isOpener(unit) && !record.broken)) return this.#finish(record, at);
      if (!isBlank(unit) && unit !== COMMA) record.broken = true;
    }
    return piece.length;
  }

  #scanString(record: Pending<D>, from: number): number {
    const piece = this.#piece;
    const isAllText = from === 0 && !record.escaped && ['"', "\n", "\\"].every((mark) => !piece.includes(mark));
    if (isAllText) return piece.length;
    for (let at = from; at < piece.length; at++) {
      const unit = piece.charCodeAt(at);
      if (unit === LINE_FEED) {
        record.inString = record.escaped = false;
        record.broken = true;
        return at;
      }
      if (record.escaped) record.escaped = false;
      else if (unit === BACKSLASH) record.escaped = true;
      else if (unit === QUOTE) {
        record.inString = false;
        return at + 1;
      }
    }
    return piece.length;
  }

  /** A bracket that is no further in than the record's own, where the grammar allows no value, begins the next record. */
  #scanIndent(record: Pending<D>, at: number): number {
    const unit = this.#piece.charCodeAt(at);
    if (unit === LINE_FEED) this.#startLine(at + 1);
    if (isBlank(unit)) return at + 1;
    this.#atLineStart = false;
    if (!isOpener(unit) || at - this.#lineStart > record.column) return at;
    const { previous } = record;
    const inArray = this.#openers[record.depth] === OPEN_ARRAY;
    const mayStand = previous === COLON || previous === OPEN_ARRAY || (previous === COMMA && inArray);
    return mayStand && !record.broken ? at : this.#finish(record, at);
  }

  #scanInside(record: Pending<D>, from: number): number {
    const piece = this.#piece;
    const openers = this.#openers;
    let { depth, previous, commas, containers } = record;
    let [at, unit] = [from, 0];
    const stopDepth = record.mayBeList ? 1 : 0;
    for (; at < piece.length; at++) {
      unit = piece.charCodeAt(at);
      if (unit <= SPACE) {
        if (unit === LINE_FEED) break;
        continue;
      }
      previous = unit;
      if (unit === COMMA) commas++;
      else if (unit === QUOTE) break;
      else if (unit < OPEN_ARRAY) continue;
      else if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) {
        containers++;
        if (++depth <= MAX_NESTING) openers[depth] = unit;
        else if (!record.refused) this.#refuse(record, TOO_DEEP);
      } else if (unit === CLOSE_ARRAY || unit === CLOSE_OBJECT) {
        // Each closing bracket is two after its opening one.
        if (depth > MAX_NESTING || openers[depth] === unit - 2) depth--;
        else {
          record.broken = true;
          if (unit === CLOSE_OBJECT) depth = Math.max(openers.lastIndexOf(OPEN_OBJECT, depth) - 1, 0);
        }
        if (depth <= stopDepth) break;
      }
    }
    record.depth = depth;
    record.previous = previous;
    record.commas = commas;
    record.containers = containers;
    if (at === piece.length) return at;
    if (unit === LINE_FEED) return this.#breakLine(record, at);
    if (unit === QUOTE) record.inString = true;
    else if (depth === 1) this.#checkFirstItem(record, at + 1);
    return at + 1;
  }

  #breakLine(record: Pending<D>, at: number): number {
    // Pretty-printing leaves the first bracket alone on its line.
    const isBare = record.depth === 1 && isOpener(record.previous);
    if (record.line === this.#line && this.#items < 0 && (record.broken || (this.#byLines && !isBare))) {
      return this.#finish(record, at);
    }
    this.#startLine(at + 1);
    this.#atLineStart = true;
    return at + 1;
  }

  /** Goes on item by item if the array is a list, so that it may be of any length. */
  #checkFirstItem(array: Pending<D>, end: number): void {
    array.mayBeList = false;
    this.#keep(array, end);
    const inside = array.text.slice(1);
    const text = inside.trimStart();
    if (!array.refused && !(isOpener(text.charCodeAt(0)) && this.#layout.startsList(text))) return;
    // An array that is past a limit already is dropped whole, if it is a line of JSON Lines.
    if (array.refused && array.line === this.#line) return;
    const linesBefore = inside.slice(0, inside.length - text.length).split("\n").length - 1;
    const item = new Pending<D>(array.line + linesBefore, 0);
    this.#items = 0;
    this.#finish(Object.assign(item, { text, refused: array.refused, drain: array.drain }), end);
  }

  #keep(record: Pending<D>, end: number): void {
    record.length += end - this.#from;
    if (!record.refused) {
      record.text += this.#piece.slice(this.#from, end);
      if (record.length > MAX_RECORD_LENGTH) {
        this.#refuse(record, pastLimit("characters in one line or JSON record", MAX_RECORD_LENGTH));
      } else if (record.containers > MAX_JSON_CONTAINERS) {
        this.#refuse(record, pastLimit("arrays and objects (points, candidates) in one record", MAX_JSON_CONTAINERS));
      } else if (record.commas > MAX_JSON_VALUES) {
        this.#refuse(record, pastLimit("values in one record", MAX_JSON_VALUES));
      }
    }
    this.#from = end;
    if (record.length <= MAX_SKIPPED_LENGTH) return;
    this.#record = undefined;
    throw new FatalParseError(`line ${record.line}`, "the record does not end; reading stops");
  }

  #drain(record: Pending<D>): void {
    if (record.text.length < record.drainAt || record.broken) return;
    record.drain ??= this.#layout.startDrain?.();
    record.text = record.drain?.take(record.text) ?? record.text;
    // A text that gave little is not offered again until it has doubled.
    record.drainAt = Math.max(DRAIN_LENGTH, 2 * record.text.length);
  }

  #placeOf({ line }: Pending<D>): string {
    return this.#items < 0 ? `line ${line}` : `line ${line}, item ${this.#items + 1}`;
  }

  #refuse(record: Pending<D>, cause: string): void {
    record.refused = true;
    record.text = "";
    this.#emit(errorEntry(this.#layout.code, this.#placeOf(record), cause));
  }

  #finish(record: Pending<D>, end: number): number {
    this.#keep(record, end);
    this.#record = undefined;
    if (!record.refused) this.#parse(record);
    this.#byLines = this.#items < 0 && record.line === this.#line;
    if (this.#items >= 0) this.#items++;
    return end;
  }

  #parse(record: Pending<D>): void {
    const { text, line } = record;
    let end = text.length;
    while (end > 1 && (isBlank(text.charCodeAt(end - 1)) || (record.depth === 0 && text[end - 1] === ","))) end--;
    const whole = text.slice(0, end);
    const fault = this.#tryRecord(whole, this.#placeOf(record), record.drain);
    if (fault === undefined) return;
    // A first line of JSON Lines that was cut short after a comma takes the next lines for its own.
    const isLines = this.#items < 0 && /^[[{].+\n+[[{]/.test(whole) && !/\n[^[{\n]/.test(whole);
    if (!isLines) {
      this.#emit(errorEntry(this.#layout.code, this.#placeOf(record), fault));
      return;
    }
    whole.split("\n").forEach((each, i) => {
      const cause = each === "" ? undefined : this.#tryRecord(each, `line ${line + i}`);
      if (cause) this.#emit(errorEntry(this.#layout.code, `line ${line + i}`, cause));
    });
  }

  /** Emits what a record holds, or else returns why it is not JSON. */
  #tryRecord(text: string, place: string, drain?: D): string | undefined {
    let parts: (() => T)[];
    try {
      parts = this.#layout.split(JSON.parse(text), drain);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      if (text.includes(UNDECODED)) return BAD_BYTES;
      return `not valid JSON (${error.message.replace(/\s+/g, " ").replace(/\p{Cc}/gu, "?")})`;
    }
    parts.forEach((read, i) => {
      this.#emit({ place: parts.length > 1 ? `${place}, part ${i + 1}` : place, read });
    });
    return undefined;
  }
}
