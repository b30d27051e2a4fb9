import { badPack, type Pack, sectionBytes } from "../../../core/pack/read.js";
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
 * P(group | previous groups) · P(word | group), for clustered groups and parts of speech alike. It is computed as
 * P(word) times the table's P(group | previous groups) / P(group), so that all groupings share the lexicon's costs.
 */
export class GroupModel implements WordModel {
  readonly lexicon: Lexicon;
  readonly start: number;
  private readonly grouping: Grouping;
  private readonly groupCount: number;
  /** The number of groups to the power of the length of the history. */
  private readonly stateCount: number;
  private readonly levels: Float32Array;
  private readonly nibbles: Uint8Array;

  constructor(pack: Pick<Pack, "sections">, tag: string, lexicon: Lexicon, grouping: Grouping) {
    const bytes = sectionBytes(pack, tag);
    const whole = bytes.length >= TABLE_HEADER_BYTES;
    const [groupCount, order] = whole ? new Uint32Array(bytes.buffer, bytes.byteOffset, 2) : [0, 0];
    this.nibbles = bytes.subarray(TABLE_HEADER_BYTES);
    if (groupCount < 2 || (order !== 2 && order !== 3) || this.nibbles.length !== Math.ceil(groupCount ** order / 2)) {
      throw badPack(`pack is corrupt: section ${tag} is not a table of groups`);
    }
    this.levels = new Float32Array(bytes.buffer, bytes.byteOffset + 8, LEVELS);
    if (!this.levels.every((level) => Math.abs(level) < 100)) {
      throw badPack(`pack is corrupt: section ${tag} has a level that is out of range`);
    }
    this.lexicon = lexicon;
    this.grouping = grouping;
    this.groupCount = groupCount | 0;
    this.stateCount = (groupCount ** (order - 1)) | 0;
    this.start = (START_GROUP * this.groupCount + START_GROUP) % this.stateCount;
  }

  cost(state: number, word: number): number {
    const cell = state * this.groupCount + this.groupOf(word);
    return this.lexicon.cost(word) + this.levels[(this.nibbles[cell >> 1] >> ((cell & 1) << 2)) & 15];
  }

  next(state: number, word: number): number {
    const group = this.groupOf(word);
    return this.stateCount === this.groupCount ? group : (state % this.groupCount) * this.groupCount + group;
  }

  private groupOf(word: number): number {
    const { values, shift, mask } = this.grouping;
    const group = (values[word] >> shift) & mask;
    return group < this.groupCount ? group : UNKNOWN_GROUP;
  }
}
