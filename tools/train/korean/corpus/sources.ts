// What the pack learns from, what is held out of it, and the credits that go with it.

import type { Credit } from "../../../../host/core/pack/layout.js";
import { dataLines } from "../../../data/paths.js";
import { readTreebank, sentenceText, type TaggedEojeol } from "./treebank.js";

export const LICENCE = "CC BY-SA 4.0";

export const CREDITS: Credit[] = [
  { source: "KAIST Treebank, Choi et al. 1994; UD conversion by Chun, Han, Hwang and Choi", licence: "CC BY-SA 4.0" },
  {
    source: "UD Korean GSD: McDonald, Nivre, Zeman, Choi, Han, Hwang, Chun",
    licence: 'CC BY-SA 4.0 (annotation; the sentences are offered "as is")',
  },
  { source: "KLUE, Park et al. 2021", licence: "CC BY-SA 4.0" },
  { source: "KorSTS, Ham et al., Kakao Brain", licence: "CC BY-SA 4.0" },
  {
    source: "Basic Korean Dictionary, National Institute of Korean Language; hunspell-dict-ko contributors",
    licence: "CC BY-SA 4.0 (originally CC BY-SA 2.0 KR)",
  },
  { source: "Korean Wikipedia contributors", licence: "CC BY-SA 3.0" },
  { source: "tatoeba.org contributors; manythings.org/anki", licence: "CC BY 2.0 FR" },
  { source: "Mozilla Common Voice contributors", licence: "CC0 1.0" },
  { source: "Chatbot_data_for_Korean, Copyright (c) 2018 Youngsook Song", licence: "MIT" },
  { source: "mecab-ko-dic, Yongwoon Lee and Yungho Yu (Eunjeon project)", licence: "Apache-2.0" },
  { source: "Open Korean Text, Twitter Inc. and contributors", licence: "Apache-2.0" },
];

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
