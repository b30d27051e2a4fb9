import { CUE_BYTES, cueBit, type NameTables } from "../../../host/language/convert/tables.js";
import { symbolOf } from "../../../host/language/words/symbols.js";
import type { Run } from "../ngrams/counts.js";
import { PairIndex } from "../ngrams/pair-index.js";
import { isBorrowed } from "./character-choices.js";
import type { CharacterTables, Table } from "./opencc-tables.js";

/** A neighbour is a cue if the character's other forms have this share beside it. */
const CUE_SHARE = 0.08;
const [USUAL, OTHER] = [1, 2];

export interface CueSources {
  /** Commonest first. */
  forms: Table;
  tables: CharacterTables;
  /** The lexicon, and those of its words that OpenCC lists. */
  words: readonly string[];
  listed: ReadonlySet<string>;
  texts: readonly Run<Uint16Array>[];
  spellings: readonly [string, string][];
  names: NameTables;
}

/** The neighbours beside which a character is worth a search, from the corpus and from the lexicon. */
export function findCues({ forms, tables, words, listed, texts, spellings, names }: CueSources): Uint8Array {
  const simplified = new Uint16Array(0x10000).map((_, unit) =>
    tables.toSimplified(String.fromCharCode(unit)).charCodeAt(0),
  );
  const standing = new Uint8Array(0x10000);
  const borrowers = new Map<string, string>();
  for (const [character, all] of forms) {
    for (const form of all.length > 1 ? all : []) {
      if (isBorrowed(character, form, tables)) borrowers.set(form, character);
      else standing[form.charCodeAt(0)] |= form === all[0] ? USUAL : OTHER;
    }
  }

  // A bit's occurrences are with any form, and its weight is those with another than the usual one.
  const index = new PairIndex();
  for (const { items } of texts) {
    for (let i = 1; i < items.length - 1; i++) {
      for (let side = -1; standing[items[i]] && side <= 1; side += 2) {
        const bit = cueBit(simplified[items[i]], symbolOf(simplified[items[i + side]]), side);
        index.add(bit, 0, standing[items[i]] & OTHER ? 1 : 0);
      }
    }
  }
  const { firsts: bits, weights, occurrences } = index.pairs();
  const chosen = new Set(bits.filter((_, pair) => weights[pair] >= CUE_SHARE * occurrences[pair]));
  const commonness = new Map(Array.from(bits, (bit, pair) => [bit, occurrences[pair]]));

  // A word needs only one cue, and the rarer starts fewer searches in vain.
  const addWord = (text: string, at: number): void => {
    const unitAt = (place: number): number => simplified[text.charCodeAt(place)];
    const own = [-1, 1].filter((side) => text[at + side]).map((side) => cueBit(unitAt(at), unitAt(at + side), side));
    own.sort((a, b) => (commonness.get(a) ?? 0) - (commonness.get(b) ?? 0));
    if (own.length > 0 && !own.some((bit) => chosen.has(bit))) chosen.add(own[0]);
  };
  for (const word of words) {
    word.split("").forEach((form, at) => {
      const isVariant = standing[form.charCodeAt(0)] & OTHER || (borrowers.has(form) && listed.has(word));
      if (isVariant) addWord(word.slice(0, at) + (borrowers.get(form) ?? form) + word.slice(at + 1), at);
    });
  }
  for (const [word, spelling] of spellings) {
    for (let at = 0; at < word.length; at++) if (tables.toSimplified(word[at]) !== spelling[at]) addWord(word, at);
  }

  for (const surname of names.surnames.join("")) {
    if (!(standing[surname.charCodeAt(0)] & OTHER)) continue;
    for (const given of names.given.join("")) {
      chosen.add(cueBit(simplified[surname.charCodeAt(0)], given.charCodeAt(0), 1));
    }
  }

  const cues = new Uint8Array(CUE_BYTES);
  for (const bit of chosen) cues[bit >> 3] |= 1 << (bit & 7);
  return cues;
}
