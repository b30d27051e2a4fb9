import { mkdirSync, rmSync } from "node:fs";
import { printTable } from "../common/table.js";
import { buildPath } from "../data/paths.js";
import { CAP_MEGABYTES, runCapped } from "./capped.js";
import { OVERSIZED } from "./oversized.js";

export async function run(): Promise<void> {
  mkdirSync(buildPath("bench"), { recursive: true });
  const path = buildPath("bench/oversized");
  const rows: string[][] = [];
  for (const { name, command, cause, write } of OVERSIZED) {
    write(path);
    const { status, stderr, seconds, megabytes } = await runCapped([...command.split(" "), path]);
    rmSync(path);
    if (status !== 1 || !cause.test(stderr)) throw new Error(`${name}: status ${status}, ${stderr.slice(0, 300)}`);
    rows.push([name, seconds.toFixed(2), megabytes.toFixed(0)]);
  }
  printTable(
    `Refusals under a cap of ${CAP_MEGABYTES} MB, start-up included`,
    ["Past the limit", "Processor, s", "Peak MB"],
    rows,
  );
}
