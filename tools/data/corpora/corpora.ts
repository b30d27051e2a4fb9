import type { Credit } from "../../../host/core/pack/layout.js";
import { cached } from "../cache.js";
import { dataLines } from "../paths.js";
import { OPEN_GRAM_CREDIT, sampleOpenGram } from "./open-gram.js";

export interface Corpus {
  credit: Credit;
  read(): string[];
}

/** The columns of each token of an annotated corpus. */
export function tokenRows(path: string): string[][] {
  return dataLines(`text/${path}`).map((line) => line.split("\t"));
}

/** The running text of a file of token rows, a sentence a line. */
export function tokenText(path: string): string[] {
  const text = tokenRows(path).map(([surface]) => surface.trim());
  return text.join("").split(/(?<=。)/);
}

const file = (path: string, source: string, licence: string): Corpus => ({
  credit: { source, licence },
  read: () => dataLines(`text/${path}`),
});

const BY_SA_3 = "CC-BY-SA-3.0";
const BY_SA_4 = "CC-BY-SA-4.0";
const TATOEBA = ["tatoeba.org contributors; manythings.org/anki", "CC-BY-2.0-FR"] as const;
const COMMON_VOICE = ["Mozilla Common Voice contributors", "CC0-1.0"] as const;
const WIKIPEDIA = ["Chinese Wikipedia contributors", BY_SA_3] as const;
const JGLUE = ["JGLUE (JSQuAD, from Wikipedia, and JSTS), Kurihara, Kawahara and Shibata", BY_SA_4] as const;
const OPEN_GRAM_CHARACTERS = 12_000_000;

export const SIMPLIFIED = {
  stories: {
    credit: { source: "CMRC 2017, Cui et al.", licence: BY_SA_4 },
    read: () => dataLines("text/zh-Hans/cmrc2017-segmented.txt.gz").map((line) => line.replaceAll(" ", "")),
  },
  cmrc2018: file("zh-Hans/cmrc2018.txt.gz", "CMRC 2018, Cui et al.; from Wikipedia", BY_SA_4),
  cmrc2019: file("zh-Hans/cmrc2019.txt.gz", "CMRC 2019, Cui et al.", BY_SA_4),
  commonVoice: file("zh-Hans/common-voice.txt.gz", ...COMMON_VOICE),
  crosswoz: file("zh-Hans/crosswoz.txt.gz", "CrossWOZ, Zhu et al., Tsinghua CoAI", "Apache-2.0"),
  abstracts: file("zh-Hans/csl.txt.gz", "CSL, Li et al. 2022", "Apache-2.0"),
  recipes: file("zh-Hans/howtocook.txt.gz", "HowToCook contributors", "Unlicense"),
  kdconv: file("zh-Hans/kdconv.txt.gz", "KdConv, Zhou et al., Tsinghua CoAI", "Apache-2.0"),
  laws: file("zh-Hans/laws.txt.gz", "Laws of the People's Republic of China, collected by LawRefBook", "public domain"),
  tatoeba: file("zh-Hans/tatoeba.txt.gz", ...TATOEBA),
  wikipedia: file("zh-Hans/wikipedia.txt.gz", ...WIKIPEDIA),
  xquad: file("zh-Hans/xquad.txt", "XQuAD, Artetxe, Ruder and Yogatama; from Wikipedia", BY_SA_4),
  openGram: {
    credit: OPEN_GRAM_CREDIT,
    read: () => cached(`open-gram-${OPEN_GRAM_CHARACTERS}`, () => sampleOpenGram(OPEN_GRAM_CHARACTERS)),
  },
} satisfies Record<string, Corpus>;

export const TRADITIONAL = {
  commonVoice: file("zh-Hant/common-voice.txt", ...COMMON_VOICE),
  drcd: file("zh-Hant/drcd.txt.gz", "Delta Reading Comprehension Dataset, Delta Electronics; from Wikipedia", BY_SA_3),
  moztw: file("zh-Hant/moztw.txt.gz", "MozTW CC0 sentence contributors", "CC0-1.0"),
  tatoeba: file("zh-Hant/tatoeba.txt.gz", ...TATOEBA),
  transcripts: file("zh-Hant/transcripts.txt.gz", "Public transcripts of Audrey Tang, archive.tw", "CC0-1.0"),
  wikipedia: file("zh-Hant/wikipedia.txt.gz", ...WIKIPEDIA),
} satisfies Record<string, Corpus>;

export const JAPANESE = {
  commonVoice: file("ja/common-voice.txt.gz", ...COMMON_VOICE),
  jsquad: file("ja/jsquad.txt.gz", ...JGLUE),
  captions: file("ja/jsts.txt.gz", ...JGLUE),
  tanaka: file("ja/tanaka.txt.gz", "Tanaka Corpus, Yasuhito Tanaka; tatoeba.org contributors", "CC-BY-2.0-FR"),
  wikipedia: {
    credit: { source: "Wikipedia Annotated Corpus, Kyoto University; from Wikipedia", licence: BY_SA_4 },
    read: () => tokenText("ja/wikipedia-annotated.tsv.gz"),
  },
} satisfies Record<string, Corpus>;

const HELD_OUT_LINES = 40;
const isHeldOut = (line: number, lineCount: number): boolean => line % Math.ceil(lineCount / HELD_OUT_LINES) === 0;

/** A corpus without the few lines that weights are tuned on. */
export const trainingLines = (corpus: Corpus): string[] =>
  corpus.read().filter((_, line, all) => !isHeldOut(line, all.length));

export const heldOutLines = (corpus: Corpus): string[] =>
  corpus.read().filter((_, line, all) => isHeldOut(line, all.length));
