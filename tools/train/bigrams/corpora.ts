import type { Language } from "../../../host/core/tags.js";
import { JAPANESE, TRADITIONAL } from "../../data/corpora/corpora.js";
import { dataLines } from "../../data/paths.js";
import { CREDITS } from "../korean/corpus/sources.js";
import { type CorpusShare, simplifiedTexts, traditionalTexts } from "../words/recipes.js";

/** `credited` starts the source's line in the credits of the Korean text pack. */
function korean(file: string, credited: string, weight: number): CorpusShare {
  const credit = CREDITS.find(({ source }) => source.startsWith(credited));
  if (!credit) throw new Error(`no credit starts with ${credited}`);
  return { corpus: { credit, read: () => dataLines(`text/ko/${file}`).map((line) => line.normalize("NFC")) }, weight };
}

const NATIONAL = {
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
    korean("krdict-examples.txt.gz", "Basic Korean Dictionary", 1),
    korean("wikipedia.txt.gz", "Korean Wikipedia", 1),
    korean("klue.txt.gz", "KLUE", 2),
    korean("chatbot.txt.gz", "Chatbot", 2),
  ],
};

/** The text that a language's bigrams are counted in: only what was written in its own script, which is enough. */
export const bigramCorpora = (language: Language): CorpusShare[] =>
  language === "han" ? [...NATIONAL["zh-Hans"], ...NATIONAL["zh-Hant"], ...NATIONAL.ja] : NATIONAL[language];
