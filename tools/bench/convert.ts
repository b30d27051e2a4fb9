import { Converter as OpenccJs } from "opencc-js";
import { openPack } from "../../host/core/pack/read.js";
import { createConverter, type Target } from "../../host/language/convert/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable, thousands } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { dataLines } from "../data/paths.js";
import { debianOpencc, findMistakes, readGsd } from "../measure/convert.js";
import { createPaperConverter } from "../train/convert/paper-model.js";

type Convert = (lines: readonly string[]) => string[];

const PEERS: [Target, from: "cn" | "tw" | "twp", to: "cn" | "tw" | "twp", file: string][] = [
  ["zh-Hant", "cn", "tw", "zh-Hans/cmrc2018.txt.gz"],
  ["zh-TW", "cn", "twp", "zh-Hans/cmrc2018.txt.gz"],
  ["zh-Hans", "tw", "cn", "zh-Hant/drcd.txt.gz"],
  ["zh-CN", "twp", "cn", "zh-Hant/drcd.txt.gz"],
];

function printErrors(pack: Uint8Array): void {
  const { simplified, traditional } = readGsd();
  const taiwanese = dataLines("text/zh-Hant/dev.txt");
  const row = (title: string, forth: Convert, back: Convert): string[] => {
    const mistakes = findMistakes(forth(simplified), traditional);
    const counts = [
      mistakes,
      mistakes.filter(({ line }) => line >= simplified.length / 2),
      findMistakes(back(traditional), simplified),
      findMistakes(forth(back(taiwanese)), taiwanese),
    ];
    return [title, ...counts.map(({ length }) => String(length))];
  };
  const own = [createConverter({ pack }), createPaperConverter(openPack(pack))].map((converter) =>
    (["zh-Hant", "zh-Hans"] as const).map(
      (to): Convert =>
        (lines) =>
          lines.map((line) => converter.convert(line, { to })),
    ),
  );
  const opencc =
    (name: string): Convert =>
    (lines) =>
      debianOpencc(name, lines);
  printTable(
    "Wrong Han characters in conversion, with 臺/台, 裏/裡 and 爲/為 counted as equal:",
    [
      "Converter",
      "gsd-dev, to traditional",
      "its second half",
      "gsd-dev, to simplified",
      "zh-Hant/dev.txt, there and back",
    ],
    [
      row("hanpen", own[0][0], own[0][1]),
      row("the paper's model", own[1][0], own[1][1]),
      row("Debian's opencc, s2tw and tw2s", opencc("s2tw"), opencc("tw2s")),
      row("Debian's opencc, s2tw and t2s", opencc("s2tw"), opencc("t2s")),
    ],
  );
}

function printSpeeds(pack: Uint8Array): void {
  const converter = createConverter({ pack });
  const rows = PEERS.map(([target, from, to, file]) => {
    const text = dataLines(`text/${file}`).join("\n");
    const peer = OpenccJs({ from, to });
    const turns = [1, 2, 3].map(() => [
      cpuSeconds(() => converter.convert(text, { to: target })),
      cpuSeconds(() => peer(text)),
    ]);
    const [own, theirs] = [0, 1].map((side) => text.length / Math.min(...turns.map((turn) => turn[side])));
    return [target, thousands(own), thousands(theirs), (own / theirs).toFixed(2)];
  });
  printTable(
    `Characters converted a second of processor time, on Wikipedia text. convert-zh has ${thousands(pack.length)} bytes.`,
    ["To", "hanpen", "opencc-js", "Ratio"],
    rows,
  );
}

export async function run(): Promise<void> {
  const pack = readBundledPack("convert-zh");
  printErrors(pack);
  printSpeeds(pack);
}
