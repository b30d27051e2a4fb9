// The firmware of examples/native/cortex-m in QEMU: what it costs. Fails unless its answers are the library's, and
// unless a tiny pack keeps within its budget.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createRecognizer } from "../../host/index.js";
import { printTable, thousands } from "../common/table.js";
import { readInkSet } from "../data/ink-sets.js";
import { buildPath, hasData, modelPath, ROOT } from "../data/paths.js";
import type { Polyline } from "../data/shapes/geometry.js";

const BUILD = buildPath("cortex-m");
/** The Makefile holds a tiny pack's firmware to its RAM. */
const TINY_INSTRUCTIONS = 6e6;
/** Each pack, the real ink that it reads, and how many samples of that. */
const CASES: [pack: string, set: string, samples: number][] = [
  ["pen-zh-Hans-tiny", "zh-casual", 200],
  ["pen-ja-tiny", "ja-learner", 50],
  ["pen-ko-tiny", "ko-syllables", 50],
  ["pen-zh-Hans", "zh-casual", 50],
];

/** The firmware's last line. */
interface Costs {
  ticks: { opening: number; total: number; slowest: number; million: number };
  memory: number;
  stack: number;
}

const textbook = (character: string): Polyline[] =>
  createRequire(import.meta.url)(`hanzi-writer-data/${character}.json`).medians.map((stroke: number[][]) =>
    stroke.map(([x, y]) => [x, 900 - y]),
  );

/** Spread over the set, or from a textbook if the data is absent; in the f32 that the C library takes. */
function chooseInks(set: string, samples: number): number[][][][] {
  const all = hasData
    ? readInkSet(set).map(({ strokes }) => strokes)
    : Array.from("永国想末未我找鬱赢一了乙", textbook);
  const chosen = all.filter((_, i) => i % Math.ceil(all.length / samples) === 0);
  return chosen.map((ink) => ink.map((stroke) => stroke.map(([x, y]) => [Math.fround(x), Math.fround(y)])));
}

const output = (program: string, ...args: string[]): string[] =>
  execFileSync(program, args, { encoding: "utf8", timeout: 600_000 }).trimEnd().split("\n");

function sectionSizes(file: string): { flash: number; ram: number } {
  const [text, data, bss] = output("arm-none-eabi-size", join(BUILD, file))[1].trim().split(/\s+/).map(Number);
  return { flash: text + data, ram: data + bss };
}

async function measure(name: string, set: string, samples: number): Promise<unknown[]> {
  const inks = chooseInks(set, samples);
  const inkFile = join(BUILD, "chosen.jsonl");
  writeFileSync(inkFile, inks.map((strokes) => `${JSON.stringify({ strokes })}\n`).join(""));
  const isTiny = name.endsWith("-tiny");
  const settings = [`BUILD=${BUILD}`, `PACK=${modelPath(name)}`, `INK=${inkFile}`];
  if (!isTiny) settings.push("MEMORY=HANPEN_FULL_MEMORY", "RAM=2M");
  const lines = output("make", "--silent", "-C", join(ROOT, "examples/native/cortex-m"), "run", ...settings);

  const pen = await createRecognizer({ pack: readFileSync(modelPath(name)) });
  for (const [i, ink] of inks.entries()) {
    const expected = pen.recognize(ink).map(({ text, score }) => `${text} ${score.toFixed(6)}`);
    assert.equal(lines[i], expected.join(" "), `${name}, sample ${i + 1}:\n${lines[i]}\n${expected.join(" ")}`);
  }

  const { ticks, memory, stack }: Costs = JSON.parse(lines[inks.length]);
  const counts = [ticks.total / inks.length, ticks.slowest, ticks.opening].map((each) => (1e6 * each) / ticks.million);
  assert.ok(
    !isTiny || counts[0] <= TINY_INSTRUCTIONS,
    `${name} takes ${thousands(counts[0])} instructions a character`,
  );
  const { flash, ram } = sectionSizes(`${name}.elf`);
  const ink = `${inks.length} of ${hasData ? `\`${set}\`` : "a textbook"}`;
  const bytes = [flash, sectionSizes("hanpen.o").flash, ram, memory, stack];
  return [`\`${name}\``, ink, ...counts.map((count) => `${(count / 1e6).toFixed(1)} M`), ...bytes.map(thousands)];
}

export async function run(): Promise<void> {
  mkdirSync(BUILD, { recursive: true });
  const rows: unknown[][] = [];
  for (const each of CASES) rows.push(await measure(...each));
  const instructions = ["Instructions, mean", "Slowest", "Opening"];
  const bytes = ["Flash", "Library's flash", "RAM in all", "Handle's least", "Stack"];
  printTable("Cortex-M4, with the library's candidates and scores", ["Pack", "Ink", ...instructions, ...bytes], rows);
}
