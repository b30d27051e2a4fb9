import { fileURLToPath } from "node:url";
import { heldOutLines, SIMPLIFIED, tokenText } from "../../../data/corpora/corpora.js";
import { dataLines, fileLines } from "../../../data/paths.js";
import { RECIPES, type TextLanguage } from "../recipes.js";

const JAPANESE_NEWS_LINES = 80;
const TUNING_CHARACTERS = 6000;
const MAX_TUNING_LINE = 40;

export const devLines = (language: TextLanguage): string[] => dataLines(`text/${language}/dev.txt`);

/**
 * News, which no pack is trained on. Japanese is from the news and blogs of UD Japanese GSD. There is no free Chinese
 * news to hand, so those sentences were written by a model in the manner of news. Being few, they are each inked
 * three times.
 */
export function newsLines(language: TextLanguage): string[] {
  if (language !== "ja") {
    const written = fileLines(fileURLToPath(new URL(`news-${language}.txt`, import.meta.url)));
    return [...written, ...written, ...written];
  }
  const lines = tokenText("ja/gsd.tsv.gz");
  return lines.filter((_, i) => i % Math.floor(lines.length / JAPANESE_NEWS_LINES) === 0);
}

/** Lines that training leaves out, from each real corpus in the language's own script. */
export function tuningLines(language: TextLanguage): string[] {
  const own = RECIPES[language].corpora.filter(({ corpus, convert }) => !convert && corpus !== SIMPLIFIED.openGram);
  return own.flatMap(({ corpus }) => {
    let left = TUNING_CHARACTERS / own.length;
    const lines = heldOutLines(corpus).map((line) => line.slice(0, MAX_TUNING_LINE));
    return lines.filter((line) => {
      left -= line.length;
      return left >= 0;
    });
  });
}
