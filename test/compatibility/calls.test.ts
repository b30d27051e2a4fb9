import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { callFacts } from "../../tools/build/compatibility/calls.js";
import { readPinned } from "../../tools/build/compatibility/facts.js";

const PINNED = readPinned("calls");

test("every entry point keeps its calls, their options and the fields of their results", () => {
  const today = callFacts();
  expect(PINNED).toContain('RecognizeOptions.method: "hmm"');
  expect(PINNED.filter((fact) => !today.has(fact))).toEqual([]);
});

test("the built package has the values that its types promise", () => {
  const values = PINNED.flatMap((fact) => [...fact.matchAll(/^values of (.*): (.*)/g)].map((match) => match.slice(1)));
  const script = `
    for (const [entry, name] of ${JSON.stringify(values)}) console.log((await import(entry))[name] ? "ok" : entry + " " + name);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" });
  expect(new Set(output.trim().split("\n"))).toEqual(new Set(["ok"]));
});
