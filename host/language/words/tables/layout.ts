import { badPack, type Pack, sectionArray } from "../../../core/pack/read.js";

/** The sections of a Chinese or Japanese model. docs/language.md gives their layouts. */
export const TAG = {
  words: "WTRI",
  wordCosts: "WCST",
  refinedGroups: "WGRP",
  refinedPairs: "GRP2",
  wordClasses: "WCLS",
  clusteredPairs: "CLU2",
  tagPairs: "POS2",
  tagTriples: "POS3",
  ngrams: "CTRI",
  ngramCosts: "CCST",
  backoffs: "CBOW",
  weights: "TUNE",
} as const;

export const MODEL_NAMES = ["best", "clustered", "char-bigram", "pos-bigram", "pos-trigram"] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

/** A cost is a negated natural log of a probability, stored as a byte in steps of this many nats. */
export const COST_STEP = 0.1;
/** The cost byte of a lexicon node that only begins longer words. */
export const NOT_A_WORD = 255;

/** In every grouping of words, these two numbers are kept. */
export const UNKNOWN_GROUP = 0;
export const START_GROUP = 1;

/** A word class holds the part of speech in its low bits, and the clustered group above them. */
export const TAG_BITS = 5;

/** How many levels the four-bit entries of a group table choose from. */
export const LEVELS = 16;

/** A section that must hold one number for each of `count` things. */
export function sizedSection<T extends Uint8Array | Uint16Array | Float32Array>(
  pack: Pick<Pack, "sections">,
  tag: string,
  type: { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): T },
  count: number,
): T {
  const array = sectionArray(pack, tag, type);
  if (array.length !== count)
    throw badPack(`pack is corrupt: section ${tag} has ${array.length} entries, not ${count}`);
  return array;
}
