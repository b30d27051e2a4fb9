import { Alphabet, FIRST_CHARACTER, SYMBOL } from "../../../../host/language/korean/tables/alphabet.js";
import { MAX_SYMBOLS } from "../../../../host/language/korean/tables/layout.js";
import { isSyllable } from "../../../../host/language/shared/hangul.js";
import type { WeightedText } from "../corpus/sources.js";

/** A sign or a foreign letter needs this many uses to take a symbol that a syllable could have had. */
const LEAST_SIGN_COUNT = 60;

/** The commonest characters of the text. Hanja share one symbol. */
export function chooseAlphabet(text: readonly WeightedText[]): Alphabet {
  const counts = new Float64Array(0x10000);
  for (const { lines, weight } of text) {
    for (const line of lines) for (let i = 0; i < line.length; i++) counts[line.charCodeAt(i)] += weight;
  }
  const bare = new Alphabet(new Uint16Array());
  const deservesSymbol = (code: number): boolean => {
    if (isSyllable(code)) return counts[code] > 0;
    const isSurrogate = code >= 0xd800 && code < 0xe000;
    return counts[code] >= LEAST_SIGN_COUNT && bare.symbol(code) === SYMBOL.other && !isSurrogate;
  };
  const commonest = [...counts.keys()].filter(deservesSymbol).sort((a, b) => counts[b] - counts[a]);
  return new Alphabet(Uint16Array.from(commonest.slice(0, MAX_SYMBOLS - FIRST_CHARACTER)).sort());
}
