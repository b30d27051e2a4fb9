// Decides which of a character's candidates context may choose among. This is the one place that judges confidence.
// A text pack knows the commonest words best, so unchecked it turns whatever is rare into something common.

import type { Candidate } from "../core/candidate.js";
import { kanaPairs } from "../core/kana.js";
import type { Familiarity } from "../language/shared/familiarity.js";
import type { Positions } from "../language/shared/model.js";

/** The probability from which the best candidate stays whatever its context, by what it is. */
const CONFIDENT = {
  anything: 0.97,
  /** It makes a known word with a neighbour, as 入 does in 入口. */
  inWord: 0.8,
  /** A sign, a unit, or a letter of a script that the text pack has not learned. */
  foreign: 0.5,
  /** A rare Han character near another, as in a list of names or in text of the other script. */
  amongRare: 0.3,
};
/** In characters on each side: how near that other one must be. */
const RARE_REACH = 8;

/** The odds against the best candidate that a rival needs. */
const LEAST_ODDS = {
  anywhere: 1e-4,
  /** For 、 or 。 against ， or ．. Which a page has is its publisher's choice, of which context knows nothing. */
  ofHouseStyle: 0.15,
  /** The pack knows little of Latin words, prices and code, so there it only settles a near tie. */
  inLatin: 0.25,
};

/** What differs by size or place alone, or hardly at all. No recogniser can be confident which of these it sees. */
const HOMOGLYPHS = [
  ..."一ー-—―_ 二ニ 口ロ□ 力カ 工エ 卜ト 夕タ 八ハ 才オ へヘ べベ ぺペ りリ °·・●。".split(" "),
  ..."眞真 敎教 靑青 淸清 旣既 卽即 硏研 槪概 吿告".split(" "),
  ...kanaPairs(),
];
const homoglyphsOf = (text: string): string => HOMOGLYPHS.filter((group) => group.includes(text)).join("");
/** These have too few pixels for a shape: they could be any small thing. */
const DOTS = /[.,·。．，、・]/;

const LATIN = /[!-~\p{sc=Latin}\p{Sc}]/u;
const HAN_KANA_OR_HANGUL = /[\p{sc=Han}ぁ-ヺ가-힣]/u;

class Passage {
  constructor(
    private readonly positions: Positions,
    private readonly known: Familiarity,
  ) {}

  textAt(at: number): string {
    return this.positions[at]?.[0].text ?? "";
  }

  isInLatin(at: number): boolean {
    const [before, text, after] = [this.textAt(at - 1), this.textAt(at), this.textAt(at + 1)];
    return LATIN.test(text) ? LATIN.test(before + after) : text === "°" && /\d/.test(before);
  }

  isConfident(at: number): boolean {
    const [{ text, score }] = this.positions[at];
    if (score >= CONFIDENT.anything) return !DOTS.test(text);
    if (score >= CONFIDENT.foreign && this.known.isForeign(text)) return true;
    if (score >= CONFIDENT.inWord && this.#isInWord(at)) return true;
    return this.#isRare(at) && this.#hasRareNeighbour(at);
  }

  /** A foreign character may be a homoglyph misread, but not if it is a bullet, or stands in a foreign word. */
  mayBeHomoglyph(at: number): boolean {
    const isForeign = (place: number) => this.known.isForeign(this.textAt(place));
    return !isForeign(at) || (this.textAt(at - 1).trim() !== "" && !isForeign(at - 1) && !isForeign(at + 1));
  }

  #isInWord(at: number): boolean {
    const text = this.textAt(at);
    return this.known.isWord(this.textAt(at - 1), text) || this.known.isWord(text, this.textAt(at + 1));
  }

  #isRare(at: number): boolean {
    return this.positions[at]?.[0].score >= CONFIDENT.amongRare && this.known.isRareHan(this.textAt(at));
  }

  #hasRareNeighbour(at: number): boolean {
    for (let step = 1; step <= RARE_REACH; step++) if (this.#isRare(at - step) || this.#isRare(at + step)) return true;
    return false;
  }
}

/**
 * The candidates to search at each position, best first; one alone where the character is settled.
 *
 * Scores must be calibrated probabilities: of the characters that score 0.9, about nine in ten are right. Bit templates
 * give Han, kana and Hangul no such scores, as they weigh a rare character like a common one; with `byTemplates`, none
 * of those is confident.
 */
export function findContenders(positions: Positions, known: Familiarity, byTemplates: boolean): Candidate[][] {
  const passage = new Passage(positions, known);
  return positions.map(([best, ...rivals], at) => {
    const above = (odds: number): Candidate[] => rivals.filter(({ score }) => score > odds * best.score);
    const possible = above(LEAST_ODDS.anywhere);
    if (possible.length === 0 || (byTemplates && HAN_KANA_OR_HANGUL.test(best.text))) return [best, ...possible];
    const isConfident = passage.isConfident(at);
    if (passage.isInLatin(at)) return isConfident ? [best] : [best, ...above(LEAST_ODDS.inLatin)];
    const homoglyphs = passage.mayBeHomoglyph(at) ? homoglyphsOf(best.text) : "";
    const weighed = possible.flatMap(({ text, score }): Candidate[] => {
      const isOtherStyle = /[，．,.]/.test(best.text) && /[、。]/.test(text);
      if (isOtherStyle && score <= LEAST_ODDS.ofHouseStyle * best.score) return [];
      if (homoglyphs.includes(text)) return [{ text, score }];
      return isConfident ? [] : [{ text, score: score * Math.exp(-known.handicap(best.text, text)) }];
    });
    return [best, ...weighed.sort((a, b) => b.score - a.score)];
  });
}
