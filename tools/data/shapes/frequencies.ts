import { readdirSync } from "node:fs";
import { cached } from "../cache.js";
import { dataLines, dataPath } from "../paths.js";

/** Of each corpus, so that the largest does not set the vocabulary. */
const MOST_CHARACTERS = 1_500_000;

/** How often each character occurs in a language's running text, commonest first. dev.txt is left out. */
export function characterCounts(language: string): Map<string, number> {
  const entries = cached(`character-counts-${language}`, () => {
    const counts = new Map<string, number>();
    const files = readdirSync(dataPath(`text/${language}`)).filter((file) =>
      /(?<!dev|LICENSE)\.txt(\.gz)?$/.test(file),
    );
    for (const file of files.sort()) {
      for (const character of dataLines(`text/${language}/${file}`).join("").slice(0, MOST_CHARACTERS)) {
        counts.set(character, (counts.get(character) ?? 0) + 1);
      }
    }
    return [...counts].sort((a, b) => b[1] - a[1]);
  });
  return new Map(entries);
}
