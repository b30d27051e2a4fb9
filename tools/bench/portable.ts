// hanpen/portable beside the plain WASM build, with a JIT and without one.

import { execFileSync } from "node:child_process";
import { printTable } from "../common/table.js";
import { modelPath, ROOT } from "../data/paths.js";
import { benchInk } from "./ink.js";

const SAMPLES = 10;
const RUNS = [
  { label: "Plain WASM", entry: "index", flags: [] },
  { label: "hanpen/portable", entry: "portable", flags: [] },
  { label: "hanpen/portable, --jitless", entry: "portable", flags: ["--jitless", "--no-expose-wasm"] },
];

/** Prints the milliseconds of processor time for one character. A JIT is given a second to warm up. */
const SCRIPT = `
  import { readFileSync } from "node:fs";
  const { entry, pack, inks } = JSON.parse(readFileSync(0, "utf8"));
  const { createRecognizer } = await import(\`./dist/lib/\${entry}.js\`);
  const pen = await createRecognizer({ pack: readFileSync(pack), simd: false });
  const since = (start) => (process.cpuUsage(start).user + process.cpuUsage(start).system) / 1000;
  for (let i = 0, start = process.cpuUsage(); since(start) < 1000; i++) pen.recognize(inks[i % inks.length]);
  const start = process.cpuUsage();
  for (const ink of inks) pen.recognize(ink);
  console.log(since(start) / inks.length);`;

export async function run(): Promise<void> {
  const { name, samples } = benchInk("zh-casual");
  const inks = samples.slice(0, SAMPLES).map(({ strokes }) => strokes);
  const times = RUNS.map(({ entry, flags }) => {
    const input = JSON.stringify({ entry, pack: modelPath("pen-zh-Hans"), inks });
    const words = [...flags, "--input-type=module", "--eval", SCRIPT];
    return Number(execFileSync(process.execPath, words, { cwd: ROOT, input, encoding: "utf8" }));
  });
  const rows = RUNS.map(({ label }, i) => [label, times[i].toFixed(1), `${(times[i] / times[0]).toFixed(1)}×`]);
  printTable(`One character of ${name}, with pen-zh-Hans`, ["Build", "ms", "Against WASM"], rows);
}
