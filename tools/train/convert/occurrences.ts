import { buildTrie } from "../ngrams/trie.js";

/** Calls `visit` for every place where a text has one of some distinct words, overlapping or not. */
export function forEachOccurrence(
  words: readonly string[],
  texts: Iterable<string>,
  visit: (word: number, start: number, text: number) => void,
): void {
  const { trie, keyOfNode } = buildTrie(words);
  let index = 0;
  for (const text of texts) {
    for (let start = 0; start < text.length; start++) {
      for (let end = start, branch = 0; branch >= 0 && end < text.length; end++) {
        const node = trie.child(branch, text.charCodeAt(end));
        if (node === 0) break;
        if (keyOfNode[node] >= 0) visit(keyOfNode[node], start, index);
        branch = trie.branch(node);
      }
    }
    index++;
  }
}
