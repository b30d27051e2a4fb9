import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { formatScore } from "../../../../host/cli/commands/zinnia.js";
import { inDialect } from "../../../../tools/data/ink-dialects.js";
import { hanpen, scratchFiles } from "../../../support/command.js";
import { kanjiVg, textbook } from "../../../support/ink.js";

const file = scratchFiles();
const expressions = (text) =>
  inDialect(
    "Zinnia",
    [...text].map((label) => ({ label, strokes: textbook(label) })),
  ).toString();
const run = (command, ...rest) => spawnSync(command, rest, { encoding: "utf8" });

test.each([
  [1, "1"],
  [0.12345678, "0.123457"],
  [0.0001, "0.0001"],
  [0.000012, "1.2e-05"],
  [0, "0"],
])("%d is printed as C prints it", (score, text) => {
  expect(formatScore(score)).toBe(text);
});

test("a bad line keeps its place, where Zinnia would stop", () => {
  const { status, stdout, stderr } = hanpen(["zinnia", "-m", "zh_CN", "-n", "1"], `oops\n\n${expressions("海")}`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Answer: \nAnswer: 海\n海 [\d.]+\n$/)]);
  expect(stderr).toContain("standard input, line 1");
});

test("a model of Tegaki's that is no longer installed is known by its name", () => {
  expect(hanpen(["zinnia", "-m", file("handwriting-zh_TW.model")]).stderr).toMatch(
    /Zinnia model.*-m zh-Hant.*pen-zh-Hant\.hpk/,
  );
});

describe.skipIf(run("zinnia", "--version").error)("beside Debian's zinnia", () => {
  const KNOWN = "你好海山水火木金土月国们";
  const model = file("own.model");
  /** The layout, and the first candidate of each answer. */
  const outline = (output) =>
    output.replace(/^(Answer: .*\n)?(\S+) -?\d[\d.e+-]*$/gm, (_, answer, text) =>
      answer ? `${answer}${text} score` : "candidate score",
    );

  beforeAll(() => {
    expect(run("zinnia_learn", file("train.s", expressions(KNOWN)), model).status).toBe(0);
  });

  const sea = expressions("海");
  const INPUT = [
    expressions("你好"),
    sea.replace("(value 海)", "(value other)").replace(/\)\n/, "\n"),
    sea.replace(/\(value.*?1000\)\(height 1000\)/, ""),
    "(character (value none)(width 9)(height 9)(strokes ))\n",
    sea.replace("width 1000", "width 0"),
    expressions("山"),
  ].join("");

  test.each([[[]], [["-n", "3"]], [["-n1"]], [["--nbest=2"]]])("the same layout and first answers with %j", (flags) => {
    const ink = file("ink.s", INPUT);
    const peer = run("zinnia", "-m", model, ...flags, ink, ink);
    const own = hanpen(["zinnia", "-m", "models/pen-zh-Hans.hpk", ...flags, ink, ink]);
    expect(outline(peer.stdout)).toMatch(/^Answer: 你\n你 score\n/);
    expect([own.status, outline(own.stdout)]).toEqual([peer.status, outline(peer.stdout)]);
    expect(own.stderr.match(/failed: /g)).toEqual(peer.stderr.match(/failed: /g));
  });

  test("the same with standard input and -o", () => {
    spawnSync("zinnia", [`--model=${model}`, "-o", file("peer.txt")], { input: INPUT });
    expect(hanpen(["zinnia", "--model=zh", "-o", file("own.txt")], INPUT).stdout).toBe("");
    expect(outline(readFileSync(file("own.txt"), "utf8"))).toBe(outline(readFileSync(file("peer.txt"), "utf8")));
  });

  test("Zinnia reads what hanpen ink writes, wherever the ink lay", () => {
    const far = [...KNOWN].map((label) => ({
      label,
      strokes: textbook(label).map((stroke) => stroke.map(([x, y]) => [x / 800 - 7, y / 800 + 3])),
    }));
    hanpen(["ink", "-o", file("written.s")], JSON.stringify(far));
    const { stdout } = run("zinnia", "-m", model, "-n", "1", file("written.s"));
    expect(outline(stdout)).toBe([...KNOWN].map((label) => `Answer: ${label}\n${label} score\n`).join(""));
  });

  test("a model of Zinnia's own, binary or text, is answered with the pack for its characters", () => {
    const whole = (strokes) => strokes.map((stroke) => stroke.map((point) => point.map(Math.round)));
    const japanese = [..."働込峠あ"].map((label) => ({ label, strokes: whole(kanjiVg(label)) }));
    run("zinnia_learn", file("ja.s", inDialect("Zinnia", japanese)), file("second"));
    for (const [path, advice] of [
      [model, /-m zh-Hans .*pen-zh-Hans\.hpk.* 12 of its 12/],
      [file("second.txt"), /-m ja .*pen-ja\.hpk.* 4 of its 4/],
    ]) {
      expect(hanpen(["zinnia", "-m", path])).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(advice) });
    }
  });
});
