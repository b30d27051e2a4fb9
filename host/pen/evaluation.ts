import type { Candidate } from "../core/candidate.js";

export interface Confusion {
  label: string;
  /** The first candidate; empty if there was none. */
  readAs: string;
  count: number;
}

export interface Accuracy {
  /** Samples whose label the pack holds. The percentages are of these. */
  samples: number;
  /** Samples left out because the pack lacks their label. */
  lacking: number;
  top1: number;
  top10: number;
  confusions: Confusion[];
}

const CONFUSIONS_SHOWN = 10;

/** Counts how often the candidates hold the label. */
export class Evaluation {
  readonly #held: Set<string>;
  readonly #confusions = new Map<string, Confusion>();
  #samples = 0;
  #lacking = 0;
  #first = 0;
  #withinTen = 0;

  constructor(characters: Iterable<string>) {
    this.#held = new Set(characters);
  }

  add(label: string, candidates: readonly Candidate[]): void {
    if (!this.#held.has(label)) {
      this.#lacking++;
      return;
    }
    const place = candidates.findIndex(({ text }) => text === label);
    this.#samples++;
    if (place >= 0 && place < 10) this.#withinTen++;
    if (place === 0) {
      this.#first++;
      return;
    }
    const readAs = candidates[0]?.text ?? "";
    const count = (this.#confusions.get(label + readAs)?.count ?? 0) + 1;
    this.#confusions.set(label + readAs, { label, readAs, count });
  }

  result(): Accuracy {
    const percent = (count: number): number => (100 * count) / Math.max(this.#samples, 1);
    const confusions = [...this.#confusions.values()].sort((a, b) => b.count - a.count).slice(0, CONFUSIONS_SHOWN);
    return {
      samples: this.#samples,
      lacking: this.#lacking,
      top1: percent(this.#first),
      top10: percent(this.#withinTen),
      confusions,
    };
  }
}
