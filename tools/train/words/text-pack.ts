import type { PackMeta } from "../../../host/core/pack/layout.js";
import type { OwnText } from "../../data/corpora/own-text.js";
import type { Thesaurus } from "../../data/corpora/thesauri.js";
import { readChineseWordnet, readCilin } from "../../data/corpora/thesauri.js";
import { describePack } from "../../data/credits.js";
import { sourceNamed, sourcesOfPack } from "../../data/manifest.js";
import { readCorpus, step } from "./corpus-shares.js";
import { clusterByThesaurus } from "./paper/groups.js";
import { RECIPES, type TextLanguage, type WordList } from "./recipes.js";
import { type Text, toSymbols } from "./training/corpus.js";
import { clusterByExchange } from "./training/exchange.js";
import { fillWithNgrams, weightSection, wordSections } from "./training/sections.js";
import { FIRST_WORD_GROUP, learnVocabulary, type Vocabulary } from "./training/vocabulary.js";

export const MAX_TEXT_PACK_BYTES = 3_000_000;
const ORDER = 4;

export interface TextPackOptions {
  groupCount: number;
  /** As the paper had it: Cilin, and every character bigram. Such a pack is for measuring, and has no limit of size. */
  paper: boolean;
  /** In place of everything in the data folder. */
  own?: OwnText;
}

/** The paper's groups for words, after the groups that are kept for everything else. */
function groupByThesaurus({ words }: Vocabulary, thesaurus: Thesaurus, groupCount: number): Int32Array {
  const texts = words.filter(({ tag }) => tag >= FIRST_WORD_GROUP).map(({ text }) => text);
  const groups = clusterByThesaurus(texts, thesaurus, groupCount);
  return Int32Array.from(words, ({ text, tag }) => (groups.get(text) ?? tag - FIRST_WORD_GROUP) + FIRST_WORD_GROUP);
}

interface Material {
  meta: PackMeta;
  texts: Text[];
  wordLists: WordList[];
  /** Without one, groups come from the text. */
  thesaurus?: Thesaurus;
}

function readUsual(language: TextLanguage, paper: boolean): Material {
  const { corpora, wordLists, convertThesaurus } = RECIPES[language];
  const name = `text-${language}`;
  const meta = paper
    ? describePack(`${name}-paper`, { sources: [...sourcesOfPack(name), sourceNamed("cilin")] })
    : describePack(name);
  const thesaurus = convertThesaurus && (paper ? readCilin : readChineseWordnet)(convertThesaurus);
  return { meta, texts: corpora.map(readCorpus), wordLists, thesaurus };
}

/** A user's text, and those of the word lists that packages bring. OpenCC puts the Chinese ones into the script. */
function withOwnText(language: TextLanguage, { lines, credit }: OwnText): Material {
  const wordLists = RECIPES[language].wordLists.filter(({ source }) => !sourceNamed(source).files);
  const sources = [...wordLists.map(({ source }) => source), ...(language === "ja" ? [] : ["opencc"])].map(sourceNamed);
  const meta = describePack(`text-${language}`, { sources, own: [credit] });
  return { meta, texts: [{ lines, weight: 1 }], wordLists };
}

export function trainTextPack(language: TextLanguage, { groupCount, paper, own }: TextPackOptions): Uint8Array {
  const { wordCount, weights } = RECIPES[language];
  const material = own ? withOwnText(language, own) : step("read the corpora", () => readUsual(language, paper));
  const { meta, wordLists, thesaurus } = material;
  const texts = material.texts.map(toSymbols);
  const vocabulary = step("segment the text", () => {
    const dictionaries = wordLists.map(({ read, share }) => ({ entries: read(), share }));
    return learnVocabulary(dictionaries, texts, wordCount);
  });
  const clustered = step("cluster the words", () =>
    thesaurus
      ? groupByThesaurus(vocabulary, thesaurus, groupCount)
      : clusterByExchange(vocabulary, FIRST_WORD_GROUP + groupCount),
  );
  const sections = step("train the groups", () => [...wordSections(vocabulary, clustered), weightSection(weights)]);
  const plan = paper ? { order: 2, maxBytes: Infinity } : { order: ORDER, maxBytes: MAX_TEXT_PACK_BYTES };
  return step("train the character model", () => fillWithNgrams(meta, sections, texts, plan));
}
