import type { Section } from "../../../../host/core/pack/layout.js";
import type { Alphabet } from "../../../../host/language/korean/tables/alphabet.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import { BACKOFF_COSTS, NGRAM_COSTS } from "../../../../host/language/korean/tables/syllable-model.js";
import { countNgrams, type Run } from "../../ngrams/counts.js";
import { trainKneserNey } from "../../ngrams/kneser-ney.js";
import { packedTrieBytes, packedTrieSections } from "../../ngrams/trie.js";
import type { WeightedText } from "../corpus/sources.js";

const ORDER = 6;

/** The lines run on, with a space after each. */
export function toSymbols({ lines, weight }: WeightedText, alphabet: Alphabet): Run<Uint16Array> {
  const text = `${lines.join(" ")} `;
  return { items: new Uint16Array(text.length).map((_, i) => alphabet.symbol(text.charCodeAt(i))), weight };
}

function quantize(probability: number, costs: Float64Array): number {
  const cost = -Math.log(probability);
  let level = 0;
  while (level + 1 < costs.length && cost > (costs[level] + costs[level + 1]) / 2) level++;
  return level;
}

export function syllableSections(text: readonly WeightedText[], alphabet: Alphabet, maxBytes: number): Section[] {
  const runs = text.map((each) => toSymbols(each, alphabet));
  const charactersAndSpace = alphabet.codes.length + 1;
  const model = trainKneserNey(countNgrams(runs, ORDER), charactersAndSpace, { maxBytes, sizeOf: packedTrieBytes });
  return packedTrieSections(
    SECTION.syllables,
    model,
    (node) => quantize(model.ngrams[node].probability, NGRAM_COSTS),
    (node) => quantize(model.ngrams[node].backoff, BACKOFF_COSTS),
  );
}
