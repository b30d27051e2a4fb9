import { addCount, sum } from "../../common/counts.js";
import type { Entries } from "../../data/corpora/dictionaries.js";
import type { Text } from "../words/training/corpus.js";
import { forEachOccurrence } from "./occurrences.js";
import type { CharacterTables } from "./opencc-tables.js";

/** A word list's spelling of a word counts for this many occurrences in the corpus. */
const PRIOR_COUNT = 2;
/** A spelling with less of a word's occurrences than this is an error. */
const MIN_SHARE = 0.03;
/** A list converts a character too eagerly if the corpus leaves it alone in this share of the list's words. */
const KEPT_SHARE = 0.2;

type Counts = Map<string, number>;

/** How often the corpus has each spelling of the words that could have several, by their simplified spelling. */
function countSpellings(
  lists: readonly Entries[],
  texts: readonly Text[],
  tables: CharacterTables,
): Map<string, Counts> {
  const shares: Counts = new Map();
  for (const entries of lists) {
    const total = [...entries.values()].reduce((all, { frequency }) => all + frequency, 0);
    for (const [word, { frequency }] of entries) addCount(shares, tables.toSource(word), frequency / total);
  }
  const isDoubtful = (source: string): boolean =>
    source.length > 1 && [...source].some((each) => (tables.forms.get(each)?.length ?? 0) > 1);
  const sources = [...shares.keys()].filter(isDoubtful);
  const counts = sources.map((): Counts => new Map());
  for (const { lines, weight } of texts) {
    const folded = lines.map((line) => tables.toSource(line));
    forEachOccurrence(sources, folded, (word, start, line) => {
      const end = start + sources[word].length;
      // 回覆員工 says nothing about how 復員 is spelled.
      const isCrossed = (edge: number): boolean =>
        edge > 0 &&
        edge < folded[line].length &&
        (shares.get(folded[line].slice(edge - 1, edge + 1)) ?? 0) > (shares.get(sources[word]) as number);
      if (!isCrossed(start) && !isCrossed(end)) addCount(counts[word], lines[line].slice(start, end), weight);
    });
  }
  return new Map(sources.map((source, i) => [source, counts[i]]));
}

/** Names are spelled differently from common words: 里 rather than 裡. */
const substitutionKey = (form: string, partOfSpeech = ""): string =>
  /^n[rs]/.test(partOfSpeech) ? `${form} name` : form;

/** For each form in a list, the forms that the corpus has in its place, counting each word once. */
function learnSubstitutions(entries: Entries, seen: (word: string) => Counts | undefined): Map<string, Counts> {
  const substitutions = new Map<string, Counts>();
  for (const [word, { partOfSpeech }] of entries) {
    const counts = seen(word);
    for (const [spelling, count] of counts ?? []) {
      for (let at = 0; at < word.length; at++) {
        const key = substitutionKey(word[at], partOfSpeech);
        if (!substitutions.has(key)) substitutions.set(key, new Map([[word[at], 1]]));
        addCount(substitutions.get(key) as Counts, spelling[at], count / sum((counts as Counts).values()));
      }
    }
  }
  return substitutions;
}

/**
 * The word lists were spelled by OpenCC's rules. This shares each word's frequency among the spellings that Taiwanese
 * text gives it (周末 and 週末), and a word that the text lacks follows the words that it has (黃岩, not 黃巖).
 */
export function followCorpus(lists: readonly Entries[], texts: readonly Text[], tables: CharacterTables): Entries[] {
  const spellings = countSpellings(lists, texts, tables);
  return lists.map((entries) => {
    // A spelling that is another word of the same list has its own frequency: 后妃 is not 後妃.
    const isOwn = (word: string, spelling: string): boolean => spelling === word || !entries.has(spelling);
    const seen = (word: string): Counts | undefined => {
      const counts = spellings.get(tables.toSource(word));
      return counts && new Map([...counts].filter(([spelling]) => isOwn(word, spelling)));
    };
    const substitutions = learnSubstitutions(entries, seen);
    const shared: Entries = new Map();
    for (const [word, { frequency, partOfSpeech }] of entries) {
      const counts = seen(word);
      let prior = PRIOR_COUNT;
      for (let at = 0; counts && at < word.length; at++) {
        const substitution: Counts = substitutions.get(substitutionKey(word[at], partOfSpeech)) ?? new Map();
        for (const [form, count] of substitution) {
          if (
            form === word[at] ||
            form !== tables.toSource(word[at]) ||
            count < KEPT_SHARE * sum(substitution.values())
          )
            continue;
          addCount(counts, word.slice(0, at) + form + word.slice(at + 1), (prior * count) / sum(substitution.values()));
          prior *= 1 - count / sum(substitution.values());
        }
      }
      const shares = counts ?? new Map<string, number>();
      addCount(shares, word, prior);
      const total = sum(shares.values());
      for (const [spelling, count] of shares) {
        if (spelling !== word && count < MIN_SHARE * total) continue;
        const before = shared.get(spelling)?.frequency ?? 0;
        shared.set(spelling, { frequency: before + (frequency * count) / total, partOfSpeech });
      }
    }
    return shared;
  });
}
