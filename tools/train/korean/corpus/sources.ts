// What the pack learns from, and what is held out of it.

import { dataLines } from "../../../data/paths.js";
import { readTreebank, sentenceText, type TaggedEojeol } from "./treebank.js";

export interface WeightedText {
  lines: string[];
  /** How many times each line counts. News and conversation are scarcer here than in what people write. */
  weight: number;
}

const RAW_TEXT: readonly [file: string, weight: number][] = [
  ["krdict-examples.txt.gz", 1],
  ["wikipedia.txt.gz", 1],
  ["klue.txt.gz", 2],
  ["chatbot.txt.gz", 1],
  ["korsts.txt.gz", 1],
  ["tatoeba.txt.gz", 2],
  ["common-voice.txt", 1],
];

/** KLUE-DP has this many sentences of news, and then reviews. */
const KLUE_NEWS = 1000;
const isHeldOut = (index: number): boolean => index % 3 === 0;

export const heldOutKaist = (): TaggedEojeol[][] => readTreebank("kaist-ud.tsv.gz");
export const heldOutKlue = (): TaggedEojeol[][] => readTreebank("klue-dp.tsv.gz").filter((_, i) => isHeldOut(i));
export const heldOutNews = (): string[] =>
  heldOutKlue()
    .slice(0, Math.floor(KLUE_NEWS / 3))
    .map(sentenceText);

/** The odd lines of dev.txt tune the settings; the even lines are only ever measured. */
export function devText(half: "tuning" | "unseen"): string[] {
  return dataLines("text/ko/dev.txt").filter((_, i) => i % 2 === (half === "tuning" ? 0 : 1));
}

export interface TrainingData {
  treebank: TaggedEojeol[][];
  raw: WeightedText[];
  /** `raw` and the treebank's sentences. */
  text: WeightedText[];
}

export function readTrainingData(): TrainingData {
  const kaist = readTreebank("kaist-rest.tsv.gz");
  const recent = [...readTreebank("gsd.tsv.gz"), ...readTreebank("klue-dp.tsv.gz").filter((_, i) => !isHeldOut(i))];
  const news = new Set(heldOutNews());
  const raw = RAW_TEXT.map(([file, weight]) => ({
    lines: dataLines(`text/ko/${file}`)
      .filter((line) => !news.has(line))
      .map((line) => line.normalize("NFC")),
    weight,
  }));
  const tagged = [
    { lines: kaist.map(sentenceText), weight: 1 },
    { lines: recent.map(sentenceText), weight: 2 },
  ];
  return { treebank: [...kaist, ...recent], raw, text: [...raw, ...tagged] };
}
