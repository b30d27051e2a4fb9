import { execFileSync } from "node:child_process";
import { openPack } from "../../host/core/pack/read.js";
import { type Converter, createConverter } from "../../host/language/convert/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable, thousands } from "../common/table.js";
import { installDebianPackages } from "../data/debian.js";
import { dataLines } from "../data/paths.js";
import { HELD_OUT_CORPORA, testLines } from "../train/convert/held-out.js";
import { createPaperConverter } from "../train/convert/paper-model.js";

/** Forms that are both in good use, and count as the same. */
const level = (text: string): string[] => [
  ...text.replaceAll("臺", "台").replaceAll("裏", "裡").replaceAll("爲", "為"),
];

export interface Mistake {
  line: number;
  /** In characters. */
  at: number;
  found: string;
  expected: string;
}

/** The Han characters of `expected` that `found` has otherwise, line by line and place by place. */
export function findMistakes(found: readonly string[], expected: readonly string[]): Mistake[] {
  return expected.flatMap((text, line) => {
    const characters = level(found[line]);
    return level(text).flatMap((character, at) =>
      /\p{Script=Han}/u.test(character) && characters[at] !== character
        ? [{ line, at, found: characters[at], expected: character }]
        : [],
    );
  });
}

export interface ParallelText {
  simplified: string[];
  traditional: string[];
}

export function readGsd(): ParallelText {
  const rows = dataLines("text/conversion/gsd-dev.tsv").map((line) => line.split("\t"));
  return { simplified: rows.map(([text]) => text), traditional: rows.map(([, text]) => text) };
}

/** Debian's `opencc` with one of its configurations, such as `s2tw`. */
export function debianOpencc(configuration: string, lines: readonly string[]): string[] {
  installDebianPackages(["opencc"]);
  const input = lines.join("\n");
  return execFileSync("opencc", ["-c", `${configuration}.json`], { input, encoding: "utf8", maxBuffer: 1 << 26 }).split(
    "\n",
  );
}

/** Text that no table was written from, as people wrote it in traditional characters and as OpenCC simplifies it. */
export function readHeldOut(name: string): ParallelText {
  const traditional = HELD_OUT_CORPORA[name].flatMap(testLines);
  return { simplified: debianOpencc("tw2s", traditional), traditional };
}

export async function run(): Promise<void> {
  const pack = readBundledPack("convert-zh");
  const converters = [createConverter({ pack }), createPaperConverter(openPack(pack))];
  const row = (title: string, source: string[], expected: string[], to: "zh-Hans" | "zh-Hant"): unknown[] => {
    const convert = (converter: Converter): string[] => source.map((line) => converter.convert(line, { to }));
    const outputs = [...converters.map(convert), debianOpencc(to === "zh-Hant" ? "s2tw" : "tw2s", source)];
    const [own, paper, opencc] = outputs.map((found) => findMistakes(found, expected).length);
    return [title, thousands(source.join("").length), own, paper, opencc, (own / opencc).toFixed(2)];
  };
  const gsd = readGsd();
  printTable(
    "Wrong Han characters in conversion",
    ["Text", "Characters", "hanpen", "The paper's model", "OpenCC", "hanpen / OpenCC"],
    [
      ...Object.keys(HELD_OUT_CORPORA).map((name) => {
        const { simplified, traditional } = readHeldOut(name);
        return row(`held out, ${name}`, simplified, traditional, "zh-Hant");
      }),
      row("`gsd-dev`", gsd.simplified, gsd.traditional, "zh-Hant"),
      row("`gsd-dev`, to simplified", gsd.traditional, gsd.simplified, "zh-Hans"),
    ],
  );
}
