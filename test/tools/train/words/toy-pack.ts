import { MODEL_NAMES } from "../../../../host/language/words/tables/layout.js";
import { Random } from "../../../../tools/common/random.js";
import { toSymbols } from "../../../../tools/train/words/training/corpus.js";
import { fillWithNgrams, weightSection, wordSections } from "../../../../tools/train/words/training/sections.js";
import { learnVocabulary } from "../../../../tools/train/words/training/vocabulary.js";

export const NOUNS = ["学生", "老师", "大学生", "猫", "小狗"];
export const VERBS = ["喜欢", "看见", "找", "学"];
export const ALPHABET = [...new Set([...NOUNS, ...VERBS, "。"].join(""))];

const random = new Random(1);
const sentence = () => `${random.pick(NOUNS)}${random.pick(VERBS)}${random.pick(NOUNS)}。`;
export const texts = [toSymbols({ lines: Array.from({ length: 400 }, sentence), weight: 1 })];

const entries = new Map([
  ...NOUNS.map((word) => [word, { frequency: 1, partOfSpeech: "noun" }]),
  ...VERBS.map((word) => [word, { frequency: 1, partOfSpeech: "verb" }]),
]);
export const vocabulary = learnVocabulary([{ entries, share: 0.2 }], texts, 100);

/** A whole text pack for a language of nine words, with all five models. */
export function toyPack(maxBytes = Infinity) {
  const weights = { word: 0.5, character: 0.4, unknownWord: 3, unknownCharacter: 1 };
  const only = (name) => (name === "best" ? {} : name === "char-bigram" ? { word: 0 } : { character: 0 });
  const sections = [
    ...wordSections(
      vocabulary,
      vocabulary.words.map(({ tag }, word) => (tag < 5 ? tag : 5 + (word % 4))),
    ),
    weightSection(Object.fromEntries(MODEL_NAMES.map((name) => [name, { ...weights, ...only(name) }]))),
  ];
  const meta = { name: "text-toy", kind: "text", language: "zh-Hans", licence: "MIT", credits: [] };
  return fillWithNgrams(meta, sections, texts, { order: 4, maxBytes });
}
