import { expect, test } from "vitest";
import { readPinned } from "../../tools/build/compatibility/facts.js";
import { flagFacts } from "../../tools/build/compatibility/flags.js";
import { hanpen } from "../support/command.js";

const PINNED = readPinned("flags");

test("every command keeps its flags, with their short forms, choices and defaults", async () => {
  const today = await flagFacts();
  expect(PINNED).toContain("hanpen pack subset --chars-file: takes a value");
  expect(PINNED.filter((fact) => !today.has(fact))).toEqual([]);
});

test("the built command offers each of them", () => {
  const offered = Array.from(hanpen(["--help"]).stdout.matchAll(/^ {2}(\w+)/gm), ([, name]) => `hanpen: ${name}`);
  expect(offered).toEqual(expect.arrayContaining(PINNED.filter((fact) => fact.startsWith("hanpen: "))));
});

test("it exits with 0 when done, 1 for bad input and 2 for bad usage", () => {
  const verify = (...rest) => hanpen(["pack", "verify", ...rest]).status;
  expect([verify("test/compatibility/stored/pen-v1.hpk"), verify("package.json"), verify("--no-such-flag")]).toEqual([
    0, 1, 2,
  ]);
});
