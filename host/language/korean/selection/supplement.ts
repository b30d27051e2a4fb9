import type { Candidate } from "../../../core/candidate.js";
import type { CheckedCandidate } from "../../../core/lattice.js";
import type { Settings } from "../settings.js";
import type { SimilarSyllables } from "../tables/similar-syllables.js";
import { leastScore, runnerUpDiscount } from "./restrict.js";

/** Scores made from distances add up to 1, which hides this much chance that a lone candidate is wrong. */
const HIDDEN_ERROR = 0.03;
/** A recogniser that lists ten candidates is wrong altogether about this much more often than its scores admit. */
const ABSENCE_WEIGHT = 2.5;
/** The most that a syllable can score for similarity alone, against the first candidate. */
const MOST_AGAINST_FIRST = 0.5;

/** The chance that what was written is not among the candidates: none, for a lone candidate with a score of 1. */
function chanceOfAbsence(candidates: readonly CheckedCandidate[], share: number): number {
  const [{ score, distance }] = candidates;
  // A number, a Latin letter or a mark is never taken for a syllable that nothing in the list hints at.
  const hint = candidates.length > 1 ? /^[가-힣ㄱ-ㅣ]/ : /^[가-힣]/;
  if (!candidates.some(({ text }) => hint.test(text))) return 0;
  const listed = candidates.reduce((sum, candidate) => sum + candidate.score, 0);
  return Math.max(1 - listed, 0) + share * (1 - score) + (distance ? HIDDEN_ERROR / candidates.length ** 2 : 0);
}

/** What the similar-syllable table makes of one position. It is valid until the next one is made. */
export class Supplement {
  /** No syllable's log score is higher. -Infinity if none can pass the thresholds. */
  readonly highest: number;
  readonly #absence: number;
  readonly #floor: number;
  readonly #ceiling: number;

  constructor(
    candidates: readonly Candidate[],
    private readonly similar: SimilarSyllables,
    settings: Settings,
  ) {
    const weight =
      ABSENCE_WEIGHT ** Math.min(candidates.length / 10, 1) * runnerUpDiscount(candidates[0], settings.caution);
    this.#absence = Math.log(weight * chanceOfAbsence(candidates, settings.supplement));
    this.#floor = Math.log(leastScore(candidates[0], settings));
    this.#ceiling = Math.log(MOST_AGAINST_FIRST * candidates[0].score);
    const highest =
      this.#absence > this.#floor ? Math.min(this.#absence + similar.condition(candidates), this.#ceiling) : -Infinity;
    this.highest = highest > this.#floor ? highest : -Infinity;
  }

  /** The log score of a syllable for its similarity to the candidates, or -Infinity if it is too far behind. */
  logScore(symbol: number): number {
    if (this.highest === -Infinity) return -Infinity;
    const logScore = Math.min(this.#absence + this.similar.logShare(symbol), this.#ceiling);
    return logScore > this.#floor ? logScore : -Infinity;
  }
}
