// The mean time of a character with today's packs, beside the released pack that had only the map network.

import { createRecognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { MEASURE_SETS } from "../data/ink-sets.js";
import { hasData } from "../data/paths.js";
import { readReleasedPack } from "../data/released.js";
import { benchInk } from "./ink.js";

const SAMPLES = 400;
const PASSES = 3;

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const [set, language] of Object.entries(MEASURE_SETS).slice(0, hasData ? undefined : 1)) {
    const released = readReleasedPack(`pen-${language}`);
    if (!released) throw new Error("the released packs come from git's history, which this checkout lacks");
    const { name, samples } = benchInk(set);
    const timed = samples.filter((_, i) => i % Math.ceil(samples.length / SAMPLES) === 0);
    const packs = [released, readBundledPack(`pen-${language}`), readBundledPack(`pen-${language}-tiny`)];
    for (const simd of [true, false]) {
      const pens = await Promise.all(packs.map((pack) => createRecognizer({ pack, simd })));
      const least = pens.map(() => Infinity);
      // The packs take turns, so that a busy spell of the machine meets them all.
      for (let pass = 0; pass < PASSES; pass++) {
        for (const [i, pen] of pens.entries()) {
          least[i] = Math.min(
            least[i],
            cpuSeconds(() => timed.map(({ strokes }) => pen.recognize(strokes))),
          );
        }
      }
      const times = least.map(
        (seconds) => `${((1e6 * seconds) / timed.length).toFixed(0)} (${(least[0] / seconds).toFixed(1)}×)`,
      );
      rows.push([name, simd ? "SIMD" : "plain", ...times]);
    }
  }
  printTable("Mean µs a character, and speed", ["Ink", "Build", "Released pack", "Full pack", "Tiny pack"], rows);
}
