// The mean time of a character with today's packs, beside the release whose packs had only the map network.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRecognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { compile } from "../build/wasm.js";
import { printTable } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { MEASURE_SETS } from "../data/ink-sets.js";
import { buildPath, hasData, ROOT } from "../data/paths.js";
import { RELEASE, readReleasedPack } from "../data/released.js";
import { benchInk } from "./ink.js";

const SAMPLES = 400;
const PASSES = 3;

/** That release's own kernels, compiled from git's history. */
async function releasedModule(build: "simd" | "plain"): Promise<WebAssembly.Module> {
  const folder = buildPath("released");
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x"], {
    cwd: folder,
    input: execFileSync("git", ["archive", RELEASE, "assembly"], { cwd: ROOT }),
  });
  await compile(join(folder, "assembly/index.ts"), join(folder, `${build}.wasm`), build);
  return WebAssembly.compile(readFileSync(join(folder, `${build}.wasm`)));
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  const modules = [await releasedModule("simd"), await releasedModule("plain")];
  for (const [set, language] of Object.entries(MEASURE_SETS).slice(0, hasData ? undefined : 1)) {
    const released = readReleasedPack(`pen-${language}`);
    if (!released) throw new Error("the released packs come from git's history, which this checkout lacks");
    const { name, samples } = benchInk(set);
    const timed = samples.filter((_, i) => i % Math.ceil(samples.length / SAMPLES) === 0);
    const packs = [released, readBundledPack(`pen-${language}`), readBundledPack(`pen-${language}-tiny`)];
    for (const simd of [true, false]) {
      const asReleased = createRecognizer({ pack: released, wasm: modules[simd ? 0 : 1] });
      const pens = await Promise.all([asReleased, ...packs.map((pack) => createRecognizer({ pack, simd }))]);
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
  printTable(
    "Mean µs a character, and speed",
    ["Ink", "Build", "Released pack and kernels", "Released pack", "Full pack", "Tiny pack"],
    rows,
  );
}
