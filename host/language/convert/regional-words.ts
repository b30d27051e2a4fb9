import { CAPITAL, SMALL_LETTER, symbolOf } from "../words/symbols.js";
import type { Replacement } from "./replacement.js";
import type { RegionalWord } from "./tables.js";

const isLetter = (unit: number): boolean => symbolOf(unit) === CAPITAL || symbolOf(unit) === SMALL_LETTER;

/** For a word of one character, any second one will do. */
const ANY_SECOND = -1;
const secondBit = (unit: number): number => 1 << (unit % 31);

/** The word conversion dictionary of one direction. */
export class RegionalWords {
  /** By first character, longest first. */
  readonly #words = new Map<number, RegionalWord[]>();
  /** By first character, a hash of the second ones that follow it, which rules out nearly every place. */
  private readonly seconds = new Int32Array(0x10000);

  constructor(words: readonly RegionalWord[]) {
    for (const word of [...words].sort((a, b) => b.source.length - a.source.length)) {
      const first = word.source.charCodeAt(0);
      if (!this.#words.has(first)) this.#words.set(first, []);
      this.#words.get(first)?.push(word);
      this.seconds[first] |= word.source.length === 1 ? ANY_SECOND : secondBit(word.source.charCodeAt(1));
    }
  }

  /**
   * Every place where `length` simplified units spell a word of at most this scope, in order and longest first. The
   * places may overlap.
   */
  find(units: Uint16Array, length: number, scope: number): Replacement[] {
    const { seconds } = this;
    const found: Replacement[] = [];
    for (let start = 0; start < length; start++) {
      const hashes = seconds[units[start]];
      if (hashes === 0 || !(hashes & secondBit(start + 1 < length ? units[start + 1] : 0))) continue;
      if (start > 0 && isLetter(units[start]) && isLetter(units[start - 1])) continue;
      for (const word of this.#words.get(units[start]) as RegionalWord[]) {
        if (word.scope > scope || !spells(units, length, start, word.source)) continue;
        const end = start + word.source.length;
        if (word.usual !== isException(word, units, length, start)) found.push({ start, end, text: word.target });
      }
    }
    return found;
  }
}

function spells(units: Uint16Array, length: number, at: number, word: string): boolean {
  if (at < 0 || at + word.length > length) return false;
  for (let i = 0; i < word.length; i++) if (units[at + i] !== word.charCodeAt(i)) return false;
  return true;
}

const isException = ({ source, exceptions }: RegionalWord, units: Uint16Array, length: number, at: number): boolean =>
  exceptions.some(
    ([before, after]) =>
      spells(units, length, at - before.length, before) && spells(units, length, at + source.length, after),
  );
