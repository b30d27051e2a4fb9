import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CAP_MEGABYTES, runCapped } from "../../../tools/bench/capped.js";
import { cycle } from "../../../tools/bench/growth.js";
import { OVERSIZED } from "../../../tools/bench/oversized.js";
import { DIALECTS, dialectPieces, inDialect } from "../../../tools/data/ink-dialects.js";
import { COMMAND, hanpen, scratchFiles } from "../../support/command.js";
import { sample } from "../../support/read-ink.js";

const file = scratchFiles();
const TEN = sample("10 50,90 48;50 8,50 92", "十");

test.each(OVERSIZED)(`$name: refused by name within ${CAP_MEGABYTES} MB`, async ({ command, write, cause }) => {
  write(file("large"));
  const { status, stderr } = await runCapped([...command.split(" "), file("large")]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^(hanpen: .*large[,:] .*\n){1,2}$/)]);
  expect(stderr).toMatch(cause);
});

test.each(["JSON Lines", "InkML", "Tegaki", "Zinnia", "UNIPEN"])("%s: a sample past a limit loses no other", (name) => {
  const large = { label: "十", strokes: Array(100_001).fill([[1, 2]]) };
  const { status, stdout } = hanpen(["ink"], inDialect(name, [TEN, large, TEN]));
  const [first, refused, last] = stdout.trim().split("\n").map(JSON.parse);
  expect([status, first, refused.error, last]).toEqual([1, TEN, expect.stringContaining("too many"), TEN]);
});

test.each(["pretty JSON", "InkML", "UNIPEN"])("%s: more samples than the heap could hold stream through", (name) => {
  const input = Buffer.concat([...dialectPieces(DIALECTS[name], cycle([TEN], 100_000))]);
  const { status, stdout } = hanpen(["ink"], input, ["--max-old-space-size=40"]);
  expect([status, stdout === `${JSON.stringify(TEN)}\n`.repeat(100_000)]).toEqual([0, true]);
});

test.each([
  ["ink", JSON.stringify(TEN)],
  ["zinnia -m ko", JSON.stringify(TEN)],
  ["correct --lang ja", '{"positions":[[{"text":"a","score":1}]]}'],
  ["convert --to zh-TW", "头发还没干"],
])("%s ends quietly when its reader does, though its input never would", (command, line) => {
  const script = `yes "$2" 2>/dev/null | { "$0" "$1" ${command}; echo "status $?" >&2; } | head -n 1`;
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, COMMAND, line], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^.+\n$/), "status 0\n"]);
});
