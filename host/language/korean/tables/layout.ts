// What the reader and the builder of a Korean text pack agree on. docs/pack-format.md describes the sections.

import { PAYLOAD_BITS } from "../../shared/trie.js";

export const SECTION = {
  alphabet: "KABC",
  morphemes: ["KMKY", "KMBR", "KMFN"],
  entryParadigms: "KENT",
  entryCosts: "KCST",
  paradigms: "KPAR",
  categories: "KCAT",
  connectivity: "KCON",
  spelling: "KSPL",
  syllables: ["KSKY", "KSBR", "KSFN"],
  eojeolTags: "KTAG",
  tagBigrams: "KTG2",
  tagTrigrams: "KTG3",
  pairBuckets: "KPBK",
  pairs: "KPRS",
  similarSigns: "KSGN",
  similar: "KSIM",
} as const;

/** Every section but the settings, which are optional. */
export const SECTION_TAGS: readonly string[] = Object.values(SECTION).flat();
export const SETTINGS_TAG = "KSET";

export const MAX_SYMBOLS = 1 << (16 - PAYLOAD_BITS);
