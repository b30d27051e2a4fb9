// Traditional text that no part of the converter learns from.

import { type Corpus, TRADITIONAL } from "../../data/corpora/corpora.js";

/** A corpus is cut into this many blocks of lines, so that an article's sentences stay together. */
const BLOCKS = 100;

export const HELD_OUT_CORPORA: Record<string, Corpus[]> = {
  Wikipedia: [TRADITIONAL.drcd, TRADITIONAL.wikipedia],
  everyday: [TRADITIONAL.moztw, TRADITIONAL.tatoeba],
};

const isHeldOut = (line: number, lineCount: number): boolean => Math.floor((BLOCKS * line) / lineCount) % 10 === 5;

/** A tenth of a corpus. */
export const testLines = (corpus: Corpus): string[] =>
  corpus.read().filter((_, line, all) => isHeldOut(line, all.length));

export function withoutTestLines(corpus: Corpus): Corpus {
  if (!Object.values(HELD_OUT_CORPORA).flat().includes(corpus)) return corpus;
  return { ...corpus, read: () => corpus.read().filter((_, line, all) => !isHeldOut(line, all.length)) };
}
