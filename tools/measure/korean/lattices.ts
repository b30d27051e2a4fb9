import { checkLattice, type LatticeCandidate } from "../../../host/core/lattice.js";
import type { Positions } from "../../../host/language/shared/model.js";
import { isSyllable } from "../../data/shapes/character-sets.js";

/** A recogniser's candidates for a written syllable, best first; undefined if it cannot read it at all. */
export type Reader = (syllable: string) => LatticeCandidate[] | undefined;

export interface Sample {
  /** The written characters. */
  truth: string[];
  positions: Positions;
}

/** The paper's rate of right first candidates. */
export const RAW_ACCURACY = 0.712;

/** A lattice for each sentence. Only syllables are misread: anything else is one certain candidate. */
export function readSentences(sentences: readonly string[], reader: Reader): Sample[] {
  return sentences.map((sentence) => {
    const truth = [...sentence.normalize("NFC")];
    const read = truth.map((text) => (isSyllable(text) ? reader(text) : undefined));
    const byDistance = read.some((candidates) => candidates && "distance" in candidates[0]);
    const certain = (text: string): LatticeCandidate[] => [byDistance ? { text, distance: 0 } : { text, score: 1 }];
    return { truth, positions: checkLattice(read.map((candidates, i) => candidates ?? certain(truth[i]))) };
  });
}

/** The difficulty, between `low` and `high`, at which first candidates are right `RAW_ACCURACY` of the time. */
export async function findDifficulty(
  sentences: readonly string[],
  createReader: (difficulty: number) => Reader | Promise<Reader>,
  [low, high]: [number, number],
): Promise<number> {
  const syllables = [...sentences.join("")].filter(isSyllable);
  const accuracyAt = async (difficulty: number, stride: number, offset: number): Promise<number> => {
    const reader = await createReader(difficulty);
    const tried = syllables.filter((_, i) => i % stride === offset);
    return tried.filter((text) => (reader(text)?.[0].text ?? text) === text).length / tried.length;
  };
  // Bisection on small samples gets near, and a line through two large ones does the rest.
  for (let round = 0; round < 4; round++) {
    const middle = (low + high) / 2;
    if ((await accuracyAt(middle, 20, round)) > RAW_ACCURACY) low = middle;
    else high = middle;
  }
  const [easy, hard] = [0.9, 1.1].map((factor) => (factor * (low + high)) / 2);
  const [above, below] = [await accuracyAt(easy, 2, 0), await accuracyAt(hard, 2, 1)];
  return easy + ((hard - easy) * (above - RAW_ACCURACY)) / (above - below);
}

/** What `reader` gives for each syllable of the sentences, in the order in which `readSentences` asks. */
export const recordReadings = (sentences: readonly string[], reader: Reader): ReturnType<Reader>[] =>
  [...sentences.join("").normalize("NFC")].filter(isSyllable).map((syllable) => reader(syllable));
