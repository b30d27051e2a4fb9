import type { Candidate } from "../../core/candidate.js";
import { badOption, checkTop, HanpenError } from "../../core/errors.js";
import type { Reading } from "./model.js";

export const MAX_TOP = 1000;
/** Bounds the time and memory of a search for several readings of a long lattice. */
export const MAX_TOP_TIMES_POSITIONS = 1_000_000;

/** Checks a `top` option for a lattice of some length. */
export function checkReadingCount(top: unknown, positionCount = 1): number {
  const count = checkTop(top);
  if (count > MAX_TOP) throw badOption(`top is ${count}; the limit is ${MAX_TOP}`);
  if (count * positionCount <= MAX_TOP_TIMES_POSITIONS) return count;
  const cause = `${count} readings of ${positionCount} positions`;
  throw new HanpenError("bad-lattice", `${cause} exceed the limit of ${MAX_TOP_TIMES_POSITIONS} positions in all`);
}

/** Each text with its share of the probability of all the readings, best first. */
export function toCandidates(readings: readonly Reading[]): Candidate[] {
  const weights = readings.map(({ logScore }) => Math.exp(logScore - readings[0].logScore));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const scores = new Map<string, number>();
  readings.forEach(({ choices }, i) => {
    const text = choices.join("");
    scores.set(text, (scores.get(text) ?? 0) + weights[i] / total);
  });
  return Array.from(scores, ([text, score]) => ({ text, score })).sort((a, b) => b.score - a.score);
}
