import { cached } from "../cache.js";
import { type Source, sourceNamed, sourceOfFile } from "../manifest.js";
import { dataLines } from "../paths.js";
import { sampleOpenGram } from "./open-gram.js";

export interface Corpus {
  source: Source;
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

/** A corpus by its path under text/. `read` gives its running text, where that is not simply its lines. */
export const textFile = (path: string, read = (_path: string) => dataLines(`text/${path}`)): Corpus => ({
  source: sourceOfFile(`text/${path}`),
  read: () => read(path),
});

const withoutSpaces = (path: string): string[] => dataLines(`text/${path}`).map((line) => line.replaceAll(" ", ""));

const OPEN_GRAM_CHARACTERS = 12_000_000;

export const SIMPLIFIED = {
  stories: textFile("zh-Hans/cmrc2017-segmented.txt.gz", withoutSpaces),
  cmrc2018: textFile("zh-Hans/cmrc2018.txt.gz"),
  cmrc2019: textFile("zh-Hans/cmrc2019.txt.gz"),
  commonVoice: textFile("zh-Hans/common-voice.txt.gz"),
  crosswoz: textFile("zh-Hans/crosswoz.txt.gz"),
  abstracts: textFile("zh-Hans/csl.txt.gz"),
  recipes: textFile("zh-Hans/howtocook.txt.gz"),
  kdconv: textFile("zh-Hans/kdconv.txt.gz"),
  laws: textFile("zh-Hans/laws.txt.gz"),
  tatoeba: textFile("zh-Hans/tatoeba.txt.gz"),
  wikipedia: textFile("zh-Hans/wikipedia.txt.gz"),
  xquad: textFile("zh-Hans/xquad.txt"),
  openGram: {
    source: sourceNamed("open-gram"),
    read: () => cached(`open-gram-${OPEN_GRAM_CHARACTERS}`, () => sampleOpenGram(OPEN_GRAM_CHARACTERS)),
  },
} satisfies Record<string, Corpus>;

export const TRADITIONAL = {
  commonVoice: textFile("zh-Hant/common-voice.txt"),
  drcd: textFile("zh-Hant/drcd.txt.gz"),
  moztw: textFile("zh-Hant/moztw.txt.gz"),
  tatoeba: textFile("zh-Hant/tatoeba.txt.gz"),
  transcripts: textFile("zh-Hant/transcripts.txt.gz"),
  wikipedia: textFile("zh-Hant/wikipedia.txt.gz"),
} satisfies Record<string, Corpus>;

export const JAPANESE = {
  commonVoice: textFile("ja/common-voice.txt.gz"),
  jsquad: textFile("ja/jsquad.txt.gz"),
  captions: textFile("ja/jsts.txt.gz"),
  tanaka: textFile("ja/tanaka.txt.gz"),
  wikipedia: textFile("ja/wikipedia-annotated.tsv.gz", tokenText),
} satisfies Record<string, Corpus>;

const HELD_OUT_LINES = 40;
const isHeldOut = (line: number, lineCount: number): boolean => line % Math.ceil(lineCount / HELD_OUT_LINES) === 0;

/** A corpus without the few lines that weights are tuned on. */
export const trainingLines = (corpus: Corpus): string[] =>
  corpus.read().filter((_, line, all) => !isHeldOut(line, all.length));

export const heldOutLines = (corpus: Corpus): string[] =>
  corpus.read().filter((_, line, all) => isHeldOut(line, all.length));
