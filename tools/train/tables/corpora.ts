import { JAPANESE, TRADITIONAL, textFile } from "../../data/corpora/corpora.js";
import { type CorpusShare, simplifiedTexts, traditionalTexts } from "../words/recipes.js";

function korean(file: string, weight: number): CorpusShare {
  const { source, read } = textFile(`ko/${file}`);
  return { corpus: { source, read: () => read().map((line) => line.normalize("NFC")) }, weight };
}

/** The text that a language's pairs are counted in: only what was written in its own script, which is enough. */
export const PAIR_CORPORA = {
  "zh-Hans": simplifiedTexts(1),
  "zh-Hant": [...traditionalTexts(1), { corpus: TRADITIONAL.transcripts, weight: 0.3 }],
  ja: [
    ...[JAPANESE.commonVoice, JAPANESE.jsquad, JAPANESE.wikipedia, JAPANESE.tanaka].map((corpus) => ({
      corpus,
      weight: 1,
    })),
    { corpus: JAPANESE.captions, weight: 0.25 },
  ],
  ko: [
    korean("krdict-examples.txt.gz", 1),
    korean("wikipedia.txt.gz", 1),
    korean("klue.txt.gz", 2),
    korean("chatbot.txt.gz", 2),
  ],
} satisfies Record<string, CorpusShare[]>;
