import type { Credit, Section } from "../../../host/core/pack/layout.js";
import { openPack, sectionArray } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { CORRECTION, PACK_SETTINGS } from "../../../host/language/korean/settings.js";
import { Alphabet } from "../../../host/language/korean/tables/alphabet.js";
import { Dictionary } from "../../../host/language/korean/tables/dictionary.js";
import { SECTION, SECTION_TAGS, SETTINGS_TAG } from "../../../host/language/korean/tables/layout.js";
import { openTables } from "../../../host/language/korean/tables/tables.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { cached, fingerprint } from "../../data/cache.js";
import type { OwnText } from "../../data/corpora/own-text.js";
import { describePack } from "../../data/credits.js";
import { readTrainingData, type TrainingData } from "./corpus/sources.js";
import { readWordLists } from "./corpus/word-lists.js";
import { finalGrammar, firstGrammar } from "./morphology/grammar.js";
import { observeTreebank } from "./morphology/observations.js";
import { analyseEojeols, countEojeols, observeRawText } from "./morphology/raw-analysis.js";
import { fitTheta2, penConfusions } from "./pen-confusions.js";
import { chooseAlphabet } from "./tables/alphabet.js";
import { contentWords, cooccurrenceSections, findAssociations } from "./tables/cooccurrence.js";
import { tagSections } from "./tables/eojeol-tags.js";
import { similarSections } from "./tables/similar-syllables.js";
import { syllableSections } from "./tables/syllable-model.js";

const MAX_BYTES = 3_000_000;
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

/** What is learned from the pen pack's misreadings: the similar-syllable table, and θ2 among the settings. */
async function buildFromPen({ text }: TrainingData, alphabet: Alphabet): Promise<Section[]> {
  const frequency = new Float64Array(alphabet.size);
  for (const { lines } of text) {
    for (const line of lines) for (let i = 0; i < line.length; i++) frequency[alphabet.symbol(line.charCodeAt(i))]++;
  }
  const confusions = await penConfusions(alphabet, frequency);
  const settings = { ...CORRECTION, ...fitTheta2(confusions) };
  console.error(`θ2 is ${settings.theta2}`);
  const values = Float64Array.from(PACK_SETTINGS, (name) => settings[name]);
  return [...similarSections(confusions), section(SETTINGS_TAG, values, true)];
}

const PARTS: Record<string, (data: TrainingData, alphabet: Alphabet) => Section[] | Promise<Section[]>> = {
  morphology: buildMorphology,
  syllables: ({ text }, alphabet) => syllableSections(text, alphabet, SYLLABLE_BYTES),
  pen: buildFromPen,
};

export const KOREAN_PARTS: readonly string[] = Object.keys(PARTS);

/** Of sections with one tag, the last counts. */
function assemble(built: readonly Section[], own?: readonly Credit[]): Uint8Array {
  const sections = [...SECTION_TAGS, SETTINGS_TAG].flatMap((tag) => built.findLast((each) => each.tag === tag) ?? []);
  const pack = writePack(describePack("text-ko", { own }), sections);
  if (pack.length > MAX_BYTES) throw new Error(`the pack has ${pack.length} bytes; the limit is ${MAX_BYTES}`);
  openTables(openPack(pack));
  return pack;
}

/** With `only`, the other parts are kept from the bundled pack. */
export async function trainKoreanPack(only?: readonly string[]): Promise<Uint8Array> {
  const data = readTrainingData();
  const alphabet = chooseAlphabet(data.text);
  const previous = only && openPack(readBundledPack("text-ko"));
  if (previous && sectionArray(previous, SECTION.alphabet, Uint16Array).join() !== alphabet.codes.join()) {
    throw new Error("the text has changed the alphabet, so every part must be rebuilt: leave out --only");
  }
  const built = [...(previous?.sections ?? []), section(SECTION.alphabet, alphabet.codes)];
  for (const part of only ?? KOREAN_PARTS) built.push(...(await PARTS[part](data, alphabet)));
  return assemble(built);
}

/** The bundled pack, with a syllable model of a user's text. The morphology would need a treebank, so it is kept. */
export function retrainSyllables({ lines, credit }: OwnText): Uint8Array {
  const bundled = openPack(readBundledPack("text-ko"));
  const alphabet = new Alphabet(sectionArray(bundled, SECTION.alphabet, Uint16Array));
  const syllables = syllableSections([{ lines, weight: 1 }], alphabet, SYLLABLE_BYTES);
  return assemble([...bundled.sections, ...syllables], [credit]);
}
