// How far the language model may overrule a shape: further for hasty ink than the recogniser's scores admit, and
// less far for a character that is plainly written but that the language pack hardly knows.

import type { Candidate } from "../core/candidate.js";
import { clamp, sumOf } from "../core/statistics.js";
import type { LanguageModel } from "../language/shared/model.js";
import type { Glyph } from "./glyphs.js";
import { SCRIPT } from "./kinds.js";
import type { Conventions } from "./typography.js";

/** A glyph as the language model is given it. */
export interface Position {
  candidates: Candidate[];
  /** In nats: what a reading through it gets back. */
  credit: number;
}

/** The recogniser is too sure of hasty Hangul, so its probabilities get a power, which falls to this with its odds. */
const LEAST_POWER = 0.5;
/** What a quick hand's jamo is read as, and what it was: a tick is lost in a join (ㅗ ㅜ ㅚ ㅓ), and a last ㅁ is rounded. */
const RUN_ON_JAMO = ["\u1173\u1169", "\u1173\u116e", "\u1174\u116c", "\u1175\u1165", "\u11bc\u11b7"];
/** The most that such a twin gets of a candidate's probability, and how many candidates have twins. */
const [TWIN_SHARE, TWINNED] = [0.3, 3];
/** In nats: the most that Chinese and Japanese models charge for a first candidate alone. A rare word's costs as much. */
const MOST_COST = 8;
/** Context does not make up for lower odds than these against the first. A few rivals stay anyway, as alternatives. */
const [LEAST_ODDS, LEAST_RIVALS] = [2e-4, 4];
/** In nats: the odds between which the power rises to 1, twins fade, and that limit comes into force. */
const [POWER_ODDS, TWIN_ODDS, LIMIT_ODDS] = [
  [2, 6],
  [2, 8],
  [0, 4],
];

const ramp = (value: number, [from, to]: readonly number[]): number => clamp((value - from) / (to - from), 0, 1);

function twinsOf(text: string): string[] {
  const jamo = text.normalize("NFD");
  const lost = text.length === 1 ? RUN_ON_JAMO.filter(([read]) => jamo.includes(read)) : [];
  return lost.map(([read, written]) => jamo.replace(read, written).normalize("NFC"));
}

export class Calibrator {
  readonly #model: Pick<LanguageModel, "decode">;
  readonly #conventions: Conventions;
  readonly #positions = new WeakMap<Glyph, Position>();

  constructor(model: Pick<LanguageModel, "decode">, conventions: Conventions) {
    this.#model = model;
    this.#conventions = conventions;
  }

  positionOf(glyph: Glyph): Position {
    const { shape, script, candidates } = glyph;
    if (!shape || script !== SCRIPT.native) return { candidates, credit: 0 };
    const position =
      this.#positions.get(glyph) ??
      (this.#conventions.isKorean ? this.#forHangul(candidates, shape.odds) : this.#forHan(candidates, shape.odds));
    this.#positions.set(glyph, position);
    return position;
  }

  #forHangul(candidates: readonly Candidate[], odds: number): Position {
    const power = LEAST_POWER + (1 - LEAST_POWER) * ramp(odds, POWER_ODDS);
    const scores = new Map(candidates.map(({ text, score }) => [text, score ** power]));
    const share = TWIN_SHARE * (1 - ramp(odds, TWIN_ODDS));
    for (const [text, score] of [...scores].slice(0, share > 0 ? TWINNED : 0)) {
      for (const twin of twinsOf(text).filter(this.#conventions.canRead)) {
        scores.set(twin, Math.max(scores.get(twin) ?? 0, share * score));
      }
    }
    const total = sumOf([...scores.values()], Number);
    const own = Array.from(scores, ([text, score]) => ({ text, score: score / total }));
    return { candidates: own.sort((a, b) => b.score - a.score), credit: 0 };
  }

  /** A simplified pack would rather have 雷 than a plain 電. Scores stay probabilities, so it is the rivals that pay. */
  #forHan([first, ...rivals]: readonly Candidate[], odds: number): Position {
    const trust = ramp(odds, LIMIT_ODDS);
    const [alone] = trust > 0 ? this.#model.decode([[{ ...first, score: 1 }]], { top: 1, context: " " }) : [];
    const credit = trust * Math.max(-(alone?.logScore ?? 0) - MOST_COST, 0);
    const discount = Math.exp(-credit);
    const near = rivals.filter(({ score }, i) => i < LEAST_RIVALS || score > LEAST_ODDS * first.score);
    return { candidates: [first, ...near.map(({ text, score }) => ({ text, score: score * discount }))], credit };
  }
}
