import { sectionArray } from "../../../core/pack/read.js";
import { COST_STEP, checkSection, IMPOSSIBLE, type Sections, sizedSection } from "../../shared/sections.js";
import { MAX_PAYLOAD, openPackedTrie, type Trie } from "../../shared/trie.js";
import { CATEGORY, FIXED_CATEGORIES, TAGS } from "../morphology/tags.js";
import type { Alphabet } from "./alphabet.js";
import { SECTION } from "./layout.js";

/** How a spelling connects, and how it turns back into its base form. Many entries share one. */
export interface Paradigm {
  category: number;
  /** Masks of `FORM`. */
  needs: number;
  gives: number;
  /** The base form is the spelling less its last `strip` letters, plus `append`. */
  strip: number;
  append: string;
}

/** Categories that the analyser falls back on. Every pair of them must connect, so that any text has a path. */
export const FALLBACK_CATEGORIES: readonly number[] = [
  ...TAGS.flatMap((tag, category) => (tag.startsWith("S") ? category : [])),
  CATEGORY.boundary,
  CATEGORY.unknownProper,
];

/** Records of u16: category, needs, gives, strip, the length of `append`, and its letters. */
function readParadigms(words: Uint16Array, categoryCount: number): Paradigm[] {
  const paradigms: Paradigm[] = [];
  for (let at = 0; at < words.length; at += 5 + words[at + 4]) {
    const end = at + 5 + words[at + 4];
    const category = words[at];
    const isMorpheme = category < TAGS.length || (category >= FIXED_CATEGORIES && category < categoryCount);
    checkSection(end <= words.length && isMorpheme, SECTION.paradigms, `has a bad record at byte ${2 * at}`);
    let append = "";
    for (let i = at + 5; i < end; i++) append += String.fromCharCode(words[i]);
    paradigms.push({ category, needs: words[at + 1], gives: words[at + 2], strip: words[at + 3], append });
  }
  return paradigms;
}

/** The morphemes, in a trie of their reversed spellings, and the connectivity table. */
export class Dictionary {
  /** A node's payload is its number of entries. The root's entries are morphemes that leave no letter. */
  readonly trie: Trie;
  /** The entries of node n run from `firstEntry[n]` to `firstEntry[n + 1]`. */
  readonly firstEntry: Int32Array;
  /** For each category, an index into `TAGS`. */
  readonly categoryTags: Uint8Array;
  readonly #paradigms: Paradigm[];
  readonly #entryParadigms: Uint16Array;
  readonly #entryCosts: Uint8Array;
  readonly #connectivity: Uint8Array;
  readonly #spellingCosts: Uint8Array;

  constructor(pack: Sections, alphabet: Alphabet) {
    this.categoryTags = sectionArray(pack, SECTION.categories, Uint8Array);
    const count = this.categoryTags.length;
    const tagged = count >= FIXED_CATEGORIES && this.categoryTags.every((tag) => tag < TAGS.length);
    checkSection(tagged, SECTION.categories, "lacks categories or names an unknown tag");
    this.#connectivity = sizedSection(pack, SECTION.connectivity, Uint8Array, count * count);
    const open = FALLBACK_CATEGORIES.every((a) => FALLBACK_CATEGORIES.every((b) => this.connection(a, b) > -Infinity));
    checkSection(open, SECTION.connectivity, "leaves unknown words unconnected");
    this.#spellingCosts = sizedSection(pack, SECTION.spelling, Uint8Array, 2 * alphabet.size);

    this.trie = openPackedTrie(pack, SECTION.morphemes);
    const { keys } = this.trie;
    const first = new Int32Array(keys.length + 1);
    for (let node = 0; node < keys.length; node++) first[node + 1] = first[node] + (keys[node] & MAX_PAYLOAD);
    this.firstEntry = first;
    const total = first[keys.length];
    this.#entryCosts = sizedSection(pack, SECTION.entryCosts, Uint8Array, total);
    this.#paradigms = readParadigms(sectionArray(pack, SECTION.paradigms, Uint16Array), count);
    this.#entryParadigms = sizedSection(pack, SECTION.entryParadigms, Uint16Array, total);
    let highest = 0;
    for (let i = 0; i < total; i++) highest = Math.max(highest, this.#entryParadigms[i]);
    checkSection(highest < this.#paradigms.length, SECTION.entryParadigms, "names an unknown paradigm");
  }

  paradigm(entry: number): Paradigm {
    return this.#paradigms[this.#entryParadigms[entry]];
  }

  /** ln p(morpheme | category). */
  emission(entry: number): number {
    return -COST_STEP * this.#entryCosts[entry];
  }

  /** ln p(symbol | category), for what is not in the dictionary. */
  spelling(symbol: number, category: number): number {
    return -COST_STEP * this.#spellingCosts[2 * symbol + (category === CATEGORY.unknownCommon ? 1 : 0)];
  }

  /** ln p(right | left), or -Infinity where the two categories cannot meet. */
  connection(left: number, right: number): number {
    const cost = this.#connectivity[left * this.categoryTags.length + right];
    return cost === IMPOSSIBLE ? -Infinity : -COST_STEP * cost;
  }
}
