// The words of typeset pages: sentences that no language pack has learned.

import type { Random } from "../../common/random.js";
import { dataLines } from "../../data/paths.js";

export interface Copy {
  paragraph(): string;
  /** At most `length` characters, without marks. */
  phrase(length: number): string;
}

/** Vertical type has full-width letters and digits, which stand upright. */
export const fullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

/** Draws on the sentences whose every character passes `isPrintable`. */
export function openCopy(language: string, isPrintable: (character: string) => boolean, random: Random): Copy {
  const sentences = dataLines(`text/${language}/dev.txt`).filter((sentence) => [...sentence].every(isPrintable));
  const phrases = sentences.flatMap((sentence) => sentence.match(/[ぁ-ヺー一-鿿가-힣][ぁ-ヺー一-鿿가-힣 ]+/g) ?? []);
  return {
    paragraph: () =>
      Array.from({ length: 2 + random.below(4) }, () => random.pick(sentences)).join(language === "ko" ? " " : ""),
    phrase: (length) =>
      random
        .pick(phrases.filter((phrase) => phrase.length >= length))
        .slice(0, length)
        .trim(),
  };
}
