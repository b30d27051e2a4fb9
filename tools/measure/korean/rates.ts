import type { Positions } from "../../../host/language/shared/model.js";
import { latticeAccuracy } from "../../common/accuracy.js";
import { isSyllable } from "../../data/shapes/character-sets.js";
import type { Sample } from "./lattices.js";

/** Shares from 0 to 1. Only Hangul syllables, and eojeols that hold one, are counted. */
export interface Rates {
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

export function measureRates(samples: readonly Sample[], choose: (positions: Positions) => string[]): Rates {
  const choices = samples.map(({ positions }) => choose(positions));
  const lattices = samples.map(({ truth, positions }) => ({ label: truth, positions, read: truth.map(isSyllable) }));
  const { raw, ceiling, recovered, corrected, removed, spoiled, spoiledOfAll } = latticeAccuracy(lattices, choices);
  const eojeols = samples.flatMap(({ truth }, sample) => {
    const read = choices[sample].join("").split(" ");
    return truth
      .join("")
      .split(" ")
      .flatMap((eojeol, i) => (isSyllable(eojeol) ? [read[i] === eojeol] : []));
  });
  return {
    raw,
    listed: ceiling,
    recovered,
    syllables: corrected,
    eojeols: eojeols.filter(Boolean).length / eojeols.length,
    correction: removed,
    spoiled: spoiledOfAll,
    spoiledConfident: spoiled,
  };
}
