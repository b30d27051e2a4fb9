import type { Candidate } from "./candidate.js";

type Position = (Candidate & { distance?: number })[];

/** A candidate scored 0 keeps this much, so that every path has a finite log score. */
const FLOOR = 1e-12;
/** Room for rounded probabilities to add up to a little over 1. */
const MAX_SUM = 1.06;
/** The mean lead, in nats, of the first candidate over the second when a calibrated recogniser needs correcting. */
const TYPICAL_LEAD = 2.5;

/**
 * The difference in merit that is worth one nat, for a recogniser of unknown scale: mostly from the mean lead of
 * first candidates, and from the size of the figures when there are too few positions to trust that mean.
 */
function estimateUnit(merits: readonly number[][]): number {
  const contests = merits.filter((row) => row.length > 1).map((row) => [...row].sort((a, b) => b - a));
  const count = contests.length;
  const lead = contests.reduce((sum, [first, second]) => sum + (first - second) / count, 0);
  const size = contests.reduce((sum, [first]) => sum + Math.abs(first) / count, 0);
  const unit = (lead / TYPICAL_LEAD) * (count / (count + 1)) + Math.min(0.3 * size, 10 * lead) / (count + 1);
  return unit > 0 && Number.isFinite(unit) ? unit : 1;
}

/** Sets each score to a softmax of `merits`, where higher is better on any scale. */
function applySoftmax(positions: readonly Position[], merits: readonly number[][]): void {
  const unit = estimateUnit(merits);
  positions.forEach((position, at) => {
    const best = Math.max(...merits[at]);
    const weights = merits[at].map((merit) => Math.exp((merit - best) / unit));
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let i = 0; i < position.length; i++) position[i].score = Math.max(weights[i] / total, FLOOR);
  });
}

/** Probabilities as they stand, percentages, and natural logs of probabilities. */
const KNOWN_SCALES: readonly ((score: number) => number)[] = [(score) => score, (score) => score / 100, Math.exp];

function fitsScale(position: Position, toProbability: (score: number) => number): boolean {
  let sum = 0;
  for (const { score } of position) {
    const probability = toProbability(score);
    if (probability < 0) return false;
    sum += probability;
  }
  return sum <= MAX_SUM;
}

/** Rewrites scores in place. One scale is chosen for the whole lattice, by its positions that offer a choice. */
export function scoresToProbabilities(positions: readonly Position[]): void {
  const contested = positions.filter((position) => position.length > 1);
  const scale = KNOWN_SCALES.find(
    (known, i) =>
      contested.every((position) => fitsScale(position, known)) &&
      // Figures that are merely small fit the other scales too, but then no candidate is likely.
      (i === 0 || contested.some((position) => position.some(({ score }) => known(score) > 0.2))),
  );
  if (!scale) {
    const merits = positions.map((position) => position.map(({ score }) => score));
    applySoftmax(positions, merits);
    return;
  }
  for (const position of positions) {
    const fits = position.length > 1 || fitsScale(position, scale);
    for (const candidate of position) candidate.score = fits ? Math.min(Math.max(scale(candidate.score), FLOOR), 1) : 1;
  }
}

/** Gives each candidate a `score` from its `distance`, in place. */
export function distancesToProbabilities(positions: readonly Position[]): void {
  const merits = positions.map((position) => position.map(({ distance = 0 }) => -distance));
  applySoftmax(positions, merits);
}
