import type { Section } from "../../../../host/core/pack/layout.js";
import { section } from "../../../../host/core/pack/write.js";
import {
  type Alphabet,
  FIRST_CHARACTER,
  LEADING_CODAS,
  SYMBOL,
} from "../../../../host/language/korean/tables/alphabet.js";
import { MAX_PAYLOAD, SECTION } from "../../../../host/language/korean/tables/layout.js";
import { MAX_DEPTH } from "../../../../host/language/korean/tables/trie.js";
import type { Categories } from "../morphology/categories.js";
import { type MorphemeKey, parseKey } from "../morphology/keys.js";
import { type Spelling, spellingsOf } from "../morphology/spellings.js";
import { costByte } from "./costs.js";
import { TrieWriter } from "./trie-writer.js";

interface Entry {
  /** The spelling's symbols as UTF-16 units, last first, so that strings sort as the trie does. */
  reversed: string;
  paradigm: number;
  cost: number;
}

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

function trieSections(entries: Entry[]): Section[] {
  entries.sort((a, b) => (a.reversed === b.reversed ? a.cost - b.cost : a.reversed < b.reversed ? -1 : 1));
  const writer = new TrieWriter();
  const ordered: Entry[] = [];
  // Each node is the range of entries that begin with its path.
  const queue = [{ symbol: 0, depth: 0, start: 0, end: entries.length }];
  for (const { symbol, depth, start, end } of queue) {
    let at = start;
    while (at < end && entries[at].reversed.length === depth) at++;
    const own = entries.slice(start, Math.min(at, start + MAX_PAYLOAD));
    ordered.push(...own);
    const queued = queue.length;
    while (at < end) {
      const child = { symbol: entries[at].reversed.charCodeAt(depth), depth: depth + 1, start: at, end };
      while (at < end && entries[at].reversed.charCodeAt(depth) === child.symbol) at++;
      child.end = at;
      queue.push(child);
    }
    writer.add(symbol, own.length, queue.length - queued);
  }
  return [
    ...writer.sections(SECTION.morphemes),
    section(
      SECTION.entryParadigms,
      Uint16Array.from(ordered, ({ paradigm }) => paradigm),
    ),
    section(
      SECTION.entryCosts,
      Uint8Array.from(ordered, ({ cost }) => cost),
    ),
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
  const entries: Entry[] = [];
  let morphemeCount = 0;
  for (const [key, count] of counts) {
    const morpheme = parseKey(key);
    const category = categories.of(key);
    const before = entries.length;
    for (const spelling of spellingsOf(morpheme)) {
      const reversed = reversedSymbols(spelling.text, alphabet);
      if (reversed === undefined) continue;
      const cost = costByte((count / totals[category]) * Math.exp(-spelling.cost));
      entries.push({ reversed, paradigm: paradigms.number(morpheme.text, category, spelling), cost });
    }
    if (entries.length > before) morphemeCount++;
  }
  const sections = [...trieSections(entries), section(SECTION.paradigms, Uint16Array.from(paradigms.words))];
  return { sections, morphemeCount };
}
