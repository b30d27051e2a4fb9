import { fileURLToPath } from "node:url";
import { section } from "../../../host/core/pack/write.js";
import { type Converter, createConverter } from "../../../host/language/convert/index.js";
import { type ConversionTables, CUES_TAG, TABLES_TAG } from "../../../host/language/convert/tables.js";
import type { Weights } from "../../../host/language/words/tables/scoring.js";
import { addCount } from "../../common/counts.js";
import { SIMPLIFIED, TRADITIONAL } from "../../data/corpora/corpora.js";
import { jiebaWords } from "../../data/corpora/dictionaries.js";
import { traditionalToSimplified } from "../../data/corpora/scripts.js";
import { describePack } from "../../data/credits.js";
import { fileLines } from "../../data/paths.js";
import { readCorpus, step } from "../words/corpus-shares.js";
import { type CorpusShare, simplifiedTexts } from "../words/recipes.js";
import { type Text, toSymbols } from "../words/training/corpus.js";
import { fillWithNgrams, weightSection, wordSections } from "../words/training/sections.js";
import { learnVocabulary, type Vocabulary } from "../words/training/vocabulary.js";
import { classifyCharacters, countUnits, findSpellings, rankForms } from "./character-choices.js";
import { findCues } from "./cues.js";
import { withoutTestLines } from "./held-out.js";
import { CharacterTables, type Table } from "./opencc-tables.js";
import { learnNames } from "./personal-names.js";
import { type Region, readPairs } from "./regional-pairs.js";
import { learnRegionalWords } from "./regional-usage.js";
import { conversionDictionaries, listedWords, standardize } from "./word-lists.js";

const MAX_BYTES = 3_000_000;
const WORD_COUNT = 150_000;
const ORDER = 4;
/** How many times more an n-gram is worth keeping if it holds one of a character's alternative forms. */
const VARIANT_EMPHASIS = 16;
/** What the probability of a two-character regional word is multiplied by. */
const TERM_DISCOUNT = 0.3;
const WEIGHTS: Weights = { word: 0.65, character: 0.25, unknownWord: 4.5, unknownCharacter: 1.2 };

const TAIWANESE: CorpusShare[] = [
  ...[TRADITIONAL.drcd, TRADITIONAL.wikipedia].map((corpus) => ({ corpus, weight: 5 })),
  ...[TRADITIONAL.commonVoice, TRADITIONAL.moztw, TRADITIONAL.tatoeba].map((corpus) => ({ corpus, weight: 3 })),
  { corpus: TRADITIONAL.transcripts, weight: 0.15 },
];
const MAINLAND: CorpusShare[] = [
  ...simplifiedTexts(0.3),
  { corpus: SIMPLIFIED.openGram, weight: 0.3, stride: 3, convert: traditionalToSimplified },
];

/** Everyday uses of the forms that the corpora are short of. Each line is given twice, so that all of it is counted. */
function readExamples(): Text {
  const lines = fileLines(fileURLToPath(new URL("examples.txt", import.meta.url))).filter((line) => line[0] !== "#");
  return { lines: [...lines, ...lines].flatMap((line) => line.split(" ")), weight: 4 };
}

/** The forms of the characters that are worth a search, where the corpus has more than one of them. */
function emphasizeVariants(forms: Table, count: (character: string) => number): Float32Array {
  const emphasis = new Float32Array(0x10000).fill(1);
  for (const [usual, ...others] of forms.values()) {
    for (const form of others) emphasis[form.charCodeAt(0)] = VARIANT_EMPHASIS;
    if (others.some((form) => count(form) > 0.02 * count(usual))) emphasis[usual.charCodeAt(0)] = VARIANT_EMPHASIS;
  }
  return emphasis;
}

function regionalTables(
  { words }: Vocabulary,
  texts: Record<Region, readonly Text[]>,
  tables: CharacterTables,
): ConversionTables["regional"] {
  const lexicon = new Map<string, number>();
  for (const { text, probability } of words) addCount(lexicon, tables.toSimplified(text), probability);
  const mainlandWords = jiebaWords();
  const isName = (word: string): boolean => /^n[rsz]/.test(mainlandWords.get(word)?.partOfSpeech ?? "nr");
  // The list gives its least frequency to the phrases that it has only tagged by rule.
  const idioms = [...mainlandWords].flatMap(([word, { partOfSpeech, frequency }]) =>
    partOfSpeech === "i" && word.length >= 4 && frequency > 3 ? word : [],
  );
  const learn = (region: Region) => {
    const lines = texts[region].flatMap((text) => text.lines.map((line) => tables.toSimplified(line)));
    return learnRegionalWords(readPairs(region, tables), { lines, lexicon, isName, idioms }, tables);
  };
  return { "zh-CN": learn("zh-CN"), "zh-TW": learn("zh-TW") };
}

/** A wrong replacement does more harm than a missed one, so a regional word must win clearly over one that crosses it. */
function discountTerms(
  { words, runs }: Vocabulary,
  { regional }: ConversionTables,
  tables: CharacterTables,
): Vocabulary {
  const terms = new Set(Object.values(regional).flatMap((list) => list.map(({ source }) => source)));
  const factor = (text: string): number =>
    text.length === 2 && terms.has(tables.toSimplified(text)) ? TERM_DISCOUNT : 1;
  return { words: words.map((word) => ({ ...word, probability: word.probability * factor(word.text) })), runs };
}

/**
 * Trains on Taiwan's own text. With a `teacher`, it also trains on mainland text as the teacher spells it, which
 * brings the mainland's words and topics without the mistakes of conversion by longest match.
 */
function trainOnce(teacher?: Converter): Uint8Array {
  const tables = new CharacterTables();
  const written = TAIWANESE.map((share) => readCorpus({ ...share, corpus: withoutTestLines(share.corpus) }));
  const mainland = MAINLAND.map(readCorpus);
  const convert = (texts: readonly Text[], spell: (line: string) => string): Text[] =>
    texts.map(({ lines, weight }) => ({ lines: spell(lines.join("\n")).split("\n"), weight }));
  const taiwanese = convert([...written, readExamples()], (text) => standardize(text, tables));
  const taught = step("convert the mainland text", () =>
    teacher ? convert(mainland, (text) => standardize(teacher.convert(text, { to: "zh-Hant" }), tables)) : [],
  );
  const texts = [...taiwanese, ...taught].map(toSymbols);
  const count = countUnits(taiwanese.flatMap(({ lines }) => lines));
  const forms = rankForms(tables, count);

  const names = learnNames(jiebaWords(), tables);
  const listed = listedWords(tables);
  const usualForm = (character: string): string => forms.get(character)?.[0] ?? character;
  const usualSpelling = (word: string): string => Array.from(word, usualForm).join("");
  const terms = (["zh-CN", "zh-TW"] as const)
    .flatMap((region) => readPairs(region, tables))
    .flatMap(({ source, target }) => [usualSpelling(source), usualSpelling(target)]);
  const isTerm = new Set(terms);
  const isListed = new Set(listed);
  const isRequired = (word: string): boolean =>
    isTerm.has(word) || (isListed.has(word) && usualSpelling(tables.toSource(word)) !== word);
  const dictionaries = step("read the word lists", () =>
    conversionDictionaries(taiwanese, [...listed, ...terms], tables, names),
  );
  const vocabulary = step("segment the text", () => learnVocabulary(dictionaries, texts, WORD_COUNT, isRequired));

  const words = vocabulary.words.map(({ text }) => text);
  const spellings = findSpellings(words, tables, jiebaWords());
  const conversion: ConversionTables = step("make the tables", () => ({
    traditional: Array.from(forms, ([character, all]) => character + all.join("")),
    simplified: Array.from(tables.simplified, (pair) => pair.join("")),
    ...classifyCharacters(forms, tables, count, countUnits(written.flatMap(({ lines }) => lines))),
    spellings,
    regional: regionalTables(vocabulary, { "zh-TW": written, "zh-CN": mainland }, tables),
    supplementary: tables.supplementaryPairs(),
    hongKong: tables.hongKongPairs(),
    names: names.tables,
  }));
  const sections = step("train the groups", () => [
    section(TABLES_TAG, new TextEncoder().encode(JSON.stringify(conversion))),
    section(
      CUES_TAG,
      findCues({
        forms,
        tables,
        words,
        listed: isListed,
        texts: texts.slice(0, taiwanese.length),
        spellings,
        names: names.tables,
      }),
    ),
    ...wordSections(discountTerms(vocabulary, conversion, tables)),
    weightSection({ best: WEIGHTS }),
  ]);
  const plan = { order: ORDER, maxBytes: MAX_BYTES, emphasis: emphasizeVariants(forms, count) };
  return step("train the character model", () => fillWithNgrams(describePack("convert-zh"), sections, texts, plan));
}

/** Self-training: a first converter, from Taiwan's text alone, is the teacher of the second. */
export const trainConvertPack = (): Uint8Array => trainOnce(createConverter({ pack: trainOnce() }));
