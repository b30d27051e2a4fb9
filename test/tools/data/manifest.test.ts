import { readdirSync, readFileSync } from "node:fs";
import parseExpression from "spdx-expression-parse";
import { describe, expect, test } from "vitest";
import { packageLicence } from "../../../tools/build/notice.js";
import { describePack, withCredits } from "../../../tools/data/credits.js";
import { HANDWRITING_FONTS } from "../../../tools/data/handwriting-fonts.js";
import { isMeasureOnly, TRAINING_SETS } from "../../../tools/data/ink-sets.js";
import { SOURCES, sourceNamed, sourceOfFile, sourcesOfPack, teaches } from "../../../tools/data/manifest.js";
import { bundledPackNames } from "../../../tools/data/paths.js";
import { PAIR_CORPORA } from "../../../tools/train/tables/corpora.js";
import { RECIPES } from "../../../tools/train/words/recipes.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const idsOf = (sources) => sources.map(({ id }) => id);
const SHIPPED = SOURCES.filter(({ packs, inCode }) => packs.length > 0 || inCode);

describe("the manifest", () => {
  test("pins every origin: a repository by its commit, and a package by its version and checksum", () => {
    const isPinned = ({ github, paths, npm, version = "", checksum = "" }) =>
      github
        ? (paths ? /^[\da-f]{40}$/ : /^[\da-f]{7,40}$/).test(version)
        : version !== "" && (npm ? /^sha512-/ : /^[\da-f]{64}$/).test(checksum);
    expect(SOURCES.flatMap(({ from }) => from).filter((origin) => !isPinned(origin))).toEqual([]);
  });

  test("has the versions and checksums that npm installs", () => {
    const { packages } = readJson("package-lock.json");
    const installed = SOURCES.flatMap(({ from }) => from).filter(({ npm }) => packages[`node_modules/${npm}`]);
    expect(installed.length).toBeGreaterThan(4);
    for (const { npm, version, checksum } of installed)
      expect(packages[`node_modules/${npm}`], npm).toMatchObject({ version, integrity: checksum });
  });

  test("gives no pack a source that is for measuring, and names no pack that is not there", () => {
    expect(idsOf(SHIPPED.filter(({ use }) => use !== "train"))).toEqual([]);
    const patterns = SOURCES.flatMap(({ packs }) => packs);
    const names = bundledPackNames();
    expect(patterns.filter((pattern) => !names.some((name) => teaches({ packs: [pattern] }, name)))).toEqual([]);
  });

  test("lets the trainer have just the ink that may be trained on", () => {
    const sets = SOURCES.flatMap(({ files = {} }) =>
      Object.keys(files).flatMap((f) => /^ink\/(.*)\./.exec(f)?.[1] ?? []),
    );
    const useOf = (set) => sourceOfFile(`ink/${set}.jsonl`).use;
    expect(sets.filter((set) => useOf(set) === "train").sort()).toEqual([...TRAINING_SETS]);
    expect(sets.filter((set) => useOf(set) === "measure" && !isMeasureOnly(set))).toEqual([]);
  });

  test("credits the corpora, word lists and fonts that the trainers read", () => {
    const used = [
      ...Object.entries(RECIPES).map(([language, { corpora }]) => [`text-${language}`, corpora]),
      ...Object.entries(PAIR_CORPORA).map(([language, corpora]) => [`pen-${language}-tiny`, corpora]),
    ];
    for (const [pack, corpora] of used)
      expect(idsOf(sourcesOfPack(pack)), pack).toEqual(expect.arrayContaining(corpora.map((c) => c.corpus.source.id)));
    for (const [language, { wordLists }] of Object.entries(RECIPES))
      expect(idsOf(sourcesOfPack(`text-${language}`))).toEqual(expect.arrayContaining(wordLists.map((w) => w.source)));
    const fonts = HANDWRITING_FONTS.map(({ name }) => name.replace(/(?<=^kouzan).*/, ""));
    expect(idsOf(sourcesOfPack("pen-ko"))).toEqual(expect.arrayContaining(fonts));
  });
});

describe("the package", () => {
  test("has the text of each licence that it ships under, and no other", () => {
    const files = new Set(SHIPPED.map(({ licence }) => `${licence}.txt`));
    expect(readdirSync("models/licences").sort()).toEqual([...files].sort());
  });

  test("names them all in a valid SPDX expression", () => {
    const { license } = readJson("package.json");
    expect(license).toBe(packageLicence());
    const leaves = ({ license, left, right }) => (license ? [license] : [...leaves(left), ...leaves(right)]);
    expect(leaves(parseExpression(license))).toEqual(expect.arrayContaining(["MIT", "CC-BY-SA-4.0", "Arphic-1999"]));
  });
});

describe("a pack's description", () => {
  test("takes its kind and language from its name, and has each credit and licence once", () => {
    const sources = ["tatoeba-zh-Hans", "omniglot", "tatoeba-zh-Hant", "ids"].map(sourceNamed);
    expect(describePack("pen-zh-Hans-tiny", { sources })).toMatchObject({
      kind: "pen",
      language: "zh-Hans",
      licence: "LicenseRef-CC-BY-2.0-FR AND MIT",
      credits: { length: 3 },
    });
  });

  test("keeps a user's own words for terms in the credit, and stays a valid expression", () => {
    const own = [{ source: "mine.jsonl", licence: "ask me first" }];
    const meta = withCredits(describePack("readings-ja"), [], own);
    expect([meta.licence, meta.credits.at(-1)]).toEqual(["LicenseRef-see-credits AND Unicode-DFS-2016", own[0]]);
  });

  test("carries the whole of a licence that asks for that", () => {
    const { licence } = describePack("text-zh-Hans").credits.find(({ source }) => source.startsWith("WordNet"));
    expect(licence).toMatch(/^This software and database .* appear on ALL copies .* preserve same\.$/);
  });

  test("is refused for a pack that the manifest does not know", () => {
    expect(() => describePack("speech-ja")).toThrow(/no source for the pack speech-ja/);
  });
});
