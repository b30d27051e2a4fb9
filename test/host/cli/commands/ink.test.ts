import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DIALECTS, inDialect } from "../../../../tools/data/ink-dialects.js";
import { readOwnInk } from "../../../../tools/train/pen/own-ink.js";
import { hanpen, scratchFiles } from "../../../support/command.js";
import { textbook } from "../../../support/ink.js";

const file = scratchFiles();
const SAMPLES = [..."你海"].map((label) => ({ label, strokes: textbook(label) }));
const LINES = inDialect("JSON Lines", SAMPLES).toString();
/** Every name ends alike, so only the contents can tell the format. Every other file is gzipped. */
const filesOf = (names) =>
  names.map((name, i) => file(`${name}.txt`, (i % 2 ? gzipSync : Buffer.from)(inDialect(name, SAMPLES))));
const LABELLED = Object.keys(DIALECTS).filter((name) => !DIALECTS[name].hasNoLabels);

test("recognize gives the same candidates and scores in every format", () => {
  const names = Object.keys(DIALECTS);
  const { stdout, stderr } = hanpen(["recognize", "--lang", "zh", "--json", ...filesOf(names)]);
  const first = stdout.split("\n", 2);
  expect(first.map((line) => JSON.parse(line).candidates[0].text)).toEqual(["你", "海"]);
  expect([stdout, stderr]).toEqual([`${first.join("\n")}\n`.repeat(names.length), ""]);
});

test("eval and training find the labels of every format that has them", async () => {
  const files = filesOf(LABELLED);
  expect(JSON.parse(hanpen(["eval", "--lang", "zh", "--json", ...files]).stdout)).toMatchObject({
    samples: 2 * files.length,
    top1: 100,
  });
  expect(await readOwnInk(files)).toEqual(files.flatMap(() => SAMPLES));
});

test.each([
  ["out.inkml", "<ink "],
  ["out.svg", "<svg "],
])("ink writes %s by its ending, and reads it back", (name, mark) => {
  expect(hanpen(["ink", "-o", file(name)], LINES)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(file(name), "utf8")).toContain(mark);
  expect(hanpen(["ink", file(name)]).stdout).toBe(LINES);
});

test("--join and --flip-y", () => {
  const input = '{"label":"a","strokes":[[[1,2]]]}\n{"label":"b","strokes":[[[3,-4]]]}\n';
  expect(hanpen(["ink", "--join", "--flip-y"], input).stdout).toBe('{"label":"ab","strokes":[[[1,-2]],[[3,4]]]}\n');
});

test("a bad sample keeps its place, and a bad file does not stop the others", () => {
  const cut = file("cut.gz", gzipSync(LINES).subarray(0, 12));
  const { status, stdout, stderr } = hanpen(["ink", cut, file("none"), "-"], `{oops\n${LINES}`);
  expect([status, stdout.replace(/"error":".*"/, "…")]).toEqual([1, `{"strokes":[],…}\n${LINES}`]);
  expect(stderr).toMatch(
    /^.*cut.gz: damaged gzip.*\n.*none: no such file\n.*standard input, line 1: not valid JSON.*\n$/,
  );
});

test("an output file is not lost to a failure, nor to being the input", () => {
  const kept = file("kept.jsonl", LINES);
  expect(hanpen(["ink", "-o", kept, file("none")]).status).toBe(1);
  expect(hanpen(["ink", "-o", kept, kept])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("also an input"),
  });
  expect(readFileSync(kept, "utf8")).toBe(LINES);
  expect(readdirSync(file("")).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("UNIPEN's headers are found beside a file and in an include folder, and nowhere else", () => {
  for (const folder of ["data", "include"]) mkdirSync(file(folder));
  for (const name of ["data/near.doc", "include/far.doc", "outside.doc"]) file(name, ".COORD T X Y\n");
  const files = ["near.doc", "far.doc", "../outside.doc"].map((name, i) =>
    file(`data/${i}.dat`, `.INCLUDE ${name}\n.PEN_DOWN\n1 2 3\n`),
  );
  const { stdout, stderr } = hanpen(["ink", ...files]);
  expect(stdout.split("\n", 2)).toEqual(Array(2).fill('{"strokes":[[[2,-3,1]]]}'));
  expect(stderr).toMatch(/^.*2\.dat.*"\.\.\/outside.doc", which was not found\n$/);
});
