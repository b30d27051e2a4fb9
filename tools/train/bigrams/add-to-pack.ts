import { META_TAG, type PackMeta, type Section } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { parseLanguage } from "../../../host/core/tags.js";
import { BIGRAMS_TAG, writeBigrams } from "../../../host/pen/bigrams.js";
import { readLabels } from "../../../host/pen/labels.js";
import { hasData } from "../../data/paths.js";
import { listCredits, readCorpus } from "../words/corpus-shares.js";
import type { CorpusShare } from "../words/recipes.js";
import { bigramCorpora } from "./corpora.js";
import { fitBigrams } from "./fit.js";

const USUAL_BYTES = 150_000;
/** Less than this is not worth its credits. */
const LEAST_BYTES = 4000;
/** The logit that a nat of lift is worth. A pack's logits are calibrated, so the text packs' bigram weight serves. */
const WEIGHT = 0.8;
const TEXT_LICENCE = "; its bigrams CC BY-SA 4.0";

/**
 * A pen pack with character bigrams, in about 150 kB or in what `maxBytes` leaves of the whole pack. Without room, or
 * without text to count, it comes back as it is. It takes a few seconds.
 */
export function withBigrams(bytes: Uint8Array, maxBytes = Infinity, corpora?: readonly CorpusShare[]): Uint8Array {
  const pack = openPack(bytes);
  const shares = corpora ?? (hasData ? bigramCorpora(parseLanguage(pack.meta.language)) : []);
  const credits = [...pack.meta.credits, ...shares.map(({ corpus }) => corpus.credit)];
  const licence = pack.meta.licence.replace(TEXT_LICENCE, "") + TEXT_LICENCE;
  const meta: PackMeta = { ...pack.meta, licence, credits: listCredits([], credits) };
  const kept: Section[] = pack.sections.filter(({ tag }) => tag !== META_TAG && tag !== BIGRAMS_TAG);
  const packWith = (bigrams: Uint8Array): Uint8Array => writePack(meta, [...kept, section(BIGRAMS_TAG, bigrams, true)]);
  const room = Math.min(maxBytes - packWith(new Uint8Array()).length, USUAL_BYTES) & ~15;
  if (room < LEAST_BYTES || shares.length === 0) return bytes;
  return packWith(
    writeBigrams({ weight: WEIGHT, symbols: fitBigrams(shares.map(readCorpus), readLabels(pack), room) }),
  );
}
