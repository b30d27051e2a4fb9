import { readStored } from "../../tools/fuzz/inputs.js";
import { withBigrams } from "../../tools/train/bigrams/add-to-pack.js";
import { countPairs } from "../../tools/train/tables/count.js";

export const CORPUS_CREDIT = { source: "A few lines", licence: "CC0-1.0" };

/** A pack with the bigrams of these lines, each seen 100 times. */
export function packWithBigrams(lines, pack = readStored("pen-v1.hpk"), maxBytes = Infinity) {
  const sources = [{ credit: CORPUS_CREDIT.source, licence: CORPUS_CREDIT.licence }];
  return withBigrams(pack, maxBytes, { pairs: countPairs([{ lines, weight: 100 }]), sources });
}
