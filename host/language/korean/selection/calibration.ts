// Other recognisers' scores are not always probabilities, even when they add up like them.

import type { Positions, Reading } from "../../shared/model.js";

/** Mean leads of first candidates over second ones, in nats. */
const LEAD = {
  /** A recogniser that really led by less would be useless, so it is only diffident. */
  least: 0.55,
  /** One that leads by more is either good or overconfident. */
  suspect: 3.5,
  /** What a calibrated recogniser shows when it needs correcting. */
  typical: 2.2,
};
const MAX_POWER = 30;
/** Fewer positions with a choice say too little about the recogniser. */
const LEAST_CONTESTS = 10;
/** The language score of a position of ordinary text. */
const ORDINARY_SCORE = -2.3;

function meanLead(positions: Positions): number {
  const contests = positions.filter(({ length }) => length > 1);
  if (contests.length < LEAST_CONTESTS) return LEAD.typical;
  return contests.reduce((sum, [first, second]) => sum + Math.log(first.score / second.score), 0) / contests.length;
}

/** Raises scores to a power, keeping each position's sum. */
function temper(positions: Positions, power: number): Positions {
  return positions.map((candidates) => {
    const weights = candidates.map(({ score }) => (score / candidates[0].score) ** power);
    const scale = candidates.reduce((sum, { score }) => sum + score, 0) / weights.reduce((sum, weight) => sum + weight);
    return candidates.map(({ text }, i) => ({ text, score: Math.max(weights[i] * scale, Number.MIN_VALUE) }));
  });
}

/** A recogniser that sometimes leaves much of the probability unlisted is not overconfident. */
const admitsDoubt = (positions: Positions): boolean =>
  positions.some((candidates) => candidates.reduce((sum, { score }) => sum + score, 0) < 0.8);

const firstScores = (positions: Positions): number => positions.reduce((sum, [{ score }]) => sum + Math.log(score), 0);

/**
 * Reads a lattice with scores that are too flat spread out. Very sharp scores that give unlikely text are also tried
 * softened, and whichever scale explains the lattice better wins.
 */
export function readCalibrated(positions: Positions, read: (positions: Positions) => Reading[]): Reading[] {
  const lead = meanLead(positions);
  if (lead < LEAD.least) return read(temper(positions, Math.min(LEAD.least / lead, MAX_POWER)));
  const readings = read(positions);
  if (lead < LEAD.suspect || admitsDoubt(positions)) return readings;
  const softened = temper(positions, LEAD.typical / lead);
  if (firstScores(softened) + ORDINARY_SCORE * positions.length < readings[0].logScore) return readings;
  const others = read(softened);
  return others[0].logScore > readings[0].logScore ? others : readings;
}
