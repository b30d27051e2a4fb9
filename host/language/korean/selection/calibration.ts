// Other recognisers' scores are not always probabilities, even when they add up like them.

import type { Positions, Reading } from "../../shared/model.js";

/** Mean margins of first candidates over second ones, in nats. */
const MARGIN = {
  /** A recogniser that really had a smaller margin would be useless, so it is only underconfident. */
  least: 0.55,
  /** One with a larger margin is either good or overconfident. */
  suspect: 3.5,
  /** What a calibrated recogniser shows when it needs correcting. */
  typical: 2.2,
};
const MAX_POWER = 30;
/** Fewer positions with a choice say too little about the recogniser. */
const LEAST_AMBIGUOUS = 10;
/** The language score of a position of ordinary text. */
const ORDINARY_SCORE = -2.3;

function meanMargin(positions: Positions): number {
  const ambiguous = positions.filter(({ length }) => length > 1);
  if (ambiguous.length < LEAST_AMBIGUOUS) return MARGIN.typical;
  return ambiguous.reduce((sum, [first, second]) => sum + Math.log(first.score / second.score), 0) / ambiguous.length;
}

/** Temperature scaling: raises scores to a power, keeping each position's sum. */
function temper(positions: Positions, power: number): Positions {
  return positions.map((candidates) => {
    const weights = candidates.map(({ score }) => (score / candidates[0].score) ** power);
    const scale = candidates.reduce((sum, { score }) => sum + score, 0) / weights.reduce((sum, weight) => sum + weight);
    return candidates.map(({ text }, i) => ({ text, score: Math.max(weights[i] * scale, Number.MIN_VALUE) }));
  });
}

/** A recogniser that sometimes leaves much of the probability unlisted is not overconfident. */
const leavesMassUnlisted = (positions: Positions): boolean =>
  positions.some((candidates) => candidates.reduce((sum, { score }) => sum + score, 0) < 0.8);

const firstScores = (positions: Positions): number => positions.reduce((sum, [{ score }]) => sum + Math.log(score), 0);

/**
 * Reads a lattice with scores that are too flat spread out. Very sharp scores that give unlikely text are also tried
 * softened, and whichever scale explains the lattice better wins.
 */
export function readCalibrated(positions: Positions, read: (positions: Positions) => Reading[]): Reading[] {
  const margin = meanMargin(positions);
  if (margin < MARGIN.least) return read(temper(positions, Math.min(MARGIN.least / margin, MAX_POWER)));
  const readings = read(positions);
  if (margin < MARGIN.suspect || leavesMassUnlisted(positions)) return readings;
  const softened = temper(positions, MARGIN.typical / margin);
  if (firstScores(softened) + ORDINARY_SCORE * positions.length < readings[0].logScore) return readings;
  const others = read(softened);
  return others[0].logScore > readings[0].logScore ? others : readings;
}
