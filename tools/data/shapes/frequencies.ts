// The tables in tools/data/frequencies: all that pen packs learn from running text. `npm run train:tables` counts them.

import { join } from "node:path";
import type { Language } from "../../../host/core/tags.js";
import type { Random } from "../../common/random.js";
import { fileLines, ROOT } from "../paths.js";
import { addTo, range } from "./shape.js";

/** Two UTF-16 units, and the weighted number of times that the second follows the first. */
export type PairCount = [first: number, second: number, count: number];

export const LINE_START = 10;
/** Stands for either unit of the pairs that a table leaves out, so that it keeps every unit's totals. */
export const UNLISTED = 0;

export const characterTablePath = (language: string): string =>
  join(ROOT, `tools/data/frequencies/characters-${language}.tsv`);
export const pairTablePath = (language: string): string =>
  join(ROOT, `tools/data/frequencies/pairs-${language}.tsv.gz`);

/** A table's first line gives its terms. */
const rowsOf = (path: string): string[][] =>
  fileLines(path)
    .slice(1)
    .map((line) => line.split("\t"));

/** How often each character occurs in a language's running text, commonest first. */
export const characterCounts = (language: string): Map<string, number> =>
  new Map(rowsOf(characterTablePath(language)).map(([character, count]) => [character, Number(count)]));

export const writtenLanguages = (language: Language): Exclude<Language, "han">[] =>
  language === "han" ? ["zh-Hans", "zh-Hant", "ja"] : [language];

/** The pairs of characters that tell most about a language. */
export const pairCounts = (language: Language): PairCount[] =>
  writtenLanguages(language).flatMap((each) => rowsOf(pairTablePath(each)).map((row) => row.map(Number) as PairCount));

/** Runs of text drawn from the pairs. Like real text, they have its characters and its short words. */
export function sampleText(pairs: readonly PairCount[], runs: number, length: number, random: Random): string[] {
  const followers = new Map<number, PairCount[]>();
  for (const pair of pairs) addTo(followers, pair[0], pair);
  const weights = new Map(Array.from(followers, ([first, all]) => [first, all.map(([, , count]) => count)]));
  const draw = (first: number): number => {
    const [all, counts] = [followers.get(first), weights.get(first)];
    if (!all || !counts) return draw(LINE_START);
    const [, second] = all[random.weighted(counts)];
    return second === UNLISTED ? draw(UNLISTED) : second;
  };
  return range(runs).map(() => {
    let unit = LINE_START;
    return String.fromCharCode(
      ...range(length).map(() => {
        unit = draw(unit);
        return unit;
      }),
    );
  });
}
