import { readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { openPack } from "../../../host/core/pack/read.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { noticeText } from "../../../tools/build/notice.js";
import { describePack } from "../../../tools/data/credits.js";
import { bundledPackNames } from "../../../tools/data/paths.js";
import * as sets from "../../../tools/data/shapes/character-sets.js";
import { bundled } from "../../support/packs.js";

const SHARED = [...sets.span(0x21, 0x7e), ..."、。〜—【】※×÷±√→℃☆♡¥€£₩"];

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
  ["pen-zh-Hans", 2_200_000, [...sets.gb2312Level1(), ...sets.gb2312Level2(), ...sets.big5Level1(), ..."㧐𬉼𠳐"]],
  [
    "pen-zh-Hant",
    2_200_000,
    [...sets.big5Level1(), ...sets.big5Level2(), ...sets.gb2312Level1(), ..."着裏嘅咗喺啲哋𨋢"],
  ],
  [
    "pen-ja",
    2_200_000,
    [
      ...sets.jisLevel1(),
      ...sets.jisLevel2(),
      ...sets.jisSigns(),
      ...sets.allKana(),
      ..."𠮟塡剝頰々ー仝髙﨑德凜遙氵亻艹αЖ┼",
    ],
  ],
  ["pen-ko", 2_200_000, [...sets.allSyllables(), ...sets.loneJamo()]],
  ["pen-zh-Hans-tiny", 400_000, sets.gb2312Level1()],
  ["pen-zh-Hant-tiny", 400_000, [..."的們說國學臺灣體"]],
  ["pen-ja-tiny", 400_000, [...sets.jisLevel1(), ...sets.allKana()]],
  ["pen-ko-tiny", 400_000, [...sets.commonSyllables(), ...sets.loneJamo()]],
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

test("NOTICE.md gives the manifest's sources", () => {
  expect(readFileSync("models/NOTICE.md", "utf8")).toBe(noticeText());
});

test.each(bundledPackNames())("%s carries the manifest's credits, which `npm run build -- credits` writes", (name) => {
  const { licence, credits } = describePack(name);
  expect(openPack(readBundledPack(name)).meta).toMatchObject({ licence, credits });
});
