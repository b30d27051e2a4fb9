import { expect, test } from "vitest";
import { modelPath } from "../../../../tools/data/paths.js";
import { hanpen } from "../../../support/command.js";
import { latticeOf } from "../../language/lattice-of.js";

const line = (positions) => `${JSON.stringify({ positions: latticeOf(positions) })}\n`;

test("prints a line a lattice, and reports a bad one by its line without stopping", () => {
  const input = `${line("己已 经")}{"positions":[]}\n{"positions":[[]]}\n{"positions":[[{"text":"a","score":"x"}]]}\n${line("今 夭天")}`;
  const { status, stdout, stderr } = hanpen(["correct", "--lang", "zh_CN"], input);
  expect([status, stdout]).toEqual([1, "已经\n\n\n\n今天\n"]);
  expect(stderr).toMatch(/line 2: the lattice is empty.*\n.*line 3: position 1 is empty.*\n.*line 4: .*not a number/);
});

test("takes a pretty-printed array in UTF-16", () => {
  const lattices = ["己已 经", "今 夭天"].map((positions) => ({ positions: latticeOf(positions) }));
  const input = Buffer.from(`\ufeff${JSON.stringify(lattices, null, 2)}`, "utf16le");
  expect(hanpen(["correct", "--lang", "zh"], input)).toEqual({ status: 0, stdout: "已经\n今天\n", stderr: "" });
});

test("--json, --top, --context and --model", () => {
  const options = ["--json", "--top", "2", "--context", "相信自", "--model", "clustered"];
  const { candidates } = JSON.parse(hanpen(["correct", "--lang", "zh", ...options], line("已己巳")).stdout);
  expect(candidates.map(({ text }) => text)).toEqual(["己", "已"]);
  expect(candidates[0].score).toBeGreaterThan(0.5);
});

test("--to converts as it corrects", () => {
  expect(hanpen(["correct", "--lang", "zh", "--to", "zh-TW"], line("发 展 激满 光 按技波 术")).stdout).toBe(
    "發展雷射技術\n",
  );
});

test.each([
  [["--pack", modelPath("convert-zh")], 1, /convert-zh.hpk: wrong kind of pack/],
  [["--lang", "ja", "--to", "zh-TW"], 2, /only Chinese can be converted/],
  [["--lang", "han"], 2, /not a language/],
])("refuses misuse %#", (options, status, message) => {
  expect(hanpen(["correct", ...options], "")).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("a long lattice is corrected in a heap smaller than its text, and a fault in one keeps its place", () => {
  const fill = (texts) =>
    [...texts, ..."龘靐齉爩鱻麤驫"].map((text, i) => ({ text, score: +(0.4 / 1.7 ** i).toFixed(4) }));
  const positions = Array.from({ length: 16_000 }, () => ["他", "己已", "经", "来", "了", "。"].map(fill)).flat();
  const faulty = positions.slice(0, 20_000).with(15_000, []);
  const input = [positions, faulty, positions.slice(0, 3)]
    .map((each) => JSON.stringify({ positions: each }))
    .join("\n");
  const { status, stdout, stderr } = hanpen(["correct", "--lang", "zh-Hans"], input, ["--max-old-space-size=40"]);
  expect(2 * input.length).toBeGreaterThan(40e6);
  expect([status, stdout === `${"他已经来了。".repeat(16_000)}\n\n他已经\n`]).toEqual([1, true]);
  expect(stderr).toMatch(/line 2: position 15001 is empty/);
});
