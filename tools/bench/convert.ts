import { Converter as OpenccJs } from "opencc-js";
import { createConverter, type Target } from "../../host/language/convert/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable, thousands } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { dataLines } from "../data/paths.js";

const PEERS: [Target, from: "cn" | "tw" | "twp", to: "cn" | "tw" | "twp", file: string][] = [
  ["zh-Hant", "cn", "tw", "zh-Hans/cmrc2018.txt.gz"],
  ["zh-TW", "cn", "twp", "zh-Hans/cmrc2018.txt.gz"],
  ["zh-Hans", "tw", "cn", "zh-Hant/drcd.txt.gz"],
  ["zh-CN", "twp", "cn", "zh-Hant/drcd.txt.gz"],
];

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
  printSpeeds(pack);
}
