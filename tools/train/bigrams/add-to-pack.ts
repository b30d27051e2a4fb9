import { META_TAG, type Section } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { type Language, parseLanguage } from "../../../host/core/tags.js";
import { BIGRAMS_TAG, writeBigrams } from "../../../host/pen/bigrams.js";
import { readLabels } from "../../../host/pen/labels.js";
import { withCredits } from "../../data/credits.js";
import type { Source } from "../../data/manifest.js";
import { type PairCount, pairCounts, writtenLanguages } from "../../data/shapes/frequencies.js";
import { PAIR_CORPORA } from "../tables/corpora.js";
import { fitBigrams } from "./fit.js";

const USUAL_BYTES = 150_000;
/** Less than this is not worth its credits. */
const LEAST_BYTES = 4000;
/** The logit that a nat of lift is worth. A pack's logits are calibrated, so the text packs' bigram weight serves. */
const WEIGHT = 0.8;

export interface PairTable {
  pairs: readonly PairCount[];
  /** What they were counted in. */
  sources: readonly Source[];
}

const tableOf = (language: Language): PairTable => ({
  pairs: pairCounts(language),
  sources: writtenLanguages(language).flatMap((each) => PAIR_CORPORA[each].map(({ corpus }) => corpus.source)),
});

/**
 * A pen pack with character bigrams, in about 150 kB or in what `maxBytes` leaves of the whole pack. Without room, it
 * comes back as it is.
 */
export function withBigrams(bytes: Uint8Array, maxBytes = Infinity, table?: PairTable): Uint8Array {
  const pack = openPack(bytes);
  const { pairs, sources } = table ?? tableOf(parseLanguage(pack.meta.language));
  const meta = withCredits(pack.meta, sources);
  const kept: Section[] = pack.sections.filter(({ tag }) => tag !== META_TAG && tag !== BIGRAMS_TAG);
  const packWith = (bigrams: Uint8Array): Uint8Array => writePack(meta, [...kept, section(BIGRAMS_TAG, bigrams, true)]);
  const room = Math.min(maxBytes - packWith(new Uint8Array()).length, USUAL_BYTES) & ~15;
  if (room < LEAST_BYTES) return bytes;
  return packWith(writeBigrams({ weight: WEIGHT, symbols: fitBigrams(pairs, readLabels(pack), room) }));
}
