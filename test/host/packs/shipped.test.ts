import { readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { readBundledPack } from "../../../host/node/packs.js";
import { noticeText } from "../../../tools/build/notice.js";
import * as sets from "../../../tools/data/shapes/character-sets.js";
import { bundled } from "../../support/packs.js";

const SHARED = [...sets.alphanumerics(), ...".,!?、。()"];

test("the character sets have the sizes that their standards give", () => {
  const counts = [
    sets.gb2312Level1,
    sets.gb2312Level2,
    sets.big5Level1,
    sets.jisLevel1,
    sets.jisLevel2,
    sets.commonSyllables,
  ].map((set) => set().length);
  expect(counts).toEqual([3755, 3008, 5401, 2965, 3390, 2350]);
});

test.each([
  ["pen-zh-Hans", 1_500_000, [...sets.gb2312Level1(), ...sets.gb2312Level2(), ..."㧐𬉼𠳐"]],
  ["pen-zh-Hant", 1_500_000, sets.big5Level1()],
  ["pen-ja", 1_500_000, [...sets.jisLevel1(), ...sets.jisLevel2(), ...sets.allKana(), ..."𠮟塡剝頰々ー"]],
  ["pen-ko", 1_500_000, [...sets.allSyllables(), ...sets.loneJamo()]],
  ["pen-han", 3_000_000, sets.allHan()],
  ["radical-han", 500_000, sets.allHan()],
])("%s is at most %d bytes and holds its characters", async (name, limit, characters) => {
  const held = new Set((await bundled(name)).characters());
  expect([...characters, ...SHARED].filter((character) => !held.has(character))).toEqual([]);
  expect(readBundledPack(name).length).toBeLessThanOrEqual(limit);
});

test("each WASM build is at most 64 KB and imports nothing", () => {
  const files = readdirSync("dist/wasm").map((name) => `dist/wasm/${name}`);
  expect(files).toHaveLength(4);
  for (const file of files) {
    expect(statSync(file).size).toBeLessThanOrEqual(64_000);
    expect(WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(file)))).toEqual([]);
  }
});

test("NOTICE.md gives the terms that travel in the packs", () => {
  expect(readFileSync("models/NOTICE.md", "utf8")).toBe(noticeText());
});
