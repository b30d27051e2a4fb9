// What the reader and the builder of a Korean text pack agree on. docs/korean.md describes the sections.

import { badPack } from "../../../core/pack/read.js";

export const SECTION = {
  alphabet: "KABC",
  morphemes: { keys: "KMKY", branches: "KMBR", fanouts: "KMFN" },
  entryParadigms: "KENT",
  entryCosts: "KCST",
  paradigms: "KPAR",
  categories: "KCAT",
  connectivity: "KCON",
  spelling: "KSPL",
  syllables: { keys: "KSKY", branches: "KSBR", fanouts: "KSFN" },
  eojeolTags: "KTAG",
  tagBigrams: "KTG2",
  tagTrigrams: "KTG3",
  pairBuckets: "KPBK",
  pairs: "KPRS",
  similarSigns: "KSGN",
  similar: "KSIM",
} as const;

export const SECTION_TAGS: readonly string[] = Object.values(SECTION).flatMap((tag) =>
  typeof tag === "string" ? tag : Object.values(tag),
);

/** A u16 key holds an 11-bit symbol or count above a 5-bit payload. */
export const PAYLOAD_BITS = 5;
export const MAX_PAYLOAD = (1 << PAYLOAD_BITS) - 1;
export const MAX_SYMBOLS = 1 << (16 - PAYLOAD_BITS);

/** Nats in one step of a cost that is stored as a byte. */
export const COST_STEP = 0.1;
/** In the connectivity table: these two categories never meet. */
export const FORBIDDEN = 255;

export function expectSound(sound: boolean, tag: string, fault: string): asserts sound {
  if (!sound) throw badPack(`pack is corrupt: section ${tag} ${fault}`);
}
