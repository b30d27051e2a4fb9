import { CODAS, ONSETS, VOWELS } from "../../../host/language/shared/hangul.js";

// Pairs of jamo that a stroke added, lost or bent turns into each other, model-labelled from their shapes.
// A space is the absence of a coda, written here as "-".
const CONSONANT_PAIRS =
  "ㄱㅋ ㄱㄲ ㄱㅈ ㄱㅅ ㄴㄷ ㄴㄹ ㄴㅅ ㄷㅌ ㄷㄹ ㄷㅁ ㄷㄸ ㄹㅌ ㄹㅁ ㅁㅂ ㅁㅇ ㅁㅍ ㅂㅍ ㅂㅃ ㅅㅈ ㅅㅆ ㅈㅊ ㅈㅉ ㅊㅎ ㅇㅎ ㅇㅂ ㅌㅍ ㄸㅃ ㅆㅉ ㄲㄸ ㄲㅆ";
const VOWEL_PAIRS =
  "ㅏㅑ ㅏㅣ ㅏㅓ ㅏㅐ ㅓㅕ ㅓㅣ ㅓㅔ ㅐㅔ ㅐㅒ ㅔㅖ ㅒㅖ ㅕㅖ ㅗㅛ ㅗㅡ ㅗㅜ ㅜㅠ ㅜㅡ ㅘㅚ ㅘㅙ ㅙㅞ ㅚㅢ ㅚㅟ ㅝㅟ ㅝㅞ ㅟㅢ ㅢㅣ";
const CLUSTER_PAIRS = "-ㄴ -ㄱ -ㅇ -ㅅ ㄳㅄ ㄳㄲ ㄵㄶ ㄶㅀ ㄺㄻ ㄻㄼ ㄼㄿ ㄽㄾ ㄾㅀ ㅄㅆ ㄺㄹ ㄻㄹ ㄶㅎ ㄵㅆ ㅄㅂ";

const ALIKE_COST = 2.2;
const UNLIKE_COST = 6;

/** For onsets, vowels and codas, the cost in nats of reading the jamo of a row as that of a column. */
export type JamoCosts = number[][][];

function costsOf(letters: string, pairs: string): number[][] {
  const alike = new Set(pairs.split(" ").map((pair) => pair.replace("-", " ")));
  const cost = (a: string, b: string): number => (alike.has(a + b) || alike.has(b + a) ? ALIKE_COST : UNLIKE_COST);
  return Array.from(letters, (a) => Array.from(letters, (b) => (a === b ? 0 : cost(a, b))));
}

export const shapeCosts = (): JamoCosts => [
  costsOf(ONSETS, CONSONANT_PAIRS),
  costsOf(VOWELS, VOWEL_PAIRS),
  costsOf(CODAS, `${CONSONANT_PAIRS} ${CLUSTER_PAIRS}`),
];

/** Takes two syllables as their `jamoIndexes`. */
export const confusionCost = (costs: JamoCosts, written: number[], read: number[]): number =>
  costs[0][written[0]][read[0]] + costs[1][written[1]][read[1]] + costs[2][written[2]][read[2]];
