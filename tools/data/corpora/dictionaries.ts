import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileLines, ROOT } from "../paths.js";
import { tokenRows } from "./corpora.js";
import { debianFile } from "./debian-file.js";
import type { DictionaryEntry } from "./open-gram.js";
import type { ScriptConversion } from "./scripts.js";

export type Entries = Map<string, DictionaryEntry>;

/** Sums repeated words, each of which takes the part of speech of its commonest row. */
function tally(rows: Iterable<readonly [text: string, frequency: number, partOfSpeech?: string]>): Entries {
  const entries = new Map<string, DictionaryEntry & { most: number }>();
  for (const [text, frequency, partOfSpeech] of rows) {
    const entry = entries.get(text) ?? { frequency: 0, partOfSpeech, most: 0 };
    entry.frequency += frequency;
    if (frequency > entry.most) Object.assign(entry, { partOfSpeech, most: frequency });
    entries.set(text, entry);
  }
  return entries;
}

export function convertEntries(entries: Entries, convert: ScriptConversion): Entries {
  const texts = convert([...entries.keys()].join("\n")).split("\n");
  return tally(Array.from(entries.values(), ({ frequency, partOfSpeech }, i) => [texts[i], frequency, partOfSpeech]));
}

/** Simplified Chinese, with frequencies largely from news. */
export function jiebaWords(): Entries {
  const rows = fileLines(join(ROOT, "node_modules/@node-rs/jieba/dict.txt")).map((line) => line.split(" "));
  return tally(rows.map(([text, frequency, partOfSpeech]) => [text, Number(frequency), partOfSpeech]));
}

/** Traditional Chinese, in OpenCC's standard forms rather than Taiwan's. */
export function essayWords(): Entries {
  const rows = fileLines(debianFile("rime-essay", "essay.txt")).map((line) => line.split("\t"));
  return tally(rows.map(([text, frequency]) => [text, Number(frequency) + 1]));
}

export function annotatedJapaneseWords(): Entries {
  const counts = new Map<string, number>();
  for (const [surface, , , partOfSpeech] of tokenRows("ja/wikipedia-annotated.tsv.gz")) {
    // Inflected forms that end alike are followed alike.
    const key = `${surface}\t${partOfSpeech === "動詞" ? verbTag(surface) : partOfSpeech}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return tally(Array.from(counts, ([key, count]) => [key.split("\t")[0], count, key.split("\t")[1]]));
}

function verbTag(form: string): string {
  if (/[てで]$/.test(form)) return "動詞-テ形";
  if (/[うくぐすつぬぶむるただ]$/.test(form)) return "動詞-終止形";
  return /[わかがさなばまら]$/.test(form) ? "動詞-未然形" : "動詞-連用形";
}

/** NAIST's open classes: the corpus's name for each, and a rough share of running text, as its costs are within a class. */
const NAIST_CLASSES: Record<string, [partOfSpeech: string, share: number]> = {
  "名詞 一般": ["名詞-普通名詞", 0.16],
  "名詞 サ変接続": ["名詞-サ変名詞", 0.08],
  "名詞 形容動詞語幹": ["形容詞-語幹", 0.015],
  "名詞 副詞可能": ["名詞-時相名詞", 0.015],
  "名詞 接尾 一般": ["接尾辞-名詞性名詞接尾辞", 0.03],
  "名詞 固有名詞 一般": ["名詞-固有名詞", 0.004],
  "名詞 固有名詞 組織": ["名詞-組織名", 0.008],
  "名詞 固有名詞 人名 一般": ["名詞-人名", 0.001],
  "名詞 固有名詞 人名 姓": ["名詞-人名", 0.009],
  "名詞 固有名詞 人名 名": ["名詞-人名", 0.005],
  "名詞 固有名詞 地域 一般": ["名詞-地名", 0.012],
  "名詞 固有名詞 地域 国": ["名詞-地名", 0.008],
  "動詞 自立": ["動詞", 0.08],
  "形容詞 自立": ["形容詞", 0.01],
  "副詞 一般": ["副詞", 0.007],
  "副詞 助詞類接続": ["副詞", 0.004],
  接続詞: ["接続詞", 0.004],
  感動詞: ["副詞", 0.001],
};
/** A NAIST cost is -ln P(word | class) times about this. */
const COST_PER_NAT = 290;
/** By the dictionary form's last kana, the endings of the forms that the annotated corpus treats as words. */
const GODAN_ENDINGS: Record<string, string> = {
  う: "う い わ った って",
  く: "く き か いた いて",
  ぐ: "ぐ ぎ が いだ いで",
  す: "す し さ した して",
  つ: "つ ち た った って",
  ぬ: "ぬ に な んだ んで",
  ぶ: "ぶ び ば んだ んで",
  む: "む み ま んだ んで",
  る: "る り ら った って",
};

function inflect(word: string, conjugation = ""): string[] {
  const godan = conjugation.startsWith("五段") ? GODAN_ENDINGS[word.slice(-1)] : undefined;
  const endings = conjugation === "一段" ? "る  た て" : conjugation.startsWith("形容詞") ? "い く かった" : godan;
  return endings?.split(" ").map((ending) => word.slice(0, -1) + ending) ?? [word];
}

/** Japanese, with frequencies from newspapers. */
export function naistWords(): Entries {
  const text = new TextDecoder("euc-jp").decode(readFileSync(debianFile("naist-jdic", "naist-jdic.dic")));
  const rows = text.matchAll(/^\(品詞 \(([^)]+)\)\) \(\(見出し語 \((\S+) (\d+)\)\)(?:.*\(活用型 ([^)]+)\))?/gm);
  return tally(
    [...rows].flatMap(([, wordClass, word, cost, conjugation]) => {
      const [partOfSpeech, share] = NAIST_CLASSES[wordClass] ?? [];
      if (!share) return [];
      const forms = inflect(word, conjugation);
      const frequency = (share * Math.exp(-Number(cost) / COST_PER_NAT)) / forms.length;
      return forms.map((form) => [form, frequency, partOfSpeech === "動詞" ? verbTag(form) : partOfSpeech] as const);
    }),
  );
}
