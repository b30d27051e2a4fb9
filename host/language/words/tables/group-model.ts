import { sectionBytes } from "../../../core/pack/read.js";
import { checkSection, type Sections } from "../../shared/sections.js";
import { LEVELS, START_GROUP, UNKNOWN_GROUP } from "./layout.js";
import type { Lexicon, WordModel } from "./lexicon.js";

/** Where each word's group is: `(values[word] >> shift) & mask`. */
export interface Grouping {
  values: Uint8Array | Uint16Array;
  shift: number;
  mask: number;
}

export const TABLE_HEADER_BYTES = 8 + 4 * LEVELS;

/**
 * A class-based n-gram model: P(group | previous groups) · P(word | group), for clusters and parts of speech alike. It
 * is computed as P(word) times the table's P(group | previous groups) / P(group), so all groupings share the lexicon.
 */
export class GroupModel implements WordModel {
  readonly lexicon: Lexicon;
  readonly start: number;
  readonly #grouping: Grouping;
  readonly #groupCount: number;
  /** The number of groups to the power of the length of the history. */
  readonly #stateCount: number;
  readonly #levels: Float32Array;
  readonly #nibbles: Uint8Array;

  constructor(pack: Sections, tag: string, lexicon: Lexicon, grouping: Grouping) {
    const bytes = sectionBytes(pack, tag);
    const whole = bytes.length >= TABLE_HEADER_BYTES;
    const [groupCount, order] = whole ? new Uint32Array(bytes.buffer, bytes.byteOffset, 2) : [0, 0];
    this.#nibbles = bytes.subarray(TABLE_HEADER_BYTES);
    const isTable = groupCount >= 2 && (order === 2 || order === 3);
    checkSection(
      isTable && this.#nibbles.length === Math.ceil(groupCount ** order / 2),
      tag,
      "is not a table of groups",
    );
    this.#levels = new Float32Array(bytes.buffer, bytes.byteOffset + 8, LEVELS);
    const inRange = this.#levels.every((level) => Math.abs(level) < 100);
    checkSection(inRange, tag, "has a level that is out of range");
    this.lexicon = lexicon;
    this.#grouping = grouping;
    this.#groupCount = groupCount | 0;
    this.#stateCount = (groupCount ** (order - 1)) | 0;
    this.start = (START_GROUP * this.#groupCount + START_GROUP) % this.#stateCount;
  }

  cost(state: number, word: number): number {
    const cell = state * this.#groupCount + this.#groupOf(word);
    return this.lexicon.cost(word) + this.#levels[(this.#nibbles[cell >> 1] >> ((cell & 1) << 2)) & 15];
  }

  next(state: number, word: number): number {
    const group = this.#groupOf(word);
    return this.#stateCount === this.#groupCount ? group : (state % this.#groupCount) * this.#groupCount + group;
  }

  #groupOf(word: number): number {
    const { values, shift, mask } = this.#grouping;
    const group = (values[word] >> shift) & mask;
    return group < this.#groupCount ? group : UNKNOWN_GROUP;
  }
}
