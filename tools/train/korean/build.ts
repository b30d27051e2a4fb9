// Builds models/text-ko.hpk. `--only morphology,syllables,similar` rebuilds some parts and keeps the rest.

import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Section } from "../../../host/core/pack/layout.js";
import { openPack, sectionArray } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import type { Alphabet } from "../../../host/language/korean/tables/alphabet.js";
import { Dictionary } from "../../../host/language/korean/tables/dictionary.js";
import { SECTION, SECTION_TAGS } from "../../../host/language/korean/tables/layout.js";
import { openTables } from "../../../host/language/korean/tables/tables.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { cached, fingerprint } from "../../data/cache.js";
import { modelPath } from "../../data/paths.js";
import { CREDITS, LICENCE, readTrainingData, type TrainingData } from "./corpus/sources.js";
import { readWordLists } from "./corpus/word-lists.js";
import { finalGrammar, firstGrammar } from "./morphology/grammar.js";
import { observeTreebank } from "./morphology/observations.js";
import { analyseEojeols, countEojeols, observeRawText } from "./morphology/raw-analysis.js";
import { penConfusions } from "./pen-confusions.js";
import { chooseAlphabet } from "./tables/alphabet.js";
import { contentWords, cooccurrenceSections, findAssociations } from "./tables/cooccurrence.js";
import { tagSections } from "./tables/eojeol-tags.js";
import { countNgrams } from "./tables/ngram-counts.js";
import { similarSections } from "./tables/similar-syllables.js";
import { syllableSections } from "./tables/syllable-model.js";

const MAX_BYTES = 3_000_000;
const SYLLABLE_ORDER = 6;
const SYLLABLE_BYTES = 1_840_000;
const MAX_PAIRS = 170_000;

function buildMorphology({ treebank, raw, text }: TrainingData, alphabet: Alphabet): Section[] {
  const lists = readWordLists();
  const tagged = observeTreebank(treebank);
  const annotated = [...tagged.values()].flat();
  const first = firstGrammar(annotated, lists, alphabet);
  const eojeols = [...countEojeols(text).keys()];
  const inputs = fingerprint(eojeols.join(" "), ...first.sections.map(({ bytes }) => bytes));
  const analysed = cached(`korean-analyses-${inputs}`, () =>
    analyseEojeols(eojeols, new Dictionary(first, alphabet), alphabet),
  );
  const analyses = new Map(eojeols.map((eojeol, i) => [eojeol, analysed[i]]));

  const grammar = finalGrammar(annotated, observeRawText(countEojeols(raw), analyses, tagged), lists, alphabet);
  const associations = findAssociations(contentWords(text, analyses));
  console.error(`${grammar.morphemeCount} morphemes; ${associations.length} associated pairs`);
  return [...grammar.sections, ...tagSections(treebank), ...cooccurrenceSections(associations, MAX_PAIRS)];
}

async function buildSimilar({ text }: TrainingData, alphabet: Alphabet): Promise<Section[]> {
  const frequency = new Float64Array(alphabet.size);
  for (const { lines } of text) {
    for (const line of lines) for (let i = 0; i < line.length; i++) frequency[alphabet.symbol(line.charCodeAt(i))]++;
  }
  return similarSections(await penConfusions(alphabet, frequency));
}

const PARTS: Record<string, (data: TrainingData, alphabet: Alphabet) => Section[] | Promise<Section[]>> = {
  morphology: buildMorphology,
  syllables: ({ text }, alphabet) => syllableSections(countNgrams(text, alphabet, SYLLABLE_ORDER), SYLLABLE_BYTES),
  similar: buildSimilar,
};

const path = modelPath("text-ko");
const only = parseArgs({ options: { only: { type: "string" } } }).values.only?.split(",");
if (only?.some((part) => !(part in PARTS))) throw new Error(`--only takes some of ${Object.keys(PARTS).join(", ")}`);
if (only && !existsSync(path)) throw new Error(`--only keeps the other parts of ${path}, which does not exist`);

const data = readTrainingData();
const alphabet = chooseAlphabet(data.text);
const previous = only && openPack(readFileSync(path));
if (previous && sectionArray(previous, SECTION.alphabet, Uint16Array).join() !== alphabet.codes.join()) {
  throw new Error("the text has changed the alphabet, so every part must be rebuilt: leave out --only");
}
const built = [...(previous?.sections ?? []), section(SECTION.alphabet, alphabet.codes)];
for (const part of only ?? Object.keys(PARTS)) {
  built.push(...(await PARTS[part](data, alphabet)));
  console.error(`${part}: done after ${Math.round(process.cpuUsage().user / 1e6)} s of processor time`);
}
const sections = SECTION_TAGS.map((tag) => built.findLast((candidate) => candidate.tag === tag) as Section);
const pack = writePack({ name: "text-ko", kind: "text", language: "ko", licence: LICENCE, credits: CREDITS }, sections);
console.error(sections.map(({ tag, bytes }) => `${tag} ${bytes.length}`).join(", "));
if (pack.length > MAX_BYTES) throw new Error(`the pack has ${pack.length} bytes; the limit is ${MAX_BYTES}`);
openTables(openPack(pack));
writeFileAtomically(path, pack);
console.error(`${path}: ${pack.length} bytes`);
