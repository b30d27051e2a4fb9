import { CAPITAL, DIGIT, isWordSymbol, SENTENCE_START, SMALL_LETTER } from "../../../../host/language/words/symbols.js";
import { START_GROUP, TAG_BITS } from "../../../../host/language/words/tables/layout.js";
import type { DictionaryEntry } from "../../../data/corpora/open-gram.js";
import type { Run } from "../../ngrams/counts.js";
import { trainGroupTable } from "./group-table.js";
import { Segmenter, type Word } from "./segmenter.js";

export interface Dictionary {
  entries: ReadonlyMap<string, DictionaryEntry>;
  /** Its part of each word's final probability. The corpus has what the dictionaries leave. */
  share: number;
}

export interface Vocabulary {
  /** Likeliest first. */
  words: Word[];
  runs: Run<Int32Array>[];
}

export const TAG_COUNT = 1 << TAG_BITS;
const [DIGIT_TAG, LETTER_TAG, MARK_TAG, OTHER_TAG] = [2, 3, 4, 5];
/** Groups below this are for the unknown word, the sentence start and what is not a word, in every grouping. */
export const FIRST_WORD_GROUP = OTHER_TAG;
const MAX_WORD_LENGTH = 10;
const FLOOR = 2e-9;
/** Enough of each text to tell which words are worth keeping. */
const FIRST_PASS_SYMBOLS = 3_000_000;

function symbolTag(symbol: number): number | undefined {
  if (symbol === SENTENCE_START) return START_GROUP;
  if (symbol === DIGIT) return DIGIT_TAG;
  if (symbol === CAPITAL || symbol === SMALL_LETTER) return LETTER_TAG;
  return isWordSymbol(symbol) ? undefined : MARK_TAG;
}

const isSpelledInWordSymbols = (text: string): boolean =>
  text.length <= MAX_WORD_LENGTH && text.split("").every((unit) => isWordSymbol(unit.charCodeAt(0)));

/** Every dictionary word and every symbol of the text, with the dictionaries' part of its probability. */
function gatherWords(dictionaries: readonly Dictionary[], texts: readonly Run<Uint16Array>[]): Word[] {
  const found = new Map<string, { probability: number; partOfSpeech?: string }>();
  for (const { entries, share } of dictionaries) {
    let total = 0;
    for (const { frequency } of entries.values()) total += frequency;
    for (const [text, { frequency, partOfSpeech }] of entries) {
      if (!isSpelledInWordSymbols(text)) continue;
      const word = found.get(text) ?? { probability: FLOOR, partOfSpeech };
      word.probability += (share * frequency) / total;
      word.partOfSpeech ??= partOfSpeech;
      found.set(text, word);
    }
  }
  const seen = new Uint8Array(0x10000);
  for (const { items } of texts) for (let i = 0; i < items.length; i++) seen[items[i]] = 1;
  seen.forEach((isSeen, symbol) => {
    const text = String.fromCharCode(symbol);
    if (isSeen && !found.has(text)) found.set(text, { probability: FLOOR });
  });
  const mass = new Map<string | undefined, number>();
  for (const { partOfSpeech, probability } of found.values()) {
    if (partOfSpeech) mass.set(partOfSpeech, (mass.get(partOfSpeech) ?? 0) + probability);
  }
  const commonest = [...mass].sort((a, b) => b[1] - a[1]).slice(0, TAG_COUNT - OTHER_TAG - 1);
  const tags = new Map(commonest.map(([name], i) => [name, OTHER_TAG + 1 + i]));
  return Array.from(found, ([text, { probability, partOfSpeech }]) => ({
    text,
    probability,
    tag: symbolTag(text.charCodeAt(0)) ?? tags.get(partOfSpeech) ?? OTHER_TAG,
  }));
}

export function countWords(runs: readonly Run<Int32Array>[], wordCount: number): Float64Array {
  const counts = new Float64Array(wordCount);
  for (const { items, weight } of runs) for (let i = 0; i < items.length; i++) counts[items[i]] += weight;
  return counts;
}

function addCorpusShare(words: readonly Word[], runs: readonly Run<Int32Array>[], share: number): Word[] {
  const counts = countWords(runs, words.length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  return words.map((word, i) => ({ ...word, probability: word.probability + (share * counts[i]) / total }));
}

/**
 * Chooses `size` words from the dictionaries by a first segmentation, which also trains the part-of-speech bigram
 * that segments the whole corpus. Single symbols and `required` words are always kept.
 */
export function learnVocabulary(
  dictionaries: readonly Dictionary[],
  texts: readonly Run<Uint16Array>[],
  size: number,
  required: (word: string) => boolean = () => false,
): Vocabulary {
  const corpusShare = 1 - dictionaries.reduce((sum, { share }) => sum + share, 0);
  const listed = gatherWords(dictionaries, texts);
  const unigram = new Segmenter(listed.map((word) => ({ ...word, probability: word.probability / (1 - corpusShare) })));
  const sample = texts.map(({ items, weight }) => {
    const part = items.subarray(0, FIRST_PASS_SYMBOLS);
    return unigram.segment({ items: part, weight: (weight * items.length) / part.length });
  });
  const tags = listed.map(({ tag }) => tag);
  const { costs } = trainGroupTable(sample, tags, TAG_COUNT, 2);
  const estimated = addCorpusShare(listed, sample, corpusShare);
  const scores = estimated.map(({ text, probability }) => probability + (text.length === 1 || required(text) ? 1 : 0));
  const kept = Array.from(scores.keys())
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, size)
    .sort((a, b) => estimated[b].probability - estimated[a].probability);
  const segmenter = new Segmenter(
    kept.map((word) => estimated[word]),
    { tagCount: TAG_COUNT, costs },
  );
  const runs = texts.map((text) => segmenter.segment(text));
  const words = kept.map((word) => listed[word]);
  return { words: addCorpusShare(words, runs, corpusShare), runs };
}
