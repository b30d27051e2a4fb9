import { fileURLToPath } from "node:url";
import { fileLines } from "../../data/paths.js";
import { type CharacterTables, readTable } from "./opencc-tables.js";

export type Region = "zh-CN" | "zh-TW";

export interface Pair {
  /** In simplified characters. */
  source: string;
  /** In the region's script. */
  target: string;
  /** Set by the amendments, which outrank the corpora. */
  usual?: boolean;
}

/** The word conversion dictionary of a direction: OpenCC's, with the amendments in regional-words.tsv. */
export function readPairs(region: Region, tables: CharacterTables): Pair[] {
  const spell = (word: string): string => (region === "zh-TW" ? tables.toStandard(word) : tables.toSimplified(word));
  const pairs = new Map<string, Pair>();
  const add = (source: string, target: string, usual?: boolean): void => {
    pairs.set(tables.toSimplified(source), { source: tables.toSimplified(source), target: spell(target), usual });
  };
  for (const [source, [target]] of readTable(region === "zh-TW" ? "TWPhrases" : "TWPhrasesRev")) add(source, target);
  for (const line of fileLines(fileURLToPath(new URL("regional-words.tsv", import.meta.url)))) {
    if (line.startsWith("#")) continue;
    const [mainland, taiwan, direction] = line.split("\t");
    const [source, target] = region === "zh-TW" ? [mainland, taiwan] : [taiwan, mainland];
    if (direction === "both" || direction === region) add(source, target, true);
    else if (direction === `rarely ${region}`) add(source, target, false);
    else if (direction === `never ${region}`) pairs.delete(tables.toSimplified(source));
  }
  return [...pairs.values()];
}
