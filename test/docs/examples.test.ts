import { afterAll, describe, expect, test } from "vitest";
import { PAGES, readExamples } from "./markdown.js";
import { Project, testExamples } from "./project.js";

testExamples("node", ({ code }, project) => project.runModule(code));

describe("examples that are not run", () => {
  const notRun = PAGES.flatMap((page) => readExamples(page))
    .filter(({ reason }) => reason)
    .map(({ place, reason }) => `${place}: ${reason}`);
  for (const name of notRun) test.skip(name);
  // The usual reporter counts skipped tests without naming them.
  process.stdout.write(`Examples that are not run:\n${notRun.map((name) => `  ${name}\n`).join("")}`);
});

describe("the runner", () => {
  const project = new Project();
  afterAll(() => project.close());
  const fenced = (info, code = "") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

  test.each([
    ["without a language", fenced("")],
    ["in an unknown language", fenced("ts")],
    ["with a misspelt suite", fenced("js brwoser")],
    ["not run for no reason", fenced('sh not-run=""')],
    ["that is only indented", "text\n\n    code\n"],
    ["within a list", "- text\n\n  ```c\n  code\n  ```\n"],
    ["whose file nothing uses", fenced("c file=a.c") + fenced('sh not-run="slow"', "cc a.c")],
  ])("refuses a block %s", (_, markdown) => {
    expect(() => readExamples("a.md", markdown)).toThrow(/^a\.md:\d+: /);
  });

  test.each([
    ["[1, 2]; // → [1]", "but gives [1,2]"],
    ["[0.81, 0.9]; // → [0.8…]", "but gives"],
    ["({ a: 'x y' });\n// → { a: \"xy\" }", "but gives"],
    ["const one = 1; // → 1", "follows nothing"],
    ["missing();", "missing is not defined"],
  ])("fails on the module %j", async (code, message) => {
    await expect(project.runModule(code)).rejects.toThrow(message);
  });

  test.each([
    ["echo one\necho two\n# → one\n", "but gives two"],
    ["echo one # → one\n", "follows nothing"],
    ["false | true\necho done\n", "exit status 1"],
  ])("fails on the script %j", (code, message) => {
    expect(() => project.runShell(code)).toThrow(message);
  });
});
