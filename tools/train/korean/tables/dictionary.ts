import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import {
  type Alphabet,
  FIRST_CHARACTER,
  LEADING_CODAS,
  SYMBOL,
} from "../../../../host/language/korean/tables/alphabet.js";
import { SECTION } from "../../../../host/language/korean/tables/layout.js";
import { MAX_DEPTH, MAX_PAYLOAD } from "../../../../host/language/shared/trie.js";
import { buildTrie, costByte, packedTrieSections } from "../../ngrams/trie.js";
import type { Categories } from "../morphology/categories.js";
import { type MorphemeKey, parseKey } from "../morphology/keys.js";
import { type Spelling, spellingsOf } from "../morphology/spellings.js";

interface Entry {
  paradigm: number;
  cost: number;
}

/** A spelling's symbols as UTF-16 units, last first. */
function reversedSymbols(text: string, alphabet: Alphabet): string | undefined {
  let reversed = "";
  for (let i = text.length - 1; i >= 0; i--) {
    const coda = i === 0 ? LEADING_CODAS.indexOf(text[0]) : -1;
    const symbol = coda >= 0 ? SYMBOL.firstCoda + coda : alphabet.symbol(text.charCodeAt(i));
    if (coda < 0 && symbol < FIRST_CHARACTER) return undefined;
    reversed += String.fromCharCode(symbol);
  }
  return reversed.length < MAX_DEPTH ? reversed : undefined;
}

/** Numbers the distinct paradigms, and lays them out as the pack does. */
class Paradigms {
  readonly words: number[] = [];
  private readonly numbers = new Map<string, number>();

  number(base: string, category: number, { text, needs, gives }: Spelling): number {
    let shared = 0;
    while (shared < text.length && text[shared] === base[shared]) shared++;
    const append = Array.from(base.slice(shared), (letter) => letter.charCodeAt(0));
    const record = [category, needs, gives, text.length - shared, append.length, ...append];
    const key = String.fromCharCode(...record);
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.numbers.size);
      this.words.push(...record);
    }
    return this.numbers.get(key) as number;
  }
}

/** `entries` are by spelling, reversed. */
function trieSections(entries: Map<string, Entry[]>): Section[] {
  const built = buildTrie([...entries.keys()]);
  const lists = [...entries.values()].map((list) => list.sort((a, b) => a.cost - b.cost).slice(0, MAX_PAYLOAD));
  const ofNode = Array.from(built.keyOfNode, (key) => lists[key] ?? []);
  const paradigms = Uint16Array.from(ofNode.flat(), ({ paradigm }) => paradigm);
  const costs = Uint8Array.from(ofNode.flat(), ({ cost }) => cost);
  return [
    ...packedTrieSections(SECTION.morphemes, built, (node) => ofNode[node].length),
    section(SECTION.entryParadigms, paradigms),
    section(SECTION.entryCosts, costs),
  ];
}

/** The reverse trie of every spelling of the morphemes, and how many morphemes it holds. */
export function dictionarySections(
  counts: Map<MorphemeKey, number>,
  categories: Categories,
  alphabet: Alphabet,
): { sections: Section[]; morphemeCount: number } {
  const totals = new Float64Array(categories.tags.length);
  for (const [key, count] of counts) totals[categories.of(key)] += count;
  const paradigms = new Paradigms();
  const entries = new Map<string, Entry[]>();
  const stored = new Set<MorphemeKey>();
  for (const [key, count] of counts) {
    const morpheme = parseKey(key);
    const category = categories.of(key);
    for (const spelling of spellingsOf(morpheme)) {
      const reversed = reversedSymbols(spelling.text, alphabet);
      if (reversed === undefined) continue;
      const cost = costByte((count / totals[category]) * Math.exp(-spelling.cost));
      const entry = { paradigm: paradigms.number(morpheme.text, category, spelling), cost };
      entries.set(reversed, [...(entries.get(reversed) ?? []), entry]);
      stored.add(key);
    }
  }
  const sections = [...trieSections(entries), section(SECTION.paradigms, Uint16Array.from(paradigms.words))];
  return { sections, morphemeCount: stored.size };
}
