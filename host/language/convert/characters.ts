import { symbolOf } from "../words/symbols.js";
import { type ConversionTables, cueBit } from "./tables.js";

export const SIMPLIFIED_ONLY = 1;
export const TRADITIONAL_ONLY = 2;
/** Has several traditional forms. */
export const AMBIGUOUS = 4;
/** Has no dominant traditional form, so every occurrence is searched. */
export const CONTESTED = 8;
/** Is one of its own traditional forms, but a rare one: 后, 于. */
export const RARELY_TRADITIONAL = 16;
/** Has a simplified form that depends on the word. */
export const SPELLED_BY_WORD = 32;

/** Is, or begins, a character of the supplementary tables. */
export const SUPPLEMENTARY = 64;

export const everyUnit = (): Uint16Array => {
  const units = new Uint16Array(0x10000);
  for (let unit = 0; unit < units.length; unit++) units[unit] = unit;
  return units;
};

/** The internal code mapping table, indexed by UTF-16 unit. */
export class Characters {
  /** The usual form in each script. */
  readonly traditional = everyUnit();
  readonly simplified = everyUnit();
  readonly flags = new Uint8Array(0x10000);
  /** The traditional forms of each character that has any but itself, commonest first. */
  readonly forms = new Map<number, number[]>();
  readonly #cues: Uint8Array;

  constructor(tables: ConversionTables, cues: Uint8Array) {
    this.#cues = cues;
    const { flags } = this;
    const mark = (characters: string, flag: number): void => {
      for (let i = 0; i < characters.length; i++) flags[characters.charCodeAt(i)] |= flag;
    };
    mark(tables.contested, CONTESTED);
    mark(tables.rarelyTraditional, RARELY_TRADITIONAL);
    for (const rows of [tables.supplementary?.traditional, tables.supplementary?.simplified])
      for (const row of rows ?? []) mark(row[0], SUPPLEMENTARY);
    for (const row of tables.simplified) {
      const unit = row.charCodeAt(0);
      this.simplified[unit] = row.charCodeAt(1);
      flags[unit] |= TRADITIONAL_ONLY;
    }
    for (const [word, spelling] of tables.spellings) {
      for (let i = 0; i < word.length; i++) {
        const unit = word.charCodeAt(i);
        if (spelling.charCodeAt(i) !== this.simplified[unit]) flags[unit] |= SPELLED_BY_WORD;
        if (spelling[i] === word[i]) flags[unit] &= ~TRADITIONAL_ONLY;
      }
    }
    for (const row of tables.traditional) {
      const [unit, ...forms] = row.split("").map((character) => character.charCodeAt(0));
      this.traditional[unit] = forms[0];
      this.forms.set(unit, forms);
      if (forms.length > 1) flags[unit] |= AMBIGUOUS;
      // A variant such as 裏 changes in both directions, and is a sign of traditional text all the same.
      if (!forms.includes(unit) && !(flags[unit] & TRADITIONAL_ONLY)) flags[unit] |= SIMPLIFIED_ONLY;
    }
  }

  /** Whether a neighbour of the character at `at` ever goes with a form other than its usual one. */
  isCued(text: string, at: number): boolean {
    const character = this.simplified[text.charCodeAt(at)];
    for (let side = -1; side <= 1; side += 2) {
      if (at + side < 0 || at + side >= text.length) continue;
      const bit = cueBit(character, symbolOf(this.simplified[text.charCodeAt(at + side)]), side);
      if ((this.#cues[bit >> 3] >> (bit & 7)) & 1) return true;
    }
    return false;
  }
}
