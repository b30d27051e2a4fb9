/** The sections of a Chinese or Japanese model. docs/pack-format.md gives their layouts. */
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

/** `clustered` has semantic groups in Chinese. In Japanese its groups are distributional: learned from the corpus. */
export const MODEL_NAMES = ["best", "clustered", "char-bigram", "pos-bigram", "pos-trigram"] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

/** In every grouping of words, these two numbers are kept. */
export const UNKNOWN_GROUP = 0;
export const START_GROUP = 1;

/** A word class holds the part of speech in its low bits, and the clustered group above them. */
export const TAG_BITS = 5;

/** How many levels the four-bit entries of a group table choose from. */
export const LEVELS = 16;
