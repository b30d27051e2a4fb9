import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import { type Morpheme, TAGS } from "../../../../host/language/korean/morphology/tags.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import {
  END_OF_SEQUENCE,
  RARE_TAG,
  START_TAG,
  TAG_COUNT,
  TRANSITION_STEP,
  tagPart,
} from "../../../../host/language/korean/tables/tag-model.js";
import { addCount, byCount } from "../../../common/counts.js";
import type { TaggedEojeol } from "../corpus/treebank.js";

/** A trigram seen fewer times is stored as unseen. */
const LEAST_TRIGRAM = 2;

/** An eojeol's tag, as a string whose units are indexes into `TAGS`. */
function sequenceOf(morphemes: readonly Morpheme[]): string {
  const parts = morphemes.flatMap(({ tag }) => tagPart(tag) ?? []).filter((part, i, all) => part !== all[i - 1]);
  return String.fromCharCode(...parts.map((part) => TAGS.indexOf(part)));
}

/** Counts of tag trigrams, and of their parts, keyed by the tags as the bytes of one number. */
class TagCounts {
  readonly trigrams = new Map<number, number>();
  readonly bigrams = new Float64Array(TAG_COUNT ** 2);
  readonly unigrams = new Float64Array(TAG_COUNT).fill(1);
  private readonly afterTwo = new Float64Array(TAG_COUNT ** 2);
  private readonly afterOne = new Float64Array(TAG_COUNT);
  private total = TAG_COUNT;

  add(trigram: number): void {
    addCount(this.trigrams, trigram, 1);
    this.bigrams[trigram & 0xffff]++;
    this.unigrams[trigram & 0xff]++;
    this.afterTwo[trigram >> 8]++;
    this.afterOne[(trigram >> 8) & 0xff]++;
    this.total++;
  }

  /** p(t), p(t | one before) and p(t | two before), as if `deleted` occurrences had not been seen. */
  estimates(trigram: number, deleted = 0): number[] {
    const ratio = (count: number, total: number): number =>
      total > deleted ? (count - deleted) / (total - deleted) : 0;
    return [
      ratio(this.unigrams[trigram & 0xff], this.total),
      ratio(this.bigrams[trigram & 0xffff], this.afterOne[(trigram >> 8) & 0xff]),
      ratio(this.trigrams.get(trigram) ?? 0, this.afterTwo[trigram >> 8]),
    ];
  }
}

/** The three λ of the interpolation, by deleted interpolation. */
function fitLambdas(counts: TagCounts): number[] {
  const deleted = [...counts.trigrams].map(([trigram, count]) => ({ count, estimates: counts.estimates(trigram, 1) }));
  let lambdas = [1 / 3, 1 / 3, 1 / 3];
  for (let round = 0; round < 15; round++) {
    const shares = [1, 1, 1];
    for (const { count, estimates } of deleted) {
      const mixed = lambdas[0] * estimates[0] + lambdas[1] * estimates[1] + lambdas[2] * estimates[2];
      for (let i = 0; i < 3; i++) shares[i] += (count * lambdas[i] * estimates[i]) / mixed;
    }
    lambdas = shares.map((share) => share / (shares[0] + shares[1] + shares[2]));
  }
  return lambdas;
}

export function tagSections(treebank: readonly TaggedEojeol[][]): Section[] {
  const sentences = treebank.map((sentence) =>
    sentence.map(({ morphemes }) => sequenceOf(morphemes ?? [])).filter(Boolean),
  );
  const frequencies = new Map<string, number>();
  for (const sentence of sentences) for (const sequence of sentence) addCount(frequencies, sequence, 1);
  const sequences = byCount(frequencies).slice(0, TAG_COUNT - START_TAG - 1);
  const tagOf = new Map(sequences.map((sequence, i) => [sequence, START_TAG + 1 + i]));

  const counts = new TagCounts();
  for (const sentence of sentences) {
    let trigram = (START_TAG << 8) | START_TAG;
    for (const sequence of sentence) {
      trigram = ((trigram << 8) | (tagOf.get(sequence) ?? RARE_TAG)) & 0xffffff;
      counts.add(trigram);
    }
  }
  const lambdas = fitLambdas(counts);
  const score = (trigram: number, orders: number): number => {
    const estimates = counts.estimates(trigram);
    const mixed = estimates.slice(0, orders).reduce((total, estimate, i) => total + lambdas[i] * estimate, 0);
    return Math.max(-128, Math.min(127, Math.round(Math.log(mixed / estimates[0]) / TRANSITION_STEP)));
  };
  const kept = [...counts.trigrams].filter(([, count]) => count >= LEAST_TRIGRAM);
  const bytes = sequences.flatMap((sequence) => [
    ...Array.from(sequence, (part) => part.charCodeAt(0)),
    END_OF_SEQUENCE,
  ]);
  return [
    section(SECTION.eojeolTags, Uint8Array.from(bytes)),
    section(
      SECTION.tagBigrams,
      Int8Array.from({ length: TAG_COUNT ** 2 }, (_, bigram) => score(bigram, 2)),
    ),
    section(SECTION.tagTrigrams, Uint32Array.from(kept, ([key]) => key * 256 + (score(key, 3) & 0xff)).sort()),
  ];
}
