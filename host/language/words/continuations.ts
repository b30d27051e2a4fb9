import { CONTEXT_LENGTH } from "./lattice-reader.js";
import { isWordSymbol, symbolOf } from "./symbols.js";
import type { CharacterNgrams } from "./tables/character-ngrams.js";
import type { Lexicon } from "./tables/lexicon.js";

const MAX_LENGTH = 8;
/** A suggestion runs on while one character has over half the probability of coming next. */
const RUN_ON_COST = Math.LN2;

const cheapest = <T extends { cost: number }>(items: T[], count: number): T[] =>
  items.sort((a, b) => a.cost - b.cost).slice(0, count);

/** The characters that the model has seen after a state, from shorter histories only while there are too few. */
function nextCharacters(characters: CharacterNgrams, from: number, count: number): { symbol: number; cost: number }[] {
  const { keys: symbols, firstChild } = characters.trie;
  const found = new Set<number>();
  for (let state = from; found.size < 2 * count; state = characters.backOff(state)) {
    for (let node = firstChild[state]; node < firstChild[state + 1]; node++) {
      if (isWordSymbol(symbols[node])) found.add(symbols[node]);
    }
    if (state === 0) break;
  }
  return cheapest(
    Array.from(found, (symbol) => ({ symbol, cost: characters.step(from, symbol) })),
    count,
  );
}

/** The likeliest next characters after a text, each with whatever is then all but certain. */
export function likelyRuns(characters: CharacterNgrams, context: string, count: number): string[] {
  let start = characters.start;
  for (const unit of context.slice(-CONTEXT_LENGTH).split(""))
    start = characters.advance(start, symbolOf(unit.charCodeAt(0)));
  return nextCharacters(characters, start, count).map(({ symbol }) => {
    const run = [symbol];
    for (let state = characters.advance(start, symbol); state !== 0 && run.length < MAX_LENGTH; ) {
      const [next] = nextCharacters(characters, state, 1);
      if (!next || next.cost > RUN_ON_COST) break;
      run.push(next.symbol);
      state = characters.advance(state, next.symbol);
    }
    return String.fromCharCode(...run);
  });
}

/** The rest of the commonest words that begin with each ending of a text. */
export function wordEndings(lexicon: Lexicon, context: string, count: number): string[] {
  const { trie } = lexicon;
  const collect = (parent: number, text: string, found: { text: string; cost: number }[]): typeof found => {
    const branch = trie.branch(parent);
    if (branch < 0) return found;
    for (let node = trie.firstChild[branch]; node < trie.firstChild[branch + 1]; node++) {
      const longer = text + String.fromCharCode(trie.symbol(node));
      if (lexicon.isWord(node)) found.push({ text: longer, cost: lexicon.cost(node) });
      collect(node, longer, found);
    }
    return found;
  };
  const lengths = Array.from({ length: Math.min(context.length, CONTEXT_LENGTH) }, (_, i) => i + 1);
  const stems = context === "" ? [0] : lengths.map((length) => trie.find(context.slice(-length))).filter(Boolean);
  return stems
    .flatMap((stem) => cheapest(collect(stem, "", []), 2 * count))
    .map(({ text }) => text)
    .filter((text) => isWordSymbol(text.charCodeAt(0)));
}
