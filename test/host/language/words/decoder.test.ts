import { expect, test } from "vitest";
import { openPack } from "../../../../host/core/pack/read.js";
import { Decoder } from "../../../../host/language/words/search/decoder.js";
import { SymbolLattice } from "../../../../host/language/words/search/symbol-lattice.js";
import { MODEL_NAMES } from "../../../../host/language/words/tables/layout.js";
import { openScoring } from "../../../../host/language/words/tables/scoring.js";
import { Random } from "../../../../tools/common/random.js";
import { ALPHABET, toyPack } from "../../../tools/train/words/toy-pack.js";

const pack = openPack(toyPack());

/** The least cost of a text over every way to cut it into known and unknown words. */
function textCost({ words, characters, weights }, text) {
  let state = characters?.start;
  const spelling = [...text].map((character) => {
    const cost = characters?.step(state, character.charCodeAt(0)) ?? 0;
    state = characters?.next;
    return cost;
  });
  const spelled = (from, to) => spelling.slice(from, to).reduce((sum, cost) => sum + cost, 0);
  const rest = (from, wordState) => {
    if (from === text.length || !words) return 0;
    const costs = [];
    for (let to = from + 1; to <= text.length; to++) {
      const node = words.lexicon.trie.find(text.slice(from, to));
      const isUnfinished = to === text.length && words.lexicon.trie.branch(node) > 0;
      if (words.lexicon.isWord(node) || (to === from + 1 && !characters)) {
        const word = words.lexicon.isWord(node) ? node : 0;
        costs.push(words.cost(wordState, word) + rest(to, words.next(wordState, word)));
      }
      if (characters && (to === from + 1 || isUnfinished)) {
        const penalty = isUnfinished || wordState === 0 ? weights.unknownCharacter : weights.unknownWord;
        costs.push(penalty + spelled(from, to) + rest(to, 0));
      }
    }
    return Math.min(...costs);
  };
  return weights.character * spelled(0, text.length) + weights.word * rest(0, words?.start);
}

test.each(MODEL_NAMES)("%s finds the same best paths as trying every one", (name) => {
  const scoring = openScoring(pack, name);
  const decoder = new Decoder(scoring);
  const lattice = new SymbolLattice();
  const random = new Random(2);
  for (const label of ["大学生喜欢", "猫学学生。", "老师看见小", "小狗找大学", "学"]) {
    lattice.clear(true);
    let all = [{ text: "", cost: 0 }];
    for (const right of label) {
      const others = random.shuffled([...ALPHABET, "龘"].filter((each) => each !== right));
      const entries = [right, ...others.slice(0, 2)].map((text) => ({ text, cost: random.between(0, 3) }));
      for (const { text, cost } of entries) lattice.add(text.charCodeAt(0), cost);
      lattice.closePosition();
      all = all.flatMap((path) =>
        entries.map(({ text, cost }) => ({ text: path.text + text, cost: path.cost + cost })),
      );
    }
    const expected = all.map(({ text, cost }) => ({ text, cost: cost + textCost(scoring, text) }));
    expected.sort((a, b) => a.cost - b.cost);
    for (const top of [1, 8]) {
      const found = decoder.search(lattice, top).map(({ entries, cost }) => ({
        text: String.fromCharCode(...entries.map((entry) => lattice.symbols[entry])),
        cost: expect.closeTo(cost, 6),
      }));
      expect(expected.slice(0, top)).toEqual(found);
    }
  }
});
