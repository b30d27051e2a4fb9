import type { Encoding } from "../../encodings/encodings.js";
import { jamoIndexes } from "../shared/hangul.js";

const NEIGHBOURS: readonly Encoding[] = ["cp949", "shift_jis", "euc-jp"];

/** In nats, for each character. */
const COST = { kana: 4, plainSyllable: 6, syllable: 9, han: 8.5 };

/** Of the 21 vowels and 27 finals, in Unicode's order: those that nine syllables in ten are made of. */
const PLAIN_VOWELS = [0, 1, 4, 5, 6, 8, 9, 11, 12, 13, 17, 18, 19, 20];
const PLAIN_FINALS = [0, 1, 4, 8, 16, 17, 21];
/** The doubled initials. */
const RARE_INITIALS = [1, 4, 8, 10, 13];

function syllableCost(syllable: string): number {
  const [initial, vowel, final] = jamoIndexes(syllable.charCodeAt(0));
  const isPlain = !RARE_INITIALS.includes(initial) && PLAIN_VOWELS.includes(vowel) && PLAIN_FINALS.includes(final);
  return isPlain ? COST.plainSyllable : COST.syllable;
}

/** How unlikely a text is as Korean, as Japanese, or as Chinese that was saved on a Korean or Japanese system. */
function costOf(text: string, surprisal: (text: string) => number): number {
  let cost = 0;
  const rest = text.replace(/[ぁ-ヶー가-힣]/g, (each) => {
    cost += each >= "가" ? syllableCost(each) : COST.kana;
    return "";
  });
  const other = rest.replace(/[一-鿿]/g, "");
  const judge = (part: string): number => (part === "" ? 0 : surprisal(part));
  const isJapanese = /[ぁ-ん]{2}/.test(text);
  return cost + Math.min(judge(rest), isJapanese ? judge(other) + COST.han * (rest.length - other.length) : Infinity);
}

/**
 * The best reading of some bytes in a Korean or Japanese code page, if any is valid. Such bytes are nearly always
 * valid GB 18030 too, and Hangul comes out as common Han characters.
 */
export function findNeighbourReading(
  decode: (encoding: Encoding) => string,
  surprisal: (text: string) => number,
): { encoding: Encoding; cost: number } | undefined {
  return NEIGHBOURS.map((encoding) => ({ encoding, text: decode(encoding) }))
    .filter(({ text }) => !text.includes("\ufffd"))
    .map(({ encoding, text }) => ({ encoding, cost: costOf(text, surprisal) }))
    .sort((a, b) => a.cost - b.cost)[0];
}
