import type { PackMeta, Section } from "../../../../host/core/pack/layout.js";
import { section, writePack } from "../../../../host/core/pack/write.js";
import { IMPOSSIBLE } from "../../../../host/language/shared/sections.js";
import { SENTENCE_START } from "../../../../host/language/words/symbols.js";
import { MODEL_NAMES, type ModelName, TAG, TAG_BITS } from "../../../../host/language/words/tables/layout.js";
import { WEIGHT_FIELDS, type Weights } from "../../../../host/language/words/tables/scoring.js";
import type { Run } from "../../ngrams/counts.js";
import { countNgrams } from "../../ngrams/counts.js";
import { trainKneserNey } from "../../ngrams/kneser-ney.js";
import type { Emphasis } from "../../ngrams/pruning.js";
import { buildTrie, costByte, wideTrieBytes, wideTrieSection } from "../../ngrams/trie.js";
import { clusterByExchange } from "./exchange.js";
import { trainGroupTable, writeGroupTable } from "./group-table.js";
import { FIRST_WORD_GROUP, TAG_COUNT, type Vocabulary } from "./vocabulary.js";

const REFINED_GROUPS = 256;
const UNKNOWN_CHARACTER = 1e-9;
export const MAX_GROUP_COUNT = (1 << (16 - TAG_BITS)) - FIRST_WORD_GROUP;

/** The lexicon and `best`'s groups; with each word's `clustered` group, also the paper's and the tag models' tables. */
export function wordSections(vocabulary: Vocabulary, clustered?: ArrayLike<number>): Section[] {
  const { words, runs } = vocabulary;
  const lexicon = buildTrie(words.map(({ text }) => text));
  const { keyOfNode } = lexicon;
  const costs = Uint8Array.from(keyOfNode, (word) => (word < 0 ? IMPOSSIBLE : costByte(words[word].probability)));
  costs[0] = costByte(UNKNOWN_CHARACTER);
  const table = (tag: string, groups: ArrayLike<number>, count: number, order: 2 | 3): Section =>
    section(tag, writeGroupTable(trainGroupTable(runs, groups, count, order)), tag !== TAG.refinedPairs);
  const refined = clusterByExchange(vocabulary, REFINED_GROUPS);
  const refinedOfNode = Uint8Array.from(keyOfNode, (word) => refined[word] ?? 0);
  const sections = [
    wideTrieSection(TAG.words, lexicon),
    section(TAG.wordCosts, costs),
    section(TAG.refinedGroups, refinedOfNode),
    table(TAG.refinedPairs, refined, REFINED_GROUPS, 2),
  ];
  if (!clustered) return sections;
  const tags = words.map(({ tag }) => tag);
  const classes = Uint16Array.from(keyOfNode, (word) => (word < 0 ? 0 : (clustered[word] << TAG_BITS) | tags[word]));
  const groupCount = 1 + Array.from(clustered).reduce((a, b) => Math.max(a, b));
  return [
    ...sections,
    section(TAG.wordClasses, classes, true),
    table(TAG.clusteredPairs, clustered, groupCount, 2),
    table(TAG.tagPairs, tags, TAG_COUNT, 2),
    table(TAG.tagTriples, tags, TAG_COUNT, 3),
  ];
}

export function weightSection(weights: Partial<Record<ModelName, Weights>>): Section {
  const all = MODEL_NAMES.flatMap((name) => WEIGHT_FIELDS.map((field) => weights[name]?.[field] ?? 0));
  return section(TAG.weights, Float32Array.from(all));
}

export interface NgramPlan {
  order: number;
  /** Of the whole pack. */
  maxBytes: number;
  emphasis?: Emphasis;
}

/** Three more rows of the section table, and their padding. */
const NGRAM_OVERHEAD = 96;
/** The number of characters that share the mass which the unigrams leave over. */
const ALPHABET_SIZE = 20_000;

/** Completes a pack with the best character model that fits beside its other sections. */
export function fillWithNgrams(
  meta: PackMeta,
  sections: readonly Section[],
  texts: readonly Run<Uint16Array>[],
  { order, maxBytes, emphasis }: NgramPlan,
): Uint8Array {
  const model = trainKneserNey(countNgrams(texts, order, SENTENCE_START), ALPHABET_SIZE, {
    maxBytes: maxBytes - writePack(meta, sections).length - NGRAM_OVERHEAD,
    sizeOf: (nodes, branches) => wideTrieBytes(nodes, branches) + nodes + branches,
    emphasis,
  });
  const costs = Uint8Array.from(model.ngrams, ({ probability }) => costByte(probability));
  const backoffs = Uint8Array.from(model.branches, (node) => costByte(model.ngrams[node].backoff));
  const pack = writePack(meta, [
    ...sections,
    wideTrieSection(TAG.ngrams, model),
    section(TAG.ngramCosts, costs),
    section(TAG.backoffs, backoffs),
  ]);
  if (pack.length > maxBytes) throw new Error(`${meta.name} has ${pack.length} bytes, over its limit of ${maxBytes}`);
  return pack;
}
