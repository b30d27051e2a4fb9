// compare.ts PROGRAM: fails unless the C example gives the library's candidates and scores. .ci/check-native runs it.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createRecognizer, type Ink } from "../../host/index.js";
import { bundledPackPath, readBundledPack } from "../../host/node/packs.js";
import { readInkSet } from "../data/ink-sets.js";
import { hasData, ROOT } from "../data/paths.js";

const CASES = [
  ["pen-zh-Hans", "zh-casual"],
  ["pen-zh-Hant", "latin"],
  ["pen-ja", "ja-learner"],
  ["pen-ko", "ko-syllables"],
  ["radical-han", "ja-neat"],
];
const REAL_SAMPLES = 60;

const [program] = process.argv.slice(2);
const textbook = (character: string): Ink =>
  createRequire(import.meta.url)(`hanzi-writer-data/${character}.json`).medians.map((stroke: number[][]) =>
    stroke.map(([x, y]) => [x, 900 - y]),
  );
const examples: Ink[] = readFileSync(join(ROOT, "examples/ink.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line).strokes);
const always = [...examples, ...Array.from("永国想末未我找鬱赢一了乙", textbook), [[[3, 4]]], []];

for (const [name, set] of CASES) {
  const pen = await createRecognizer({ pack: readBundledPack(name) });
  const real = hasData ? readInkSet(set).slice(0, REAL_SAMPLES) : [];
  const inks = [...always, ...real.map(({ strokes }) => strokes)];
  const input = inks.map((strokes) => `${JSON.stringify({ strokes })}\n`).join("");
  const lines = execFileSync(program, [bundledPackPath(name)], { input, encoding: "utf8" }).split("\n");
  inks.forEach((ink, i) => {
    const expected = pen.recognize(ink).map(({ text, score }) => `${text} ${score.toFixed(6)}`);
    assert.equal(lines[i], expected.join(" "), `${name}, sample ${i + 1}:\n${lines[i]}\n${expected.join(" ")}`);
  });
  console.log(`${name}: the same candidates and scores for ${inks.length} inks, ${real.length} of them real`);
}

const refusal = spawnSync(program, [join(ROOT, "package.json")], { encoding: "utf8" });
assert.deepEqual([refusal.status, refusal.stderr], [1, "recognize: the pack is refused with status -1\n"]);
