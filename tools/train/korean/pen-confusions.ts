import type { Candidate } from "../../../host/core/candidate.js";
import { type Alphabet, FIRST_CHARACTER } from "../../../host/language/korean/tables/alphabet.js";
import { isSyllable } from "../../../host/language/shared/hangul.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { cachedLater, fingerprint } from "../../data/cache.js";
import { createDistortedReader } from "../../synth/distorted-reader.js";

/** A syllable whose first candidate was wrong, and all its wrong candidates. */
export interface Confusion {
  written: string;
  read: Candidate[];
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
  return cachedLater(`korean-confusions-${inputs}`, async () => {
    const read = await createDistortedReader("ko", WRITING);
    return written.flatMap((syllable) => {
      const candidates = read(syllable);
      if (!candidates || candidates[0].text === syllable) return [];
      return { written: syllable, read: candidates.filter(({ text }) => text !== syllable) };
    });
  });
}
