// Reads a group of strokes as one character, by its shape and its proportions together.

import type { Candidate } from "../core/candidate.js";
import type { RecognizeOptions } from "../pen/options.js";
import type { Recognizer } from "../pen/recognizer.js";
import type { Cut, Geometry, Group } from "./groups.js";
import type { RowStroke } from "./layout.js";
import { Memo } from "./memo.js";
import { misfit, twinsOf } from "./proportions.js";

export interface Glyph {
  /** Unique among one reader's glyphs. */
  id: number;
  /** Indices into the caller's ink, ascending. */
  strokes: number[];
  /** Probabilities, given that the group is a character; best first. */
  candidates: Candidate[];
  /** The recogniser's log odds of its being a character. */
  odds: number;
  /** What its proportions cost its candidates on the whole, in nats. */
  misfit: number;
}

interface Shape {
  strokes: number[];
  candidates: Candidate[];
  /** The log odds of its being a character. */
  odds: number;
  /** The last glyph made from it, and the proportions that it was made with. */
  latest?: Geometry & { vertical: boolean; glyph: Glyph };
}

const CANDIDATES = 10;
const LEAST_ODDS = -20;
/** Stands for strokes that the radical HMMs cannot align with any allowed character. */
const UNREADABLE: Candidate = { text: "\ufffd", score: 1 };
/** A twin that the recogniser did not name starts with this share of the one that it did. */
const TWIN_SHARE = 0.5;
/** Proportions that changed by less than this keep their glyph. */
const GRAIN = 0.02;
const IN_LANGUAGE = /^[\p{L}\p{N}\p{P}]$/u;

const coarse = (value: number): number => Math.round(value / GRAIN) * GRAIN;

export class GlyphReader {
  readonly #pen: Recognizer;
  readonly #options: RecognizeOptions;
  readonly #allows: (text: string) => boolean;
  readonly #shapes = new Memo<number, Shape>();
  #glyphs = 0;

  /** `allows` accepts the characters that may be given: the recogniser's, less any that `options.only` leaves out. */
  constructor(pen: Recognizer, options: RecognizeOptions, allows: (text: string) => boolean) {
    this.#pen = pen;
    this.#options = { ...options, top: CANDIDATES };
    this.#allows = allows;
  }

  read(row: readonly RowStroke[], cuts: readonly Cut[], group: Group, vertical: boolean): Glyph {
    const shape = this.#shapes.get(group.tag, () => {
      const strokes = row
        .slice(cuts[group.from].at, cuts[group.to].at)
        .map(({ stroke }) => stroke)
        .sort((a, b) => a.index - b.index);
      const { candidates, odds } = this.#pen.recognizeWithOdds(
        strokes.map(({ points }) => points),
        this.#options,
      );
      const numbers = strokes.map(({ index }) => index);
      if (candidates.length === 0) return { strokes: numbers, candidates: [UNREADABLE], odds: LEAST_ODDS };
      if (this.#isOwnSymbol(candidates[0])) candidates.length = 1;
      return { strokes: numbers, candidates, odds: Math.max(odds, LEAST_ODDS) };
    });
    const along = coarse(group.along);
    const across = coarse(group.across);
    const offset = coarse(group.offset);
    const { latest } = shape;
    if (latest?.along === along && latest.across === across && latest.offset === offset && latest.vertical === vertical)
      return latest.glyph;
    const glyph = this.#weigh(shape, { along, across, offset }, vertical);
    shape.latest = { along, across, offset, vertical, glyph };
    return glyph;
  }

  age(): void {
    this.#shapes.age();
  }

  /** A symbol that the owner taught is in no language pack, which would overrule it however sure the shape is. */
  #isOwnSymbol({ text, score }: Candidate): boolean {
    return score > 0.5 && !IN_LANGUAGE.test(text) && this.#pen.learned().some((each) => each.text === text);
  }

  #weigh({ strokes, candidates, odds }: Shape, geometry: Geometry, vertical: boolean): Glyph {
    const shapeScores = new Map<string, number>();
    for (const { text, score } of candidates) {
      for (const twin of twinsOf(text, vertical)) {
        if (twin === text || this.#allows(twin))
          shapeScores.set(twin, Math.max(shapeScores.get(twin) ?? 0, twin === text ? score : TWIN_SHARE * score));
      }
    }
    const weighed = Array.from(shapeScores, ([text, score]) => ({
      text,
      score: score * Math.exp(-Math.min(misfit(text, geometry, vertical), 50)) + 1e-200,
    }));
    const total = weighed.reduce((sum, { score }) => sum + score, 0);
    const named = candidates.reduce((sum, { score }) => sum + score, 1e-30);
    const best = weighed.sort((a, b) => b.score - a.score).slice(0, CANDIDATES);
    return {
      id: this.#glyphs++,
      strokes,
      candidates: best.map(({ text, score }) => ({ text, score: Math.max(score / total, 1e-12) })),
      odds,
      misfit: Math.log(named / total),
    };
  }
}
