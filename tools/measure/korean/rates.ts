import type { Positions } from "../../../host/language/shared/model.js";
import { isSyllable } from "../../data/shapes/character-sets.js";
import type { Sample } from "./lattices.js";

/** Shares from 0 to 1. Only Hangul syllables, and eojeols that hold one, are counted. */
export interface Rates {
  syllableCount: number;
  /** Of right first candidates, and of syllables that are listed at all. */
  raw: number;
  listed: number;
  /** Of the syllables that are not listed, those that come out right. */
  recovered: number;
  syllables: number;
  eojeols: number;
  /** The paper's equation 10: syllables put right, less those spoiled, over wrong first candidates. */
  correction: number;
  /** Of right first candidates that were changed: all, and those with a score of at least `CONFIDENT`. */
  spoiled: number;
  spoiledConfident: number;
}

export const CONFIDENT = 0.9;

export function measureRates(samples: readonly Sample[], choose: (positions: Positions) => string[]): Rates {
  const n = {
    all: 0,
    raw: 0,
    listed: 0,
    recovered: 0,
    right: 0,
    spoiled: 0,
    sure: 0,
    sureSpoiled: 0,
    eojeols: 0,
    rightEojeols: 0,
  };
  for (const { truth, positions } of samples) {
    const choices = choose(positions);
    truth.forEach((text, i) => {
      if (!isSyllable(text)) return;
      const [first] = positions[i];
      const wasRight = first.text === text;
      const spoiled = wasRight && choices[i] !== text;
      n.all++;
      n.raw += Number(wasRight);
      const listed = positions[i].some((candidate) => candidate.text === text);
      n.listed += Number(listed);
      n.recovered += Number(!listed && choices[i] === text);
      n.right += Number(choices[i] === text);
      n.spoiled += Number(spoiled);
      n.sure += Number(wasRight && first.score >= CONFIDENT);
      n.sureSpoiled += Number(spoiled && first.score >= CONFIDENT);
    });
    const read = choices.join("").split(" ");
    for (const [i, eojeol] of truth.join("").split(" ").entries()) {
      n.eojeols += Number(isSyllable(eojeol));
      n.rightEojeols += Number(isSyllable(eojeol) && read[i] === eojeol);
    }
  }
  return {
    syllableCount: n.all,
    raw: n.raw / n.all,
    listed: n.listed / n.all,
    recovered: n.recovered / (n.all - n.listed),
    syllables: n.right / n.all,
    eojeols: n.rightEojeols / n.eojeols,
    correction: (n.right - n.raw) / (n.all - n.raw),
    spoiled: n.spoiled / n.raw,
    spoiledConfident: n.sureSpoiled / n.sure,
  };
}
