import { type Pack, sectionBytes } from "../../../host/core/pack/read.js";
import { Characters } from "../../../host/language/convert/characters.js";
import { ScriptConverter } from "../../../host/language/convert/script-converter.js";
import { CUES_TAG, readTables } from "../../../host/language/convert/tables.js";
import { CharacterBigrams } from "../../../host/language/words/tables/character-ngrams.js";
import { Lexicon, type WordModel } from "../../../host/language/words/tables/lexicon.js";

/** λ1 of equation 10, with λ2 at 1 and logarithms as both scoring functions. */
const LANGUAGE_WEIGHT = 1;

/**
 * Equation 9 of Lee, Shyu, Huang and Jeng: a word costs only the smoothed bigram from the last character of the word
 * before it to its own first character.
 */
class BoundaryBigram implements WordModel {
  readonly lexicon: Lexicon;
  readonly start: number;
  private readonly bigrams: CharacterBigrams;
  /** By node. */
  private readonly firsts: Uint16Array;
  private readonly lasts: Uint16Array;

  constructor(pack: Pack) {
    this.lexicon = new Lexicon(pack);
    this.bigrams = new CharacterBigrams(pack);
    this.start = this.bigrams.start;
    const { trie } = this.lexicon;
    this.firsts = trie.keys.slice();
    this.lasts = trie.keys.slice();
    for (let node = 1; node < trie.nodeCount; node++) {
      const branch = trie.branch(node);
      if (branch > 0) this.firsts.fill(this.firsts[node], trie.firstChild[branch], trie.firstChild[branch + 1]);
    }
  }

  /** Puts a regional word into the word lattice in place of the word that it replaces. */
  substitute(word: string, replacement: string): void {
    const node = this.lexicon.trie.find(word);
    if (node === 0) return;
    this.firsts[node] = replacement.charCodeAt(0);
    this.lasts[node] = replacement.charCodeAt(replacement.length - 1);
  }

  cost(state: number, word: number): number {
    return this.bigrams.step(state, this.firsts[word]);
  }

  next(_: number, word: number): number {
    return this.bigrams.advance(0, this.lasts[word]);
  }
}

/** The baseline: the shipped tables and lexicon under the paper's model. `regional` is for converting to zh-TW. */
export function createPaperConverter(pack: Pack, { regional = false, weight = LANGUAGE_WEIGHT } = {}): ScriptConverter {
  const words = new BoundaryBigram(pack);
  const tables = readTables(pack);
  const { traditional } = new Characters(tables, sectionBytes(pack, CUES_TAG));
  for (const { source, target, usual } of regional ? tables.regional["zh-TW"] : []) {
    if (usual)
      words.substitute(String.fromCharCode(...Array.from(source, (each) => traditional[each.charCodeAt(0)])), target);
  }
  const weights = { word: weight, character: 0, unknownWord: 0, unknownCharacter: 0 };
  return new ScriptConverter(pack, {}, { words, weights });
}
