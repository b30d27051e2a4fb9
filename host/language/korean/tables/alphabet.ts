import { isSyllable } from "../../shared/hangul.js";
import { checkSection } from "../../shared/sections.js";
import { MAX_SYMBOLS, SECTION } from "./layout.js";

/** The codas that can begin a morpheme: the ㄴ of 간, the ㅆ of 갔다. */
export const LEADING_CODAS = "ㄴㄹㅁㅂㅆㄻ";

/** Symbols that are not one character. Those for `LEADING_CODAS` start at `firstCoda`. */
export const SYMBOL = { other: 0, rareSyllable: 1, hanja: 2, space: 3, firstCoda: 4 } as const;
export const FIRST_CHARACTER = SYMBOL.firstCoda + LEADING_CODAS.length;

/** Numbers the characters that the tables know. */
export class Alphabet {
  readonly size: number;
  readonly #symbols = new Uint16Array(0x10000);

  constructor(readonly codes: Uint16Array) {
    this.size = FIRST_CHARACTER + codes.length;
    checkSection(this.size <= MAX_SYMBOLS, SECTION.alphabet, "has too many characters");
    const ascends = codes.every((code, i) => code > (codes[i - 1] ?? 0x20));
    checkSection(ascends, SECTION.alphabet, "is out of order, or has a space or a control character");
    for (let i = 0; i < codes.length; i++) this.#symbols[codes[i]] = FIRST_CHARACTER + i;
    for (const space of " \t\n\r\u00a0\u2002\u2003\u2009\u202f\u3000")
      this.#symbols[space.charCodeAt(0)] = SYMBOL.space;
  }

  symbol(code: number): number {
    if (code > 0xffff) return code >= 0x20000 && code < 0x40000 ? SYMBOL.hanja : SYMBOL.other;
    const symbol = this.#symbols[code];
    if (symbol !== SYMBOL.other) return symbol;
    if (isSyllable(code)) return SYMBOL.rareSyllable;
    return code >= 0x3400 && code < 0xa000 ? SYMBOL.hanja : SYMBOL.other;
  }

  /** The character of a symbol from `FIRST_CHARACTER` up. */
  character(symbol: number): string {
    return String.fromCharCode(this.codes[symbol - FIRST_CHARACTER]);
  }
}
