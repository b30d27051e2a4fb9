import type { Thesaurus } from "../../data/corpora/thesauri.js";
import { readChineseWordnet, readCilin } from "../../data/corpora/thesauri.js";
import { describePack } from "../../data/credits.js";
import { sourceNamed, sourcesOfPack } from "../../data/manifest.js";
import { readCorpus, step } from "./corpus-shares.js";
import { clusterByThesaurus } from "./paper/groups.js";
import { RECIPES, type TextLanguage } from "./recipes.js";
import { toSymbols } from "./training/corpus.js";
import { clusterByExchange } from "./training/exchange.js";
import { fillWithNgrams, weightSection, wordSections } from "./training/sections.js";
import { FIRST_WORD_GROUP, learnVocabulary, type Vocabulary } from "./training/vocabulary.js";

export const MAX_TEXT_PACK_BYTES = 3_000_000;
const ORDER = 4;

export interface TextPackOptions {
  groupCount: number;
  /** As the paper had it: Cilin, and every character bigram. Such a pack is for measuring, and has no limit of size. */
  paper: boolean;
}

/** The paper's groups for words, after the groups that are kept for everything else. */
function groupByThesaurus({ words }: Vocabulary, thesaurus: Thesaurus, groupCount: number): Int32Array {
  const texts = words.filter(({ tag }) => tag >= FIRST_WORD_GROUP).map(({ text }) => text);
  const groups = clusterByThesaurus(texts, thesaurus, groupCount);
  return Int32Array.from(words, ({ text, tag }) => (groups.get(text) ?? tag - FIRST_WORD_GROUP) + FIRST_WORD_GROUP);
}

export function trainTextPack(language: TextLanguage, { groupCount, paper }: TextPackOptions): Uint8Array {
  const { corpora, dictionaries, wordCount, convertThesaurus, weights } = RECIPES[language];
  const texts = step("read the corpora", () => corpora.map((each) => toSymbols(readCorpus(each))));
  const vocabulary = step("segment them", () => learnVocabulary(dictionaries(), texts, wordCount));
  const clustered = step("cluster the words", () =>
    convertThesaurus
      ? groupByThesaurus(vocabulary, (paper ? readCilin : readChineseWordnet)(convertThesaurus), groupCount)
      : clusterByExchange(vocabulary, FIRST_WORD_GROUP + groupCount),
  );
  const sections = step("train the groups", () => [...wordSections(vocabulary, clustered), weightSection(weights)]);
  const name = `text-${language}`;
  const meta = paper
    ? describePack(`${name}-paper`, { sources: [...sourcesOfPack(name), sourceNamed("cilin")] })
    : describePack(name);
  const plan = paper ? { order: 2, maxBytes: Infinity } : { order: ORDER, maxBytes: MAX_TEXT_PACK_BYTES };
  return step("train the character model", () => fillWithNgrams(meta, sections, texts, plan));
}
