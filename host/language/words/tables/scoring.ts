import { badOption } from "../../../core/errors.js";
import { findSection } from "../../../core/pack/read.js";
import { checkSection, type Sections, sizedSection } from "../../shared/sections.js";
import { CharacterBigrams, CharacterNgrams } from "./character-ngrams.js";
import { GroupModel } from "./group-model.js";
import { MODEL_NAMES, type ModelName, TAG, TAG_BITS } from "./layout.js";
import { Lexicon, type WordModel } from "./lexicon.js";

export interface Weights {
  /** The weight of the word model, against 1 for the recogniser. */
  word: number;
  /** The same for the character model. */
  character: number;
  /** In nats, to begin a word that the lexicon lacks, which the character model then spells out. */
  unknownWord: number;
  /** In nats, for each further character of it. */
  unknownCharacter: number;
}

/** The models that score a path: of words, of characters, or both. */
export interface Scoring {
  words?: WordModel;
  characters?: CharacterNgrams;
  weights: Weights;
}

export const WEIGHT_FIELDS = ["word", "character", "unknownWord", "unknownCharacter"] as const;

function readWeights(pack: Sections, name: ModelName): Weights {
  const all = sizedSection(pack, TAG.weights, Float32Array, MODEL_NAMES.length * WEIGHT_FIELDS.length);
  const [word, character, unknownWord, unknownCharacter] = all.subarray(
    MODEL_NAMES.indexOf(name) * WEIGHT_FIELDS.length,
  );
  const inRange = all.every((weight) => weight >= 0 && weight < 100);
  checkSection(inRange, TAG.weights, "has a weight that is out of range");
  return { word, character, unknownWord, unknownCharacter };
}

const GROUP_TABLES = {
  best: TAG.refinedPairs,
  clustered: TAG.clusteredPairs,
  "pos-bigram": TAG.tagPairs,
  "pos-trigram": TAG.tagTriples,
} as const;

function openWords(pack: Sections, name: keyof typeof GROUP_TABLES): WordModel {
  const table = GROUP_TABLES[name];
  if (name !== "best" && !findSection(pack, table)) {
    throw badOption(`this pack does not hold the ${name} model; use best`);
  }
  const lexicon = new Lexicon(pack);
  const { nodeCount } = lexicon.trie;
  if (name === "best") {
    const values = sizedSection(pack, TAG.refinedGroups, Uint8Array, nodeCount);
    return new GroupModel(pack, table, lexicon, { values, shift: 0, mask: 0xff });
  }
  const values = sizedSection(pack, TAG.wordClasses, Uint16Array, nodeCount);
  const field = name === "clustered" ? { shift: TAG_BITS, mask: 0xffff } : { shift: 0, mask: (1 << TAG_BITS) - 1 };
  return new GroupModel(pack, table, lexicon, { values, ...field });
}

/** Opens the tables that one model needs, in place. */
export function openScoring(pack: Sections, name: ModelName): Scoring {
  if (name === "char-bigram") return { characters: new CharacterBigrams(pack), weights: readWeights(pack, name) };
  const words = openWords(pack, name);
  return {
    words,
    characters: name === "best" ? new CharacterNgrams(pack) : undefined,
    weights: readWeights(pack, name),
  };
}
