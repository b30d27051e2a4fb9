// Whole commands, start-up included, on the same ink.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { quantile, sumOf } from "../../host/core/statistics.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { printTable } from "../common/table.js";
import { milliseconds } from "../common/timing.js";
import { installDebianPackages } from "../data/debian.js";
import type { InkSample } from "../data/ink-sets.js";
import { buildPath, modelPath, ROOT } from "../data/paths.js";
import { mapPoints, toUnitBox } from "../data/shapes/geometry.js";
import { benchInk } from "./ink.js";

const MODELS = "/usr/share/tegaki/models/zinnia";
const COMMAND = join(ROOT, "dist/lib/cli.js");
const RACES = [
  { set: "zh-casual", model: "zh_CN", packs: ["pen-zh-Hans", "pen-zh-Hans-tiny"] },
  { set: "ja-neat", model: "ja", packs: ["pen-ja", "radical-han"] },
  { set: "ja-learner", model: "ja", packs: ["pen-ja", "radical-han"] },
];
/** Sets are cut or repeated to this many samples, so that start-up weighs the same in each. */
const SAMPLES = 1400;
const BOX = 1000;
const TURNS = 5;
/** A quick command is repeated until its turn has lasted this long. */
const TURN_MILLISECONDS = 2000;

const toExpression = ({ label, strokes }: InkSample): string => {
  const lines = strokes.map((stroke) => `(${stroke.map(([x, y]) => `(${x} ${y})`).join("")})`);
  return `(character (value ${label})(width ${BOX})(height ${BOX})(strokes ${lines.join("")}))\n`;
};

/** Runs the commands in turns, so that a machine whose speed drifts treats them alike. */
function race(commands: readonly string[][]): { perCharacter: number; output: string }[] {
  const runners = commands.map((command) => ({ command, times: [] as number[], output: "" }));
  for (let turn = 1; turn <= TURNS; turn++) {
    for (const runner of runners) {
      const [program, ...words] = runner.command;
      const runOnce = (): void => {
        runner.output = execFileSync(program, words, { encoding: "utf8", maxBuffer: 2 ** 28 });
      };
      do runner.times.push(milliseconds(runOnce));
      while (sumOf(runner.times, Number) < turn * TURN_MILLISECONDS);
    }
  }
  return runners.map(({ times, output }) => ({ perCharacter: quantile(times, 0.5) / SAMPLES, output }));
}

export async function run(): Promise<void> {
  installDebianPackages(["zinnia-utils", "tegaki-zinnia-japanese", "tegaki-zinnia-simplified-chinese"]);
  const rows = RACES.flatMap(({ set, model, packs }) => {
    const { name, samples } = benchInk(set);
    // Zinnia needs the ink to fill its box. Both get that same ink.
    const ink = Array.from(
      { length: SAMPLES },
      (_, i) => samples[samples.length > SAMPLES ? Math.floor((i * samples.length) / SAMPLES) : i % samples.length],
    ).map(({ label, strokes }) => ({
      label,
      strokes: mapPoints(toUnitBox(strokes), ([x, y]) => [Math.round(x * BOX), Math.round(y * BOX)]),
    }));
    const [lines, expressions] = [buildPath("bench/ink.jsonl"), buildPath("bench/ink.s")];
    writeFileAtomically(lines, ink.map((sample) => `${JSON.stringify(sample)}\n`).join(""));
    writeFileAtomically(expressions, ink.map(toExpression).join(""));
    const percentRight = (answers: string[]): string =>
      ((100 * ink.filter(({ label }, i) => answers[i] === label).length) / SAMPLES).toFixed(0);

    const [peer, ...owns] = race([
      ["zinnia", "-m", `${MODELS}/handwriting-${model}.model`, expressions],
      ...packs.map((pack) => [process.execPath, COMMAND, "recognize", "--pack", modelPath(pack), lines]),
    ]);
    const peerRight = percentRight([...peer.output.matchAll(/^Answer:.*\n(\S+)/gm)].map(([, first]) => first));
    return packs.map((pack, i) => {
      const own = owns[i];
      const ownRight = percentRight(own.output.split("\n").map((line) => line.split(" ")[0]));
      const times = [own, peer].map(({ perCharacter }) => perCharacter.toFixed(2));
      return [
        name,
        pack,
        ...times,
        `${(peer.perCharacter / own.perCharacter).toFixed(1)}×`,
        `${ownRight} : ${peerRight}`,
      ];
    });
  });
  const header = ["Ink", "Pack", "hanpen, ms", "Zinnia, ms", "Speed", "% of all samples right"];
  printTable(`Whole commands, median time for each of ${SAMPLES} characters`, header, rows);
}
