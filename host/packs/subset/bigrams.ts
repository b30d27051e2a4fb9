import { type Bigrams, writeBigrams } from "../../pen/bigrams.js";

/** White space can be context, though no pack reads it. */
const LAST_SPACE = 0x20;

/** The section for some of its characters, or undefined if it has none of them. */
export function cutBigrams({ weight, symbols }: Bigrams, labels: ReadonlySet<string>): Uint8Array | undefined {
  const kept = symbols.filter(({ codePoint }) => codePoint <= LAST_SPACE || labels.has(String.fromCharCode(codePoint)));
  return kept.some(({ codePoint }) => codePoint > LAST_SPACE) ? writeBigrams({ weight, symbols: kept }) : undefined;
}
