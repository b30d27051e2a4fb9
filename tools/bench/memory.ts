import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { quantile } from "../../host/core/statistics.js";
import { createRecognizer } from "../../host/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable, thousands } from "../common/table.js";
import { ROOT } from "../data/paths.js";
import { range } from "../data/shapes/shape.js";
import { benchInk } from "./ink.js";

const PACKS = ["pen-zh-Hans", "pen-zh-Hant", "pen-ja", "pen-ko", "pen-han", "radical-han"];
const CALLS = 100_000;

/** Milliseconds from having a pack's bytes to the first answer, in a new process where nothing is compiled yet. */
function coldStart(name: string): number {
  const script = `
    import { createRecognizer } from "hanpen";
    import { readBundledPack } from "hanpen/node";
    const pack = readBundledPack("${name}");
    const start = performance.now();
    (await createRecognizer({ pack })).recognize([[[10, 50], [90, 50]], [[50, 10], [50, 90]]]);
    console.log(String(performance.now() - start));`;
  return Number(
    execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd: ROOT, encoding: "utf8" }),
  );
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const name of PACKS) {
    const pack = readBundledPack(name);
    const pen = await createRecognizer({ pack });
    const figures = [pen.characters().length, pack.length, pen.memoryBytes - pack.length].map(thousands);
    rows.push([
      name,
      ...figures,
      quantile(
        range(5).map(() => coldStart(name)),
        0.5,
      ).toFixed(0),
    ]);
  }
  printTable(
    "Size and start-up",
    ["Pack", "Characters", "Bytes", "WASM memory beyond the pack", "To the first answer, ms"],
    rows,
  );
  const folder = join(ROOT, "dist/wasm");
  console.log(
    readdirSync(folder)
      .map((file) => `${file} is ${thousands(statSync(join(folder, file)).size)} bytes.`)
      .join(" "),
  );

  const pen = await createRecognizer({ pack: readBundledPack(PACKS[0]) });
  const [before, { samples }] = [pen.memoryBytes, benchInk("zh-casual")];
  for (let call = 0; call < CALLS; call++) pen.recognize(samples[call % samples.length].strokes);
  console.log(`WASM memory grew by ${pen.memoryBytes - before} bytes over ${thousands(CALLS)} calls.\n`);
}
