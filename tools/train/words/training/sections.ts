import type { PackMeta, Section } from "../../../../host/core/pack/layout.js";
import { section, writePack } from "../../../../host/core/pack/write.js";
import {
  MODEL_NAMES,
  type ModelName,
  NOT_A_WORD,
  TAG,
  TAG_BITS,
} from "../../../../host/language/words/tables/layout.js";
import { WEIGHT_FIELDS, type Weights } from "../../../../host/language/words/tables/scoring.js";
import type { Run } from "./corpus.js";
import { groupByUse } from "./exchange.js";
import { trainGroupTable, writeGroupTable } from "./group-table.js";
import { countNgrams } from "./ngram-counts.js";
import { writeNgramModel } from "./ngram-model.js";
import { chooseNgrams, type Emphasis } from "./ngram-pruning.js";
import { FIRST_WORD_GROUP, TAG_COUNT, type Vocabulary } from "./vocabulary.js";
import { costByte, writeTrie } from "./write-trie.js";

const REFINED_GROUPS = 256;
const UNKNOWN_CHARACTER = 1e-9;
export const MAX_GROUP_COUNT = (1 << (16 - TAG_BITS)) - FIRST_WORD_GROUP;

/** The lexicon and `best`'s groups; with each word's `clustered` group, also the paper's and the tag models' tables. */
export function wordSections(vocabulary: Vocabulary, clustered?: ArrayLike<number>): Section[] {
  const { words, runs } = vocabulary;
  const { bytes, keyOfNode } = writeTrie(words.map(({ text }) => text));
  const costs = Uint8Array.from(keyOfNode, (word) => (word < 0 ? NOT_A_WORD : costByte(words[word].probability)));
  costs[0] = costByte(UNKNOWN_CHARACTER);
  const table = (tag: string, groups: ArrayLike<number>, count: number, order: 2 | 3): Section =>
    section(tag, writeGroupTable(trainGroupTable(runs, groups, count, order)), tag !== TAG.refinedPairs);
  const refined = groupByUse(vocabulary, REFINED_GROUPS);
  const refinedOfNode = Uint8Array.from(keyOfNode, (word) => refined[word] ?? 0);
  const sections = [
    section(TAG.words, bytes),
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

/** Completes a pack with the best character model that fits beside its other sections. */
export function fillWithNgrams(
  meta: PackMeta,
  sections: readonly Section[],
  texts: readonly Run<Uint16Array>[],
  { order, maxBytes, emphasis }: NgramPlan,
): Uint8Array {
  const levels = countNgrams(texts, order);
  const kept = chooseNgrams(levels, maxBytes - writePack(meta, sections).length - NGRAM_OVERHEAD, emphasis);
  const pack = writePack(meta, [...sections, ...writeNgramModel(levels, kept)]);
  if (pack.length > maxBytes) throw new Error(`${meta.name} has ${pack.length} bytes, over its limit of ${maxBytes}`);
  return pack;
}
