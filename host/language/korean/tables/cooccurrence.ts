import { sectionArray } from "../../../core/pack/read.js";
import { mix, mixText } from "../../shared/hash.js";
import { checkSection, type Sections } from "../../shared/sections.js";
import type { KoreanTag } from "../morphology/tags.js";
import { SECTION } from "./layout.js";

/** How many earlier nominals and predicates a word is paired with. */
export const WINDOW = 4;
export const NO_WORD = 0;
export const LEVEL_BITS = 3;
/** Level n stands for a mutual information of `(n + 1) * LEVEL_STEP` nats. */
export const LEVEL_STEP = 1;

export const isPredicate = (word: number): boolean => (word & 1) === 1;
export const isContentTag = (tag: KoreanTag): boolean => tag === "NNG" || tag === "NNP" || tag === "VV" || tag === "VA";

/** Identifies a nominal or a predicate by its base form, in 30 bits. Never `NO_WORD`. */
export const wordKey = (text: string, tag: KoreanTag): number =>
  ((mixText(1, text) >>> 4) << 2) | 2 | (tag === "VV" || tag === "VA" ? 1 : 0);

/** The same for both orders. The top bits are the pair's fingerprint and the rest choose its bucket. */
export const pairHash = (a: number, b: number): number => mix(mix(7, Math.min(a, b)), Math.max(a, b));
export const fingerprint = (hash: number): number => hash >>> (16 + LEVEL_BITS);
export const bucketOf = (hash: number, bucketCount: number): number => (hash & 0x7ffff) % bucketCount;

/** Mutual information of word pairs, in a hash table that keeps fingerprints in place of the words. */
export class Cooccurrence {
  readonly #bucketStarts: Int32Array;
  /** A fingerprint above a level. */
  readonly #pairs: Uint16Array;

  constructor(pack: Sections) {
    const sizes = sectionArray(pack, SECTION.pairBuckets, Uint8Array);
    this.#pairs = sectionArray(pack, SECTION.pairs, Uint16Array);
    this.#bucketStarts = new Int32Array(sizes.length + 1);
    for (let i = 0; i < sizes.length; i++) this.#bucketStarts[i + 1] = this.#bucketStarts[i] + sizes[i];
    const fits = sizes.length > 0 && this.#bucketStarts[sizes.length] === this.#pairs.length;
    checkSection(fits, SECTION.pairBuckets, `does not add up to the pairs of ${SECTION.pairs}`);
  }

  /** In nats. A pair that was not kept counts as independent, 0, in place of the -Infinity of a zero count. */
  mutualInformation(a: number, b: number): number {
    if (isPredicate(a) && isPredicate(b)) return 0;
    const hash = pairHash(a, b);
    const wanted = fingerprint(hash);
    const bucket = bucketOf(hash, this.#bucketStarts.length - 1);
    for (let i = this.#bucketStarts[bucket]; i < this.#bucketStarts[bucket + 1]; i++) {
      const pair = this.#pairs[i];
      if (pair >> LEVEL_BITS === wanted) return ((pair & ((1 << LEVEL_BITS) - 1)) + 1) * LEVEL_STEP;
    }
    return 0;
  }
}
