import { createRecognizer, type Recognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { type SubsetOptions, subsetPack } from "../../host/packs/index.js";
import { percent, printTable, thousands } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import type { InkSample } from "../data/ink-sets.js";
import { dataLines, hasData } from "../data/paths.js";
import { commonSyllables, gb2312Level1, isHan, isSyllable, jisLevel1 } from "../data/shapes/character-sets.js";
import { accuracyOf, topOneAndTen } from "../measure/accuracy.js";
import { benchInk } from "./ink.js";

type Cut = [name: string, options: SubsetOptions];

const TIMED_SAMPLES = 200;

const budget = (kilobytes: number, method: "auto" | "network" | "hmm" = "auto"): Cut => [
  `${kilobytes} kB${method === "auto" ? "" : `, ${method}`}`,
  { maxBytes: 1000 * kilobytes, method },
];

const LANGUAGES: [language: string, inkSet: string, cuts: Cut[]][] = [
  [
    "zh-Hans",
    "zh-casual",
    [
      ["GB 2312 level 1", { characters: gb2312Level1() }],
      ["GB 2312 level 1, network", { characters: gb2312Level1(), method: "network" }],
      budget(700),
      budget(500, "network"),
      budget(430, "network"),
      ["GB 2312 level 1, hmm", { characters: gb2312Level1(), method: "hmm" }],
      budget(128, "hmm"),
      budget(64, "hmm"),
      budget(32, "hmm"),
    ],
  ],
  ["ja", "ja-learner", [["JIS level 1", { characters: jisLevel1() }]]],
  ["ko", "ko-syllables", [["KS X 1001", { characters: commonSyllables() }]]],
];

/** The least of three passes, in milliseconds of processor time for a character. */
function timeOf(pen: Recognizer, samples: readonly InkSample[]): number {
  const timed = samples.filter((_, i) => i % Math.ceil(samples.length / TIMED_SAMPLES) === 0);
  const pass = (): number => cpuSeconds(() => timed.map(({ strokes }) => pen.recognize(strokes)));
  return (1000 * Math.min(pass(), pass(), pass())) / timed.length;
}

/** The share of the Han characters or syllables of running text that a pack holds. */
function coverageOf(pen: Recognizer, language: string): string {
  const text = [...dataLines(`text/${language}/dev.txt`).join("")].filter((each) => isHan(each) || isSyllable(each));
  return percent(text.filter((character) => pen.has(character)).length / text.length);
}

export async function run(): Promise<void> {
  for (const [language, inkSet, cuts] of hasData ? LANGUAGES : LANGUAGES.slice(0, 1)) {
    const original = readBundledPack(`pen-${language}`);
    const whole = await createRecognizer({ pack: original });
    const { name: inkName, samples } = benchInk(inkSet);
    const wholeTime = timeOf(whole, samples);
    const rows: string[][] = [];
    for (const [name, options] of [["Whole", undefined], ...cuts] as const) {
      const pack = options ? (await subsetPack(original, options)).pack : original;
      const [pen, plain] = [await createRecognizer({ pack }), await createRecognizer({ pack, simd: false })];
      const held = samples.filter(({ label }) => pen.has(label));
      const time = options ? timeOf(pen, held) : wholeTime;
      rows.push([
        name,
        ...[pen.characters().length, pack.length, pen.memoryBytes].map(thousands),
        `${time.toFixed(2)} (${(time / wholeTime).toFixed(2)}×)`,
        timeOf(plain, held).toFixed(1),
        hasData ? coverageOf(pen, language) : "",
        thousands(held.length),
        topOneAndTen(accuracyOf(pen, held)),
        accuracyOf(whole, held, { top: 1 }).top1.toFixed(1),
      ]);
    }
    const sizes = ["Cut", "Characters", "Bytes", "WASM memory", "SIMD, ms", "Plain, ms", "Text covered"];
    printTable(`Subsets of pen-${language}, on ${inkName}`, [...sizes, "Samples", "Top-1 / 10", "Whole, top-1"], rows);
  }
}
