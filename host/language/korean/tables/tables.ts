import { badPack, expectKind, type Pack, sectionArray } from "../../../core/pack/read.js";
import { Alphabet } from "./alphabet.js";
import { Cooccurrence } from "./cooccurrence.js";
import { Dictionary } from "./dictionary.js";
import { SECTION, SECTION_TAGS } from "./layout.js";
import { SimilarSyllables } from "./similar-syllables.js";
import { SyllableModel } from "./syllable-model.js";
import { TagModel } from "./tag-model.js";

/** Everything in a Korean text pack. The tables are views of the pack's bytes. */
export interface Tables {
  alphabet: Alphabet;
  similar: SimilarSyllables;
  dictionary: Dictionary;
  tags: TagModel;
  cooccurrence: Cooccurrence;
  syllables: SyllableModel;
}

export function openTables(pack: Pack): Tables {
  const { name, kind, language } = pack.meta;
  if (kind === "text" && language !== "ko") {
    throw badPack(`wrong language: ${name} is a ${language} pack, and a ko pack is needed here`);
  }
  expectKind(pack, ["text"], SECTION_TAGS);
  const alphabet = new Alphabet(sectionArray(pack, SECTION.alphabet, Uint16Array));
  return {
    alphabet,
    similar: new SimilarSyllables(pack, alphabet),
    dictionary: new Dictionary(pack, alphabet),
    tags: new TagModel(pack),
    cooccurrence: new Cooccurrence(pack),
    syllables: new SyllableModel(pack),
  };
}
