// Counts the letter trigrams of SCOWL's commonest words, for host/language/shared/english.ts.

import { BOUNDARY, nextState, symbolOf, WORD_START } from "../../../host/language/shared/english.js";
import { installDebianPackages } from "../../data/debian.js";
import { fileLines } from "../../data/paths.js";

/** What a word counts for, by SCOWL's size: the smaller the list that has it, the commoner it is. */
const WEIGHTS = { 10: 1, 20: 0.3, 35: 0.04 };
/** Words of up to three letters are few in a list, and many in text. */
const SHORT_WORD_WEIGHT = 8;

/** For each state, the letters that follow it, each with the log of its count as a digit of base 36. */
export function countTrigrams(): string {
  installDebianPackages(["scowl"]);
  const counts = Array.from({ length: WORD_START + 1 }, () => new Float64Array(BOUNDARY + 1));
  for (const [size, weight] of Object.entries(WEIGHTS)) {
    const words = ["english", "american"].flatMap((list) => fileLines(`/usr/share/dict/scowl/${list}-words.${size}`));
    for (const word of words.filter((each) => /^[a-z]+$/.test(each))) {
      // Inflected forms would fill the model with endings.
      const own = weight * (word.length <= 3 ? SHORT_WORD_WEIGHT : /(s|ed|ing)$/.test(word) ? 0.35 : 1);
      let state = WORD_START;
      for (const symbol of [...Array.from(word, symbolOf), BOUNDARY]) {
        counts[state][symbol] += own;
        state = nextState(state, symbol);
      }
    }
  }
  const entry = (count: number, symbol: number): string =>
    count < 0.75 ? "" : String.fromCharCode(0x61 + symbol) + Math.round(Math.abs(Math.log2(count))).toString(36);
  return counts.map((followers) => Array.from(followers, entry).join("")).join(" ");
}
