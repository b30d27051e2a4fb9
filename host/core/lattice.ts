import type { Candidate } from "./candidate.js";
import { describeValue, HanpenError } from "./errors.js";
import { distancesToProbabilities, scoresToProbabilities } from "./probabilities.js";

export const MAX_POSITIONS = 100_000;
export const MAX_CANDIDATES = 1000;
/** In UTF-16 units. */
export const MAX_CANDIDATE_LENGTH = 256;

/** A candidate as any recogniser gives it: with a `score` (higher is better) or a `distance` (lower is better). */
export type LatticeCandidate = { text: string; score: number } | { text: string; distance: number };

type RawPositions = readonly (readonly LatticeCandidate[])[];

/** The candidates for each character in turn. A word space is a position whose one candidate is `" "`. */
export type Lattice = RawPositions | { positions: RawPositions };

/** `score` is a probability above 0. `distance` is the recogniser's own figure, if it gave one. */
export interface CheckedCandidate extends Candidate {
  distance?: number;
}

const badLattice = (message: string): HanpenError => new HanpenError("bad-lattice", message);

/** Kana, unified Han, Hangul syllables and ASCII, one at a time: most candidates, and already NFC. */
function isComposed(text: string): boolean {
  const unit = text.charCodeAt(0);
  return text.length === 1 && (unit < 0x80 || (unit >= 0x3000 && unit < 0xd800));
}

function findFault(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return `must be an object with "text" and "score", not ${describeValue(value)}`;
  }
  const { text, score, distance } = value as Record<string, unknown>;
  if (typeof text !== "string") return `"text" must be a string, not ${describeValue(text)}`;
  if (text === "") return `"text" is empty`;
  if (text.length > MAX_CANDIDATE_LENGTH) return `"text" is longer than the limit of ${MAX_CANDIDATE_LENGTH}`;
  if (score === undefined && distance === undefined) return `has neither "score" nor "distance"`;
  if (score !== undefined && !Number.isFinite(score)) return `"score" is not a number: ${describeValue(score)}`;
  if (distance !== undefined && !Number.isFinite(distance)) {
    return `"distance" is not a number: ${describeValue(distance)}`;
  }
  return undefined;
}

/** Copies a position. `score` is NaN where the candidates have only distances. */
function checkPosition(value: unknown, index: number): CheckedCandidate[] {
  const place = `position ${index + 1}`;
  if (!Array.isArray(value)) throw badLattice(`${place}: must be an array of candidates, not ${describeValue(value)}`);
  if (value.length === 0) throw badLattice(`${place} is empty: it needs at least one candidate`);
  if (value.length > MAX_CANDIDATES) {
    throw badLattice(`${place} has ${value.length} candidates; the limit is ${MAX_CANDIDATES}`);
  }
  const candidates: CheckedCandidate[] = [];
  for (let i = 0; i < value.length; i++) {
    let fault = findFault(value[i]);
    if (!fault && (value[i].score === undefined) !== (value[0].score === undefined)) {
      fault = `"score" and "distance" are mixed in one position`;
    }
    if (fault) throw badLattice(`${place}, candidate ${i + 1}: ${fault}`);
    const { text, score = Number.NaN, distance } = value[i];
    const composed = isComposed(text) ? text : text.normalize("NFC");
    candidates.push(distance === undefined ? { text: composed, score } : { text: composed, score, distance });
  }
  return candidates;
}

/** Best first, keeping the better of two candidates with one text. */
function rank(candidates: CheckedCandidate[]): CheckedCandidate[] {
  const inOrder = candidates.every(({ score }, i) => i === 0 || score < candidates[i - 1].score);
  if (!inOrder) candidates.sort((a, b) => b.score - a.score || (a.distance ?? 0) - (b.distance ?? 0));
  return candidates.filter(({ text }, i) => {
    for (let better = 0; better < i; better++) if (candidates[better].text === text) return false;
    return true;
  });
}

/**
 * Validates a {@link Lattice} and returns a copy that every language model can take as its `Positions`. `before` counts
 * the positions of a longer lattice that this one continues.
 */
export function checkLattice(value: unknown, before = 0): CheckedCandidate[][] {
  const raw = Array.isArray(value) ? value : (value as { positions?: unknown } | null | undefined)?.positions;
  if (!Array.isArray(raw)) {
    const found = raw === undefined ? describeValue(value) : `"positions" that is ${describeValue(raw)}`;
    throw badLattice(`a lattice needs a "positions" array, one array of candidates a character; found ${found}`);
  }
  if (raw.length === 0) throw badLattice("the lattice is empty: it has no positions");
  if (before + raw.length > MAX_POSITIONS) {
    const count = before > 0 ? `at least ${before + raw.length}` : raw.length;
    throw badLattice(`the lattice has ${count} positions; the limit is ${MAX_POSITIONS}`);
  }
  const positions = Array.from(raw, (position, i) => checkPosition(position, before + i));
  const byDistance = positions.filter(([first]) => Number.isNaN(first.score));
  scoresToProbabilities(positions.filter(([first]) => !Number.isNaN(first.score)));
  distancesToProbabilities(byDistance);
  return positions.map(rank);
}
