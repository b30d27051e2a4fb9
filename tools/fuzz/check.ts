import assert from "node:assert/strict";
import type fc from "fast-check";
import { HanpenError } from "../../host/core/errors.js";
import type { Candidate } from "../../host/index.js";

// biome-ignore lint/suspicious/noExplicitAny: each property has arguments of its own.
type Property = fc.IRawProperty<any>;

export interface Check {
  name: string;
  /** How many cases `npm test` tries. */
  runs: number;
  property(): Property | Promise<Property>;
}

/** How the attempts of this process have ended. A check whose attempts are all refused tests little. */
export const tally = { answered: 0, refused: 0 };

function answer<T>(result: T): T {
  tally.answered++;
  return result;
}

function refusal(error: unknown): HanpenError {
  if (!(error instanceof HanpenError)) throw error;
  tally.refused++;
  return error;
}

/** The result of some work, or its named error. Any other error is a fault, and is thrown. The runner catches hangs. */
export function attempt<T>(work: () => T): T | HanpenError {
  try {
    return answer(work());
  } catch (error) {
    return refusal(error);
  }
}

export const attemptAsync = <T>(work: () => Promise<T>): Promise<T | HanpenError> => work().then(answer, refusal);

/** Asserts that candidates have different texts, best first, and scores that could be probabilities. */
export function sound<T extends Candidate>(candidates: T[]): T[] {
  const shown = JSON.stringify(candidates.slice(0, 10));
  candidates.forEach(({ text, score }, i) => {
    assert(typeof text === "string" && text !== "", `a candidate has no text: ${shown}`);
    assert(score >= 0 && score <= (candidates[i - 1]?.score ?? 1.0001), `score ${score} is out of place: ${shown}`);
  });
  assert.equal(new Set(candidates.map(({ text }) => text)).size, candidates.length, `a text comes twice: ${shown}`);
  return candidates;
}
