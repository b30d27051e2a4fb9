import fc from "fast-check";
import { expect, test } from "vitest";
import { openPack } from "../../../../host/core/pack/read.js";
import { openPackedTrie, openWideTrie } from "../../../../host/language/shared/trie.js";
import { CharacterNgrams } from "../../../../host/language/words/tables/character-ngrams.js";
import { openScoring } from "../../../../host/language/words/tables/scoring.js";
import { countNgrams } from "../../../../tools/train/ngrams/counts.js";
import { buildTrie, packedTrieSections, wideTrieSection } from "../../../../tools/train/ngrams/trie.js";
import { clusterByExchange } from "../../../../tools/train/words/training/exchange.js";
import { ALPHABET, NOUNS, texts, toyPack, VERBS, vocabulary } from "./toy-pack.js";

const whole = toyPack();
const wordNumber = (word) => vocabulary.words.findIndex(({ text }) => text === word);

const PACKED = ["KEYS", "BITS", "FANS"];

test.each([
  ["wide", "ab一\uffff", (built) => openWideTrie({ sections: [wideTrieSection("TRIE", built)] }, "TRIE")],
  [
    "packed",
    "\0ab\u07ff",
    (built) => openPackedTrie({ sections: packedTrieSections(PACKED, built, () => 31) }, PACKED),
  ],
])("a %s trie finds exactly the keys that it was written with", (_, symbols, reopen) => {
  const key = fc.string({ unit: fc.constantFrom(...symbols), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.uniqueArray(key, { minLength: 1, maxLength: 150, size: "max" }), key, (keys, other) => {
      const built = buildTrie(keys);
      const trie = reopen(built);
      for (const each of [...keys, other]) expect(built.keyOfNode[trie.find(each)]).toBe(keys.indexOf(each));
    }),
    { numRuns: 40 },
  );
});

test("the corpus is cut into the words that it was made of", () => {
  const lines = Array.from(vocabulary.runs[0].items, (word) => vocabulary.words[word].text).join(" ");
  const sentence = new RegExp(`^ (${NOUNS.join("|")}) (${VERBS.join("|")}) (${NOUNS.join("|")}) 。 ?$`);
  expect(lines.split("\n").filter((line) => !sentence.test(line))).toEqual([""]);
});

test("exchange finds nouns and verbs in the corpus without being told the parts of speech", () => {
  const words = vocabulary.words.map((word) => ({ ...word, tag: Math.min(word.tag, 5) }));
  const groups = clusterByExchange({ ...vocabulary, words }, 8);
  const groupsOf = (list) => new Set(list.map((word) => groups[wordNumber(word)]));
  expect([...groupsOf(NOUNS)].filter((group) => groupsOf(VERBS).has(group))).toEqual([]);
});

test("n-grams are counted as often as the text has them", () => {
  const text = String.fromCharCode(...texts[0].items);
  const levels = countNgrams(texts, 3);
  const spell = (n, ngram) =>
    (n === 0 ? "" : spell(n - 1, levels[n].prefixes[ngram])) + String.fromCharCode(levels[n].symbols[ngram]);
  const counted = Array.from(levels[2].counts, (count, ngram) => [spell(2, ngram), count]);
  expect(counted.length).toBeGreaterThan(50);
  expect(counted).toEqual(counted.map(([ngram]) => [ngram, text.split(ngram).length - 1]));
});

test.each([
  ["whole", whole.length],
  ["pruned", whole.length - 1500],
])("the %s character model fits its size, and is a distribution after every history", (_, maxBytes) => {
  const pack = toyPack(maxBytes + 96);
  expect(pack.length).toBeLessThanOrEqual(maxBytes + 96);
  const model = new CharacterNgrams(openPack(pack));
  let state = model.start;
  for (const character of "大学生喜欢小狗。猫猫学学生见") {
    const costs = [...ALPHABET, "\n"].map((next) => model.step(state, next.charCodeAt(0)));
    const unseen = (20_000 - costs.length) * Math.exp(-model.step(state, 0x9f98));
    const total = costs.reduce((sum, cost) => sum + Math.exp(-cost), unseen);
    // Costs are rounded to a tenth of a nat.
    expect(total).toBeGreaterThan(0.9);
    expect(total).toBeLessThan(1.1);
    model.step(state, character.charCodeAt(0));
    state = model.next;
  }
});

test("the tag trigram gives the toy grammar's probabilities", () => {
  const { words } = openScoring(openPack(whole), "pos-trigram");
  const node = (word) => words.lexicon.trie.find(word);
  const after = (...history) => history.reduce((state, word) => words.next(state, node(word)), words.start);
  const probability = (state, word) => Math.exp(-words.cost(state, node(word)));
  expect(probability(after("猫"), "喜欢")).toBeCloseTo(1 / VERBS.length, 0.6);
  expect(probability(after("猫"), "。")).toBeLessThan(0.02);
  expect(probability(after("猫", "找", "猫"), "。")).toBeGreaterThan(0.6);
});
