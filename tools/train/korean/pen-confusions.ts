import type { Candidate } from "../../../host/core/candidate.js";
import type { Settings } from "../../../host/language/korean/settings.js";
import { type Alphabet, FIRST_CHARACTER } from "../../../host/language/korean/tables/alphabet.js";
import { isSyllable } from "../../../host/language/shared/hangul.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { cachedLater, fingerprint } from "../../data/cache.js";
import { createDistortedReader } from "../../synth/distorted-reader.js";

/** A syllable whose first candidate was wrong, and all its wrong candidates. */
export interface Confusion {
  written: string;
  read: Candidate[];
  /** The score of the written syllable, if it was listed. */
  score?: number;
}

/** Hard enough that about half of the ink is misread. The seed is one that no measurement uses. */
const WRITING = { severity: 2.1, seed: 1000 };
const SAMPLES = 24_000;

/** Our recogniser's misreadings of distorted ink. Common syllables are written more often, and rare ones too. */
export function penConfusions(alphabet: Alphabet, frequency: Float64Array): Promise<Confusion[]> {
  const syllables = Array.from(alphabet.codes).flatMap((code, i) =>
    isSyllable(code) ? { text: String.fromCharCode(code), weight: Math.sqrt(frequency[FIRST_CHARACTER + i]) } : [],
  );
  const total = syllables.reduce((sum, { weight }) => sum + weight, 0);
  const written = syllables.flatMap(({ text, weight }) =>
    Array<string>(Math.round((SAMPLES * weight) / total)).fill(text),
  );
  const inputs = fingerprint(readBundledPack("pen-ko"), written.join(""), JSON.stringify(WRITING));
  return cachedLater(`korean-misreadings-${inputs}`, async () => {
    const read = await createDistortedReader("ko", WRITING);
    return written.flatMap((syllable) => {
      const candidates = read(syllable);
      if (!candidates || candidates[0].text === syllable) return [];
      const score = candidates.find(({ text }) => text === syllable)?.score;
      return { written: syllable, read: candidates.filter(({ text }) => text !== syllable), score };
    });
  });
}

/** The share of all written syllables that θ2 may cut from their lists. */
const THETA2_LOSS = 0.001;
/** In nats. With it, as on the paper's device, even a perfect match is at some distance. */
const LEAST_DISTANCE = 1;

/** The tightest θ2, in tenths, by which the paper's equation 8 keeps the written syllable in all but that share. */
export function fitTheta2(
  confusions: readonly Confusion[],
  sampleCount = SAMPLES,
): Pick<Settings, "theta2" | "leastDistance"> {
  const ratios = confusions.flatMap(({ read: [first], score }) =>
    score ? Math.log(first.score / score) / (LEAST_DISTANCE - Math.log(first.score)) : [],
  );
  const kept = ratios.sort((a, b) => b - a)[Math.floor(THETA2_LOSS * sampleCount)] ?? 0;
  return { theta2: Math.floor(10 * kept + 1) / 10, leastDistance: LEAST_DISTANCE };
}
