import { isHan } from "../words/symbols.js";
import type { Lexicon } from "../words/tables/lexicon.js";

/** A sentence as the model reads it, by UTF-16 unit. Only the windows that were searched are filled in. */
export interface Analysis {
  /** The traditional form. */
  forms: Uint16Array;
  /** 1 where a word begins, and after the last unit. */
  wordStarts: Uint8Array;
}

/** From `start` up to `end`, in UTF-16 units. */
export interface Place {
  start: number;
  end: number;
}

/** In nats: the most that a single character or the regional word costs, whether or not the lexicon has it. */
const RARE_WORD = 14;
/**
 * In nats. A word that is left alone can still be read, and one wrongly replaced cannot, so a near tie leaves it. A
 * part of a longer word needs the larger margin.
 */
const MARGIN = { word: 0.5, part: 3 };

/** Unigram segmentations of an analysis, as a second opinion on the decoder's. Costs are in nats. */
export class Segmentation {
  readonly #lexicon: Lexicon;
  readonly #analysis: Analysis;

  constructor(lexicon: Lexicon, analysis: Analysis) {
    this.#lexicon = lexicon;
    this.#analysis = analysis;
  }

  /**
   * Whether the clause has a regional word: as a word, as a run of whole words, or as a part of a compound. It does
   * not if other words straddle it.
   */
  hasWord(word: Place): boolean {
    const { wordStarts } = this.#analysis;
    const { start, end } = word;
    const holder = { start: wordStarts.lastIndexOf(1, start), end: wordStarts.indexOf(1, end) };
    const isPart = holder.start < start || holder.end > end;
    const isSplit = wordStarts.subarray(start + 1, end).includes(1);
    const isOutside = (from: number, to: number): boolean => to <= start || from >= end;
    const isWord = (from: number, to: number): boolean => from === start && to === end;
    const keptApart = (place: Place): number =>
      this.#cheapest(place, (from, to) => isOutside(from, to) || isWord(from, to), word);
    const isBroken = (from: number, to: number): boolean => from > start || to < end;
    const broken = (place: Place): number => this.#cheapest(place, isBroken);
    // The decoder splits a word that it spells out, so two characters get a second opinion.
    if (isSplit && (isPart || (end - start === 2 && broken(word) < keptApart(word)))) return false;
    // 低级别 is 低 and 级别.
    if (isPart && broken(holder) < keptApart(holder) + MARGIN.part) return false;
    // The character model favours a regional word wherever it is spelled: it segments 微博客户 as 微博客 and 户.
    const around = this.#widen(word, 3);
    const straddled = Math.min(
      this.#cheapest(around, (from, to) => isBroken(from, to) && from !== start),
      this.#cheapest(around, (from, to) => isBroken(from, to) && to !== end),
    );
    const whole = this.#cheapest(around, (from, to) => isOutside(from, to) || (from <= start && to >= end), word);
    return straddled >= whole + MARGIN.word;
  }

  /** The highest cost at which a word that the lexicon lacks would be in the best segmentation, in this place. */
  breakEvenCost(place: Place): number {
    const around = this.#widen(place, 2);
    const before = this.#cheapest({ start: around.start, end: place.start });
    return this.#cheapest(around) - before - this.#cheapest({ start: place.end, end: around.end });
  }

  /** With up to `count` more Han characters on each side. */
  #widen(place: Place, count: number): Place {
    const { forms } = this.#analysis;
    let { start, end } = place;
    while (start > place.start - count && isHan(forms[start - 1])) start--;
    while (end < place.end + count && isHan(forms[end])) end++;
    return { start, end };
  }

  /** The best segmentation of a place into the words that `allows` passes. `known` counts as a word in any case. */
  #cheapest({ start, end }: Place, allows?: (from: number, to: number) => boolean, known?: Place): number {
    const lexicon = this.#lexicon;
    const best = new Array<number>(end - start + 1).fill(Infinity).fill(0, 0, 1);
    for (let from = start; from < end; from++) {
      for (let to = from + 1, branch = 0; to <= end; to++) {
        const node = branch < 0 ? 0 : lexicon.trie.child(branch, this.#analysis.forms[to - 1]);
        branch = node === 0 ? -1 : lexicon.trie.branch(node);
        if (allows && !allows(from, to)) continue;
        const most = to === from + 1 || (from === known?.start && to === known.end) ? RARE_WORD : Infinity;
        const cost = lexicon.isWord(node) ? Math.min(lexicon.cost(node), most) : most;
        best[to - start] = Math.min(best[to - start], best[from - start] + cost);
      }
    }
    return best[end - start];
  }
}
