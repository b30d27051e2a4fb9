// How readings are scored against the truth. All results are shares from 0 to 1.

import { distance } from "fastest-levenshtein";
import type { Candidate } from "../../host/core/candidate.js";
import { sumOf } from "../../host/core/statistics.js";
import type { LanguageModel } from "../../host/language/shared/model.js";

const comparable = (text: string): string => text.normalize("NFKC").replace(/\s/g, "");

export const characterCount = (truths: readonly string[]): number => comparable(truths.join("")).length;

/** For text that was segmented too: one less the character error rate, after NFKC and without white space. */
export function textAccuracy(readings: readonly string[], truths: readonly string[]): number {
  const errors = truths.map((truth, i) => distance(comparable(readings[i]), comparable(truth)));
  return 1 - sumOf(errors, Number) / characterCount(truths);
}

export interface LabelledLattice {
  /** The right text at each position. */
  label: readonly string[];
  positions: readonly (readonly Candidate[])[];
  /** False where the recogniser lacks the character, which is then given as certain and not counted. */
  read: readonly boolean[];
}

/** A first candidate with at least this probability is confident. */
export const CONFIDENT = 0.9;

export interface Accuracy {
  characters: number;
  raw: number;
  /** How often the right character is a candidate at all. */
  ceiling: number;
  corrected: number;
  /** Of the raw errors, net. */
  removed: number;
  /** Of the characters that were not candidates. */
  recovered: number;
  /** Of the characters that were right and confident, and of all that were right. */
  spoiled: number;
  spoiledOfAll: number;
}

/** For lattices, whose positions are given. `choices` are by default the first candidates. */
export function latticeAccuracy(lattices: readonly LabelledLattice[], choices?: readonly string[][]): Accuracy {
  const outcomes = lattices.flatMap(({ label, positions, read }, lattice) =>
    positions
      .map((candidates, i) => ({
        wasRight: candidates[0].text === label[i],
        isRight: (choices?.[lattice][i] ?? candidates[0].text) === label[i],
        isListed: candidates.some(({ text }) => text === label[i]),
        isConfident: candidates[0].score >= CONFIDENT,
      }))
      .filter((_, i) => read[i]),
  );
  const count = (kind: keyof (typeof outcomes)[0], some = outcomes) => sumOf(some, (each) => Number(each[kind]));
  const spoiled = (some: typeof outcomes) => (some.length - count("isRight", some)) / some.length;
  const right = outcomes.filter(({ wasRight }) => wasRight);
  const unlisted = outcomes.filter(({ isListed }) => !isListed);
  const characters = outcomes.length;
  return {
    characters,
    raw: right.length / characters,
    ceiling: count("isListed") / characters,
    corrected: count("isRight") / characters,
    removed: (count("isRight") - right.length) / (characters - right.length),
    recovered: count("isRight", unlisted) / unlisted.length,
    spoiled: spoiled(right.filter(({ isConfident }) => isConfident)),
    spoiledOfAll: spoiled(right),
  };
}

/** The same for what a model chooses. */
export const measureAccuracy = (
  lattices: readonly LabelledLattice[],
  model?: Pick<LanguageModel, "decode">,
): Accuracy =>
  latticeAccuracy(
    lattices,
    model && lattices.map(({ positions }) => model.decode(positions, { top: 1, context: "" })[0].choices),
  );
