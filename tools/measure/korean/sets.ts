import { readBundledPack } from "../../../host/node/packs.js";
import { cachedLater, fingerprint } from "../../data/cache.js";
import { createDistortedReader } from "../../synth/distorted-reader.js";
import { devText, heldOutNews } from "../../train/korean/corpus/sources.js";
import { createDistanceReaders, createRankReader } from "./jamo-reader.js";
import { findDifficulty, RAW_ACCURACY, type Reader, readSentences, recordReadings, type Sample } from "./lattices.js";

export const TEXTS = {
  tuning: () => devText("tuning"),
  unseen: () => devText("unseen"),
  news: heldOutNews,
};
export type TextName = keyof typeof TEXTS;

/** Lattices whose first candidates are right about as often as the paper's. */
export interface LatticeSource {
  title: string;
  samples(text: TextName): Promise<Sample[]>;
}

const SEEDS: Record<TextName, number> = { tuning: 1, unseen: 2, news: 3 };

/** Our recogniser on distorted ink. What it read is cached for as long as the pen pack stays the same. */
export async function penSource(even = false): Promise<LatticeSource> {
  const kind = even ? "even" : "mixed";
  const name = `korean-pen-${kind}-${fingerprint(readBundledPack("pen-ko"))}`;
  const readerAt = (severity: number, seed = 0): Promise<Reader> =>
    createDistortedReader("ko", { severity, seed, even });
  const severity = await cachedLater(`${name}-severity`, () => findDifficulty(TEXTS.tuning(), readerAt, [0.5, 4.5]));
  return {
    title: `pen, ${kind} (${severity.toFixed(2)})`,
    async samples(text) {
      const sentences = TEXTS[text]();
      const readings = await cachedLater(`${name}-${fingerprint(sentences.join("\n"), `${severity}`)}`, async () =>
        recordReadings(sentences, await readerAt(severity, SEEDS[text])),
      );
      let next = 0;
      return readSentences(sentences, () => readings[next++] ?? undefined);
    },
  };
}

export async function distanceSource(): Promise<LatticeSource> {
  const readerAt = createDistanceReaders();
  const noise = await findDifficulty(TEXTS.tuning(), (noise) => readerAt(noise, 0), [0.5, 1.5]);
  return {
    title: "jamo, distances",
    samples: async (text) => readSentences(TEXTS[text](), readerAt(noise, SEEDS[text])),
  };
}

export const rankSource = (): LatticeSource => ({
  title: "jamo, ranks only",
  samples: async (text) => readSentences(TEXTS[text](), createRankReader(RAW_ACCURACY, SEEDS[text])),
});
