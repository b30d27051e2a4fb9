import type { Candidate } from "../../../core/candidate.js";
import type { Settings } from "../settings.js";

/** However flat the scores, no more of a position's candidates than this go on. */
const MAX_KEPT = 40;
/** Added to the first candidate's distance, so that it is never 0. */
const LEAST_DISTANCE = 0.02;

/**
 * The score that a candidate must exceed, by θ1 and θ2. A distance is the negative log of a score, so that one pair
 * of thresholds serves recognisers of every scale.
 */
export function leastScore(first: Candidate, { theta1, theta2 }: Pick<Settings, "theta1" | "theta2">): number {
  return first.score * Math.exp(-Math.min(theta1, theta2 * (LEAST_DISTANCE - Math.log(first.score))));
}

/** Multiplies the scores after a confident first candidate: miscorrecting right text is the worse mistake. */
export const runnerUpDiscount = ({ score }: Candidate, caution: number): number => Math.exp(-caution * score ** 4);

export function restrict(
  candidates: readonly Candidate[],
  settings: Pick<Settings, "theta1" | "theta2" | "caution">,
): Candidate[] {
  const least = leastScore(candidates[0], settings);
  const discount = runnerUpDiscount(candidates[0], settings.caution);
  return candidates
    .filter(({ score }, i) => i === 0 || (i < MAX_KEPT && score > least))
    .map(({ text, score }, i) => ({ text, score: i === 0 ? score : score * discount }));
}
