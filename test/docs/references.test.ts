import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { findNodes, PAGES } from "./markdown.js";

const read = (path) => readFileSync(path, "utf8");

/** A page's anchors, as GitHub makes them. */
const anchors = (page) =>
  findNodes(read(page), /^ATXHeading/).map(({ text }) =>
    text
      .replace(/^#+ /, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("%s links only to what exists", (page) => {
  const targets = findNodes(read(page), /^(Link|Image)$/).map(({ textOf }) => textOf("URL"));
  const isDead = (target) => {
    const [file, anchor] = target.split("#");
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor !== undefined && !anchors(path).includes(anchor));
  };
  expect(targets.filter((target) => !target.includes(":") && isDead(target))).toEqual([]);
});

test.each(PAGES)("%s names only npm scripts, and parts of them, that exist", (page) => {
  const { scripts } = JSON.parse(read("package.json"));
  const text = read(page);
  const named = [...text.matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name);
  expect(named.filter((name) => !(name in scripts))).toEqual([]);
  for (const [, tool, parts] of text.matchAll(/\b(measure|bench) -- ([a-z][a-z -]*[a-z])/g)) {
    const main = read(`tools/${tool}/main.ts`);
    for (const part of parts.split(" --")[0].split(" ")) expect(main).toMatch(new RegExp(`^ +"?${part}"?:`, "m"));
  }
});

test("the README leads to every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});

test("the code names only pages that exist", () => {
  const named = execFileSync("git", ["grep", "-Ioh", "-E", "\\bdocs/[a-z-]+\\.md"], { encoding: "utf8" });
  expect(
    named
      .trim()
      .split("\n")
      .filter((page) => !PAGES.includes(page)),
  ).toEqual([]);
});
