import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { checkFiles, prepareSource } from "../../../tools/data/download/prepare.js";
import { PREPARERS } from "../../../tools/data/download/preparers.js";
import { addressOf, downloadFiles } from "../../../tools/data/download/repository.js";
import { SOURCES } from "../../../tools/data/manifest.js";

let scratch: string;
beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), "hanpen-data-"));
});
afterEach(() => rmSync(scratch, { recursive: true }));

const at = (path) => join(scratch, path);
const options = () => ({ store: at("store"), mirror: at("mirror") });
const git = (...args) => execFileSync("git", ["-C", at("mirror/some/ink"), ...args], { encoding: "utf8" }).trim();

/** Commits files to the mirror's one repository, and gives their origin. */
function commit(files, paths = Object.keys(files)) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(at(`mirror/some/ink/${path}`)), { recursive: true });
    writeFileSync(at(`mirror/some/ink/${path}`), text);
  }
  git("init", "--quiet");
  git("add", ".");
  git("-c", "user.name=A", "-c", "user.email=a@example.com", "commit", "--quiet", "--message=Add");
  return { github: "some/ink", version: git("rev-parse", "HEAD"), paths };
}

/** Makes the mirror unable to serve a file, until the result is called. */
function withhold(path) {
  const object = at(`mirror/some/ink/.git/objects/${git("rev-parse", `HEAD:${path}`).replace(/../, "$&/")}`);
  renameSync(object, `${object}.away`);
  return () => renameSync(`${object}.away`, object);
}

const texts = (files) => Object.fromEntries(Array.from(files, ([path, bytes]) => [path, String(bytes)]));
const shout = (files) => ({ "ink/a.txt": String(files.get("a")).toUpperCase() });
const sourceOf = (text) => ({
  from: [commit({ a: "abc" })],
  files: { "ink/a.txt": createHash("sha256").update(text).digest("hex") },
});

test("only the named files are downloaded, as the pinned commit has them", () => {
  const origin = commit({ "svg/一 二": "old\n", "svg/empty": "", large: "unwanted" }, ["svg"]);
  commit({ "svg/一 二": "new\n" });
  withhold("large");
  expect(texts(downloadFiles(origin, options()))).toEqual({ "svg/一 二": "old\n", "svg/empty": "" });
});

test("a download that broke off resumes, without what it already has", () => {
  const files = Object.fromEntries(Array.from({ length: 520 }, (_, i) => [`f/${1000 + i}`, `text ${i}`]));
  const origin = commit(files, ["f"]);
  const restore = withhold("f/1519");
  expect(() => downloadFiles(origin, options())).toThrow(/could not download from .*some\/ink .*run again to resume/);
  restore();
  withhold("f/1000");
  expect(texts(downloadFiles(origin, options()))).toEqual(files);
});

test("a mirror without the commit is refused, by its address", () => {
  const origin = { ...commit({ a: "abc" }), version: "1".repeat(40) };
  expect(() => downloadFiles(origin, options())).toThrow(/could not download from .*mirror\/some\/ink/);
});

test("a file is prepared once, and again when it has been altered", () => {
  const source = sourceOf("ABC");
  const prepare = () => prepareSource(source, shout, at("data"), options());
  expect([prepare(), prepare()]).toEqual([["ink/a.txt"], []]);
  writeFileSync(at("data/ink/a.txt"), "AB");
  expect(checkFiles(source, at("data"))).toEqual([["ink/a.txt", "altered"]]);
  rmSync(at("mirror"), { recursive: true });
  expect([prepare(), readFileSync(at("data/ink/a.txt"), "utf8")]).toEqual([["ink/a.txt"], "ABC"]);
});

test("a file that fails its checksum is not written", () => {
  expect(() => prepareSource(sourceOf("XYZ"), shout, at("data"), options())).toThrow(/ink\/a.txt came out with/);
  expect(existsSync(at("data/ink/a.txt"))).toBe(false);
});

test.each([
  [undefined, "https://github.com/some/ink"],
  ["https://git.example.com/copies/", "https://git.example.com/copies/some/ink"],
  ["git@example.com:{owner}-{name}.git", "git@example.com:some-ink.git"],
  ["clones/{name}", join(process.cwd(), "clones/ink")],
])("the mirror %s gives the address %s", (mirror, address) => {
  expect(addressOf("some/ink", mirror)).toBe(address);
});

test("every source with paths to download has its preparer", () => {
  expect(Object.keys(PREPARERS)).toEqual(SOURCES.filter(({ from }) => from[0]?.paths).map(({ id }) => id));
});
