import { convertEntries, type Entries, essayWords, jiebaWords } from "../../data/corpora/dictionaries.js";
import { openGramWords } from "../../data/corpora/open-gram.js";
import { simplifiedToTaiwan } from "../../data/corpora/scripts.js";
import type { Text } from "../words/training/corpus.js";
import type { Dictionary } from "../words/training/vocabulary.js";
import { type CharacterTables, readTable } from "./opencc-tables.js";
import type { NameModel } from "./personal-names.js";
import { followCorpus } from "./word-spellings.js";

/**
 * Where two spellings are both current, a model of both would mix them within one text, so training has just one.
 * The last is an error that the transcripts make more often than not.
 */
const PREFERRED_SPELLINGS: readonly [RegExp, string][] = [
  [/(?<!天)台(?!州|山)/g, "臺"],
  [/(?<![卜星口拜])占(?![卜星卦夢筮術驗城婆])/g, "佔"],
  [/(?<=櫃)臺/g, "檯"],
  [/(?<![當結格布佈大全政分總])局(?=限)/g, "侷"],
  [/瞭(?=解)/g, "了"],
  [/(?<![東西北後四圓])周(?=[期年末刊])/g, "週"],
  [/賬/g, "帳"],
  [/巖/g, "岩"],
  [/(?<=收)獲(?!得)/g, "穫"],
];

export const standardize = (text: string, tables: CharacterTables): string =>
  PREFERRED_SPELLINGS.reduce((styled, [pattern, form]) => styled.replace(pattern, form), tables.toStandard(text));

/** The words whose spelling OpenCC lists, in either direction, in Taiwan's forms. */
export function listedWords(tables: CharacterTables): string[] {
  const traditional = [...readTable("STPhrases").values()].flat();
  const kept = ["TSPhrases", "TWVariantsRevPhrases"].flatMap((name) => [...readTable(name).keys()]);
  return [...traditional, ...kept].map((word) => standardize(word, tables));
}

/** OpenCC's rules spell the surname 余 as 餘, and 于 as 於. */
function keepSurnames(entries: Entries, { surnameOf }: NameModel): Entries {
  const spelled: Entries = new Map();
  for (const [word, { frequency, partOfSpeech }] of entries) {
    // Many common words of two characters are tagged as names, but no rare ones.
    const mayBeName = word.length === 3 || frequency < 100;
    const text = ((mayBeName && surnameOf(word, partOfSpeech)) || word[0]) + word.slice(1);
    spelled.set(text, { frequency: frequency + (spelled.get(text)?.frequency ?? 0), partOfSpeech });
  }
  return spelled;
}

/** Traditional words from both regions' lists. `texts` are Taiwan's own, and `extra` are words that must be there. */
export function conversionDictionaries(
  texts: readonly Text[],
  extra: readonly string[],
  tables: CharacterTables,
  names: NameModel,
): Dictionary[] {
  const standard = (text: string): string => standardize(text, tables);
  const [jieba, openGram] = [jiebaWords(), openGramWords()].map((entries) => {
    const converted = convertEntries(entries, (text) => standard(simplifiedToTaiwan(text).replaceAll("汙", "污")));
    // Alone, such a character was given its first form whatever it meant.
    for (const [word, entry] of converted) {
      if (word.length === 1 && (tables.forms.get(tables.toSource(word))?.length ?? 0) > 1) entry.frequency *= 0.3;
    }
    return converted;
  });
  const listed: Entries = new Map(extra.map((word) => [word, { frequency: 1 }]));
  const lists = followCorpus([jieba, openGram, convertEntries(essayWords(), standard), listed], texts, tables);
  return lists.map((entries, i) => ({ entries: keepSurnames(entries, names), share: [0.12, 0.08, 0.15, 0.002][i] }));
}
