import { Heap } from "../../../../host/language/shared/heap.js";
import type { Thesaurus } from "../../../data/corpora/thesauri.js";
import { type Attributes, averageCompactness, collectAttributes, totalCount } from "./compactness.js";

export interface WordClass {
  /** `择#`, `#择` or `#择#`: the words that begin with, end with or hold a character. */
  name: string;
  attributes: Attributes;
  words: string[];
}

export function classesOf(word: string): string[] {
  const characters = [...word];
  return [`${characters[0]}#`, `#${characters.at(-1)}`, ...new Set(characters.map((character) => `#${character}#`))];
}

/** Takes the most compact class, removes its words from the others, and repeats. Of equals, the larger goes first. */
export function rankClasses(thesaurus: Thesaurus): WordClass[] {
  const members = new Map<string, Set<string>>();
  for (const word of thesaurus.keys()) {
    for (const name of classesOf(word)) members.set(name, (members.get(name) ?? new Set<string>()).add(word));
  }
  const queue = new Heap<{ name: string; compactness: number; size: number }>((a, b) =>
    a.compactness === b.compactness ? a.size > b.size : a.compactness < b.compactness,
  );
  const wordsOf = (name: string): Set<string> => members.get(name) as Set<string>;
  const enqueue = (name: string): void => {
    const words = wordsOf(name);
    if (words.size === 0) return;
    queue.push({ name, compactness: averageCompactness(collectAttributes(words, thesaurus)), size: words.size });
  };
  for (const name of members.keys()) enqueue(name);
  const ranked: WordClass[] = [];
  for (let best = queue.pop(); best; best = queue.pop()) {
    // Classes only shrink, so a different size marks an entry that has been superseded.
    if (wordsOf(best.name).size !== best.size) continue;
    const words = [...wordsOf(best.name)];
    ranked.push({ name: best.name, attributes: collectAttributes(words, thesaurus), words });
    for (const word of words) for (const name of classesOf(word)) wordsOf(name).delete(word);
    for (const name of new Set(words.flatMap(classesOf))) enqueue(name);
  }
  return ranked;
}

/**
 * Gives each word of the large dictionary to its best-ranked class, and rescales each class's counts to its new number
 * of words. A word with no ranked class goes to the class of its last character, which has no attributes.
 */
export function assignDictionary(ranked: readonly WordClass[], dictionary: Iterable<string>): WordClass[] {
  const ranks = new Map(ranked.map(({ name }, rank) => [name, rank]));
  const assigned = new Map<string, string[]>();
  for (const word of dictionary) {
    const names = classesOf(word);
    const rank = Math.min(...names.map((name) => ranks.get(name) ?? Infinity));
    const name = rank === Infinity ? names[1] : ranked[rank].name;
    if (!assigned.has(name)) assigned.set(name, []);
    assigned.get(name)?.push(word);
  }
  return Array.from(assigned, ([name, words]) => {
    const original: Attributes = ranked[ranks.get(name) ?? -1]?.attributes ?? new Map();
    const scale = words.length / totalCount(original);
    return { name, words, attributes: new Map(Array.from(original, ([entry, count]) => [entry, count * scale])) };
  });
}
