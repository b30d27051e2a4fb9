import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { buildPath, ROOT } from "../../data/paths.js";

// Linux tells how long the main thread ran, up to its last sleep. The clock would count other programs too.
const SCRIPT = `
import { existsSync, readFileSync } from "node:fs";
import { createCorrector } from "./host/language/index.js";
const STATISTICS = "/proc/thread-self/schedstat";
function now() {
  if (!existsSync(STATISTICS)) return performance.now();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  return Number.parseInt(readFileSync(STATISTICS, "utf8")) / 1e6;
}
const pack = readFileSync(process.argv[2]);
const start = now();
createCorrector({ pack }).correct([[{ text: "一", score: 1 }]]);
console.log(now() - start);
`;

/** From a pack's bytes to its first result in a new process, with the checksum: the least of five. */
export function readyMilliseconds(packPath: string): number {
  const outfile = buildPath("language/ready.mjs");
  buildSync({ stdin: { contents: SCRIPT, resolveDir: ROOT }, bundle: true, format: "esm", platform: "node", outfile });
  const once = (): number => Number(execFileSync(process.execPath, [outfile, packPath], { encoding: "utf8" }));
  return Math.min(...Array.from({ length: 5 }, once));
}
