import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../../../tools/common/random.js";
import { assembleLine } from "../../../../tools/synth/lines.js";
import { COMMAND, hanpen } from "../../../support/command.js";
import { TEN, textbook } from "../../../support/ink.js";

const EXAMPLE = "examples/ink.jsonl";
const record = (strokes, label = undefined) => `${JSON.stringify({ label, strokes })}\n`;

describe("recognize", () => {
  test("prints a line of candidates for each sample, from files and standard input", () => {
    expect(hanpen(["recognize", "--lang", "ZH_cn", "--top", "1", EXAMPLE, "-"], record(TEN))).toEqual({
      status: 0,
      stdout: "十\n你\n好\n海\n十\n",
      stderr: "",
    });
    expect(hanpen(["recognize", "--pack", "models/pen-ja.hpk"], record(TEN)).stdout).toMatch(/^十( \S+){9}\n$/);
  });

  test("takes --json, --only, --method and --partial", () => {
    const { stdout } = hanpen(
      ["recognize", "--lang", "han", "--json", "--only", "想箱", "--method", "hmm", "--partial"],
      record(textbook("想").slice(0, 10)),
    );
    expect(JSON.parse(stdout).candidates[0]).toEqual({ text: "想", score: expect.any(Number) });
  });

  test.each([
    [
      "a byte-order mark, CRLF and blank lines",
      Buffer.from(`\ufeff${record(TEN)}\n${record(TEN)}`.replaceAll("\n", "\r\n")),
    ],
    ["UTF-16", Buffer.from(`\ufeff${record(TEN, "十")}${record(TEN).trim()}`, "utf16le")],
  ])("reads a file with %s", (_name, input) => {
    expect(hanpen(["recognize", "--lang", "zh", "--top", "1"], input).stdout).toBe("十\n十\n");
  });

  test("reports a bad sample with its line, keeps its place, and reads the rest", () => {
    const { status, stdout, stderr } = hanpen(
      ["recognize", "--lang", "zh", "--top", "1"],
      `{oops\n${record([[[0, null]]])}${record([])}${record(TEN)}`,
    );
    expect([status, stdout]).toEqual([1, "\n\n\n十\n"]);
    expect(stderr).toMatch(
      /^hanpen: standard input, line 1: not valid JSON.*\nhanpen: standard input, line 2: stroke 1, point 1: y is.*\n$/,
    );
  });

  test("reads a phrase, says which strokes made what, and converts it", () => {
    const { strokes, owners } = assembleLine(
      [..."头发"].map((label) => ({ label, strokes: textbook(label) })),
      new Random(1),
    );
    expect(hanpen(["recognize", "--lang", "zh", "--line", "--to", "zh-TW"], record(strokes)).stdout).toBe("頭髮\n");
    const [best] = JSON.parse(
      hanpen(["recognize", "--lang", "zh", "--line", "--json"], record(strokes)).stdout,
    ).candidates;
    expect(best.segments).toEqual([
      { text: "头", strokes: owners[0] },
      { text: "发", strokes: owners[1] },
    ]);
  });

  test("--context helps a single character", () => {
    const read = (context) =>
      hanpen(["recognize", "--lang", "zh", "--top", "1", "--context", context], record(textbook("己"))).stdout;
    expect([read("我自"), read("事情早")]).toEqual(["己\n", "已\n"]);
  });

  test("ends quietly when its reader does", () => {
    const input = record(TEN).repeat(8000);
    const { stdout, stderr } = spawnSync(
      "sh",
      ["-c", '"$0" "$1" recognize --lang zh --json | head -c 2', process.execPath, COMMAND],
      { input, encoding: "utf8" },
    );
    expect([stdout, stderr]).toEqual(['{"', ""]);
  });
});

test("eval counts first and top-ten hits, confusions, and labels that the pack lacks", () => {
  const input =
    record(TEN, "十") +
    record(TEN, "海") +
    record(textbook("未"), "末") +
    record(textbook("海"), "海") +
    record(TEN, "한");
  expect(JSON.parse(hanpen(["eval", "--lang", "zh", "--json"], input).stdout)).toMatchObject({
    ...{ samples: 4, lacking: 1, top1: 50, top10: 75 },
    confusions: [
      { label: "海", readAs: "十", count: 1 },
      { label: "末", readAs: "未", count: 1 },
    ],
  });
  expect(hanpen(["eval", "--lang", "zh", EXAMPLE]).stdout).toMatch(/top-1 +100\.0%/);
});

test("pack info shows contents and terms, and pack verify tells whole from damaged", () => {
  expect(hanpen(["pack", "info", "models/pen-ja.hpk"]).stdout).toMatch(/language +ja\n.*NETW.*KanjiVG.*CC-BY-SA/s);
  for (const name of ["pen-ko", "radical-han", "text-ja", "convert-zh"])
    expect(hanpen(["pack", "verify", `models/${name}.hpk`]).status).toBe(0);
  const pack = readFileSync("models/pen-ko.hpk");
  expect(hanpen(["pack", "verify"], pack.with(70_000, ~pack[70_000]))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("checksum"),
  });
});

test.each([
  [["recognize"], 2, /give --lang/],
  [["recognize", "--lang", "fr"], 2, /unknown language "fr"/],
  [["recognize", "--lang", "ja", "--top", "0"], 2, /at least 1/],
  [["recognize", "--lang", "ja", "--line", "--partial"], 2, /cannot be used with/],
  [["recognize", "--pack", "models/radical-han.hpk", "--method", "network", EXAMPLE], 2, /has no network/],
  [["recognise"], 2, /unknown command/],
  [["recognize", "--lang", "ja", "missing.jsonl"], 1, /missing.jsonl: no such file/],
  [["recognize", "--pack", "models/text-ja.hpk"], 1, /text-ja.hpk: wrong kind of pack/],
  [["recognize", "--pack", "package.json"], 1, /package.json: not a hanpen pack/],
  [["eval", "--lang", "ja"], 1, /no labelled samples/],
])("hanpen %j ends with status %d and a cause", (commandArguments, status, message) => {
  expect(hanpen(commandArguments)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("--version and --help succeed", () => {
  expect(hanpen(["--version"])).toMatchObject({
    status: 0,
    stdout: `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
  });
  expect(hanpen(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/recognize.*eval.*pack/s) });
});

test("the example program runs", () => {
  const { status, stdout } = spawnSync(process.execPath, ["examples/recognize.mjs"], { encoding: "utf8" });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/十.*may become.*十.*三/s)]);
});
