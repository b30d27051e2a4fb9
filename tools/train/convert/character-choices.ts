import type { ConversionTables } from "../../../host/language/convert/tables.js";
import type { Entries } from "../../data/corpora/dictionaries.js";
import { taiwanToSimplified } from "../../data/corpora/scripts.js";
import { type CharacterTables, readTable, type Table } from "./opencc-tables.js";

/** A character is searched wherever it occurs if its usual form has less than this share. */
const CONTESTED_BELOW = 0.9;
/** A character is rare as its own traditional form if it has less than this share. */
const RARE_BELOW = 0.03;
/** The mainland word list has misspelled short words with frequencies up to this. */
const NOISE = 10;

export function countUnits(lines: Iterable<string>): (character: string) => number {
  const counts = new Int32Array(0x10000);
  for (const line of lines) for (let i = 0; i < line.length; i++) counts[line.charCodeAt(i)]++;
  return (character) => counts[character.charCodeAt(0)];
}

/** Each character's forms, commonest first. A form that is a simplified character in its own right comes last. */
export function rankForms(tables: CharacterTables, count: (character: string) => number): Table {
  return new Map(
    Array.from(tables.forms, ([character, forms]) => {
      const score = (form: string): number => (isBorrowed(character, form, tables) ? -1 : count(form));
      return [character, [...forms].sort((a, b) => score(b) - score(a))];
    }),
  );
}

/** As 像 is for 象, and 瞭 for 了: most of its occurrences do not come from that character. */
export const isBorrowed = (character: string, form: string, tables: CharacterTables): boolean =>
  tables.toSimplified(form) !== tables.toSimplified(character);

/** `count` is of the standardised corpus, and `rawCount` of the corpus as it was written. */
export function classifyCharacters(
  forms: Table,
  tables: CharacterTables,
  count: (character: string) => number,
  rawCount: (character: string) => number,
): Pick<ConversionTables, "contested" | "rarelyTraditional"> {
  const select = (test: (character: string, own: string[]) => boolean): string =>
    [...forms]
      .map(([character, all]) => [character, all.filter((form) => !isBorrowed(character, form, tables))] as const)
      .flatMap(([character, own]) => (own.length > 1 && test(character, own) ? character : []))
      .join("");
  const total = (own: string[], counter: typeof count): number => own.reduce((sum, form) => sum + counter(form), 0);
  return {
    contested: select((_, own) => count(own[0]) < CONTESTED_BELOW * (total(own, count) + 1)),
    rarelyTraditional: select((each, own) => own.includes(each) && rawCount(each) < RARE_BELOW * total(own, rawCount)),
  };
}

/** The words that are not simplified character by character: as OpenCC has them, unless mainland usage disagrees. */
export function findSpellings(
  words: readonly string[],
  tables: CharacterTables,
  mainland: Entries,
): [string, string][] {
  const alternatives = readTable("TSCharacters").set("著", ["着", "著"]).set("帳", ["帐", "账"]);
  const listed = words.map(taiwanToSimplified);
  const frequency = (spelling: string): number => mainland.get(spelling)?.frequency ?? 0;
  return words.flatMap((word, i): [string, string][] => {
    const plain = tables.toSimplified(word);
    const hasChoice = (at: number): boolean => (alternatives.get(word[at])?.length ?? 0) > 1;
    let best = plain
      .split("")
      .map((character, at) => (hasChoice(at) && listed[i].length === word.length ? listed[i][at] : character))
      .join("");
    for (let at = 0; at < word.length; at++) {
      for (const form of alternatives.get(word[at]) ?? []) {
        const other = best.slice(0, at) + form + best.slice(at + 1);
        if (frequency(other) > 3 * frequency(best) + (word.length > 3 ? 0 : NOISE)) best = other;
      }
    }
    return word.length > 1 && best !== plain ? [[word, best]] : [];
  });
}
