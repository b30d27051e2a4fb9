import type { Lexicon } from "../words/tables/lexicon.js";
import type { Replacement } from "./replacement.js";

/** A sentence as the model reads it, by UTF-16 unit. Only the windows that were searched are filled in. */
export interface Analysis {
  /** The traditional form. */
  forms: Uint16Array;
  /** 1 where a word begins, and after the last unit. */
  wordStarts: Uint8Array;
}

/** In nats: the most that a single character or the regional word costs, whether or not the lexicon has it. */
const RARE_WORD = 14;
/** In nats. A word that is left alone can still be read, and one wrongly replaced cannot, so a near tie leaves it. */
const KEEP_MARGIN = 0.5;

/** Whether a span is made of whole words, or lies within one. Otherwise it straddles two. */
export function followsWords({ start, end }: Replacement, wordStarts: Uint8Array): boolean {
  return (wordStarts[start] === 1 && wordStarts[end] === 1) || !wordStarts.subarray(start + 1, end).includes(1);
}

/**
 * Whether a window is made of commoner words if two of them meet inside the span than if one holds it. The decoder's
 * character model favours a regional word wherever it is spelled: it segments 微博客户 as 微博客 and 户.
 */
export function hasLikelierSegmentation(lexicon: Lexicon, window: string, start: number, end: number): boolean {
  const cost = (from: number, to: number): number => {
    const node = lexicon.trie.find(window.slice(from, to));
    const listed = lexicon.isWord(node) ? lexicon.cost(node) : Infinity;
    return to - from === 1 || (from === start && to === end) ? Math.min(listed, RARE_WORD) : listed;
  };
  /** The cheapest segmentation of the window among the words that `allows` passes. */
  const cheapest = (allows: (from: number, to: number) => boolean): number => {
    const best = [0];
    for (let to = 1; to <= window.length; to++) {
      best[to] = Infinity;
      for (let from = 0; from < to; from++) {
        if (allows(from, to)) best[to] = Math.min(best[to], best[from] + cost(from, to));
      }
    }
    return best[window.length];
  };
  const isOutside = (from: number, to: number): boolean => to <= start || from >= end;
  const across = cheapest(
    (from, to) => isOutside(from, to) || (from < start && to < end) || (from > start && to > end),
  );
  return (
    across < Infinity &&
    across < cheapest((from, to) => isOutside(from, to) || (from <= start && to >= end)) + KEEP_MARGIN
  );
}
