import type { Candidate } from "../../../core/candidate.js";
import type { Settings } from "../settings.js";

/** However flat the scores, no more of a position's candidates than this go on. */
const MAX_KEPT = 40;

type Thresholds = Pick<Settings, "theta1" | "theta2" | "leastDistance">;

/**
 * The score that a candidate must exceed, by θ1 and θ2. A distance is the negative log of a score, so that one pair
 * of thresholds serves recognisers of every scale.
 */
export function leastScore(first: Candidate, { theta1, theta2, leastDistance }: Thresholds): number {
  return first.score * Math.exp(-Math.min(theta1, theta2 * (leastDistance - Math.log(first.score))));
}

/** Multiplies the scores after a confident first candidate: miscorrecting right text is the worse mistake. */
export const runnerUpDiscount = ({ score }: Candidate, caution: number): number => Math.exp(-caution * score ** 4);

export function restrict(
  candidates: readonly Candidate[],
  settings: Thresholds & Pick<Settings, "caution">,
): Candidate[] {
  const least = leastScore(candidates[0], settings);
  const discount = runnerUpDiscount(candidates[0], settings.caution);
  return candidates
    .filter(({ score }, i) => i === 0 || (i < MAX_KEPT && score > least))
    .map(({ text, score }, i) => ({ text, score: i === 0 ? score : score * discount }));
}
