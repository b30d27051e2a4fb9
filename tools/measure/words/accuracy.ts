import type { Candidate } from "../../../host/core/candidate.js";
import type { LanguageModel } from "../../../host/language/shared/model.js";

export interface LabelledLattice {
  /** The right text at each position. */
  label: string[];
  positions: Candidate[][];
  /** False where the recogniser lacks the character, which is then given as certain and not counted. */
  read: boolean[];
}

/** A first candidate with at least this probability is confident. */
export const CONFIDENT = 0.9;

/** All are fractions of 1. */
export interface Accuracy {
  raw: number;
  /** How often the right character is a candidate at all. */
  ceiling: number;
  corrected: number;
  /** Of the raw errors, net. */
  removed: number;
  /** Of the characters that were right and confident. */
  spoiled: number;
  characters: number;
}

export function measureAccuracy(lattices: readonly LabelledLattice[], model?: Pick<LanguageModel, "decode">): Accuracy {
  let [characters, raw, ceiling, corrected, confident, spoiled] = [0, 0, 0, 0, 0, 0];
  for (const { label, positions, read } of lattices) {
    const choices = model?.decode(positions, { top: 1, context: "" })[0].choices;
    positions.forEach((candidates, i) => {
      if (!read[i]) return;
      const wasRight = candidates[0].text === label[i];
      const isRight = choices ? choices[i] === label[i] : wasRight;
      characters++;
      if (wasRight) raw++;
      if (isRight) corrected++;
      if (candidates.some(({ text }) => text === label[i])) ceiling++;
      if (!wasRight || candidates[0].score < CONFIDENT) return;
      confident++;
      if (!isRight) spoiled++;
    });
  }
  return {
    raw: raw / characters,
    ceiling: ceiling / characters,
    corrected: corrected / characters,
    removed: (corrected - raw) / (characters - raw),
    spoiled: spoiled / confident,
    characters,
  };
}
