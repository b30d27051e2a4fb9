import { readStored } from "../../tools/fuzz/inputs.js";
import { withBigrams } from "../../tools/train/bigrams/add-to-pack.js";

export const CORPUS_CREDIT = { source: "A few lines", licence: "CC0-1.0" };

/** A pack with the bigrams of these lines, each seen about 100 times: a few are held out. */
export function packWithBigrams(lines, pack = readStored("pen-v1.hpk"), maxBytes = Infinity) {
  const read = () => lines.flatMap((line) => Array(100).fill(line));
  return withBigrams(pack, maxBytes, [{ corpus: { credit: CORPUS_CREDIT, read }, weight: 1 }]);
}
