import type { ModelName } from "../../../host/language/words/tables/layout.js";
import type { Weights } from "../../../host/language/words/tables/scoring.js";
import { type Corpus, JAPANESE, SIMPLIFIED, TRADITIONAL } from "../../data/corpora/corpora.js";
import {
  annotatedJapaneseWords,
  convertEntries,
  type Entries,
  jiebaWords,
  naistWords,
} from "../../data/corpora/dictionaries.js";
import { openGramWords } from "../../data/corpora/open-gram.js";
import {
  type ScriptConversion,
  simplifiedToTaiwan,
  taiwanToSimplified,
  traditionalToSimplified,
} from "../../data/corpora/scripts.js";

export const TEXT_LANGUAGES = ["zh-Hans", "zh-Hant", "ja"] as const;
export type TextLanguage = (typeof TEXT_LANGUAGES)[number];

export interface CorpusShare {
  corpus: Corpus;
  /** What each occurrence counts for: less where the text is narrow or repeats itself. */
  weight: number;
  /** Only one line in this many is used. */
  stride?: number;
  convert?: ScriptConversion;
}

export interface WordList {
  /** Its id in the manifest. */
  source: string;
  /** Its part of each word's final probability. */
  share: number;
  read(): Entries;
}

export interface Recipe {
  corpora: CorpusShare[];
  wordLists: WordList[];
  wordCount: number;
  /** Brings a simplified Chinese thesaurus into the language's script. Without it, groups come from the corpus. */
  convertThesaurus?: ScriptConversion;
  /** As printed by tune.ts. */
  weights: Record<ModelName, Weights>;
}

/** `scale` multiplies the weights. */
export function simplifiedTexts(scale: number, convert?: ScriptConversion): CorpusShare[] {
  const { stories, cmrc2018, cmrc2019, commonVoice, crosswoz, abstracts, recipes } = SIMPLIFIED;
  const { kdconv, laws, tatoeba, wikipedia, xquad } = SIMPLIFIED;
  return [
    ...[cmrc2018, commonVoice, tatoeba, wikipedia, xquad].map((corpus) => ({ corpus, weight: 1.5 })),
    ...[abstracts, cmrc2019].map((corpus) => ({ corpus, weight: 1 })),
    ...[stories, kdconv, recipes].map((corpus) => ({ corpus, weight: 0.5 })),
    ...[laws, crosswoz].map((corpus) => ({ corpus, weight: 0.3, stride: 2 })),
  ].map((share) => ({ ...share, weight: share.weight * scale, convert }));
}

export function traditionalTexts(scale: number, convert?: ScriptConversion): CorpusShare[] {
  const { commonVoice, drcd, moztw, tatoeba, wikipedia } = TRADITIONAL;
  return [commonVoice, drcd, moztw, tatoeba, wikipedia].map((corpus) => ({ corpus, weight: 1.5 * scale, convert }));
}

const weights = (word: number, character = 0, unknownWord = 0, unknownCharacter = 0): Weights => ({
  word,
  character,
  unknownWord,
  unknownCharacter,
});

const CHINESE_WEIGHTS = {
  best: weights(0.35, 0.45, 4.5, 0.5),
  clustered: weights(0.7),
  "char-bigram": weights(0, 0.8),
  "pos-bigram": weights(0.7),
  "pos-trigram": weights(0.7),
};

export const RECIPES: Record<TextLanguage, Recipe> = {
  "zh-Hans": {
    corpora: [
      ...simplifiedTexts(1),
      ...traditionalTexts(0.8, taiwanToSimplified),
      { corpus: TRADITIONAL.transcripts, weight: 0.4, stride: 4, convert: taiwanToSimplified },
      { corpus: SIMPLIFIED.openGram, weight: 0.6, convert: traditionalToSimplified },
    ],
    wordLists: [
      { source: "jieba", share: 0.25, read: jiebaWords },
      { source: "open-gram", share: 0.1, read: () => convertEntries(openGramWords(), traditionalToSimplified) },
    ],
    wordCount: 100_000,
    convertThesaurus: (text) => text,
    weights: CHINESE_WEIGHTS,
  },
  "zh-Hant": {
    corpora: [
      ...traditionalTexts(1.3),
      { corpus: TRADITIONAL.transcripts, weight: 0.5 },
      ...simplifiedTexts(0.6, simplifiedToTaiwan),
      { corpus: SIMPLIFIED.openGram, weight: 0.5, stride: 2, convert: simplifiedToTaiwan },
    ],
    wordLists: [
      { source: "jieba", share: 0.2, read: () => convertEntries(jiebaWords(), simplifiedToTaiwan) },
      { source: "open-gram", share: 0.1, read: () => convertEntries(openGramWords(), simplifiedToTaiwan) },
    ],
    wordCount: 100_000,
    convertThesaurus: simplifiedToTaiwan,
    weights: CHINESE_WEIGHTS,
  },
  ja: {
    corpora: [
      ...[JAPANESE.commonVoice, JAPANESE.jsquad, JAPANESE.wikipedia].map((corpus) => ({ corpus, weight: 1 })),
      { corpus: JAPANESE.tanaka, weight: 0.6 },
      { corpus: JAPANESE.captions, weight: 0.25 },
    ],
    wordLists: [
      { source: "wikipedia-annotated", share: 0.1, read: annotatedJapaneseWords },
      { source: "naist-jdic", share: 0.25, read: naistWords },
    ],
    wordCount: 100_000,
    weights: {
      best: weights(0.35, 0.55, 4.5, 1),
      clustered: weights(0.7),
      "char-bigram": weights(0, 1),
      "pos-bigram": weights(0.8),
      "pos-trigram": weights(0.6),
    },
  },
};
