import { describe, expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { allSyllables, loneJamo } from "../../../tools/data/shapes/character-sets.js";
import { parseAnimCjk, parseHanziComponents } from "../../../tools/data/shapes/component-trees.js";
import { Composer } from "../../../tools/data/shapes/composer.js";
import { parseDescription } from "../../../tools/data/shapes/descriptions.js";
import { toUnitBox } from "../../../tools/data/shapes/geometry.js";
import { composeHangul, jamoOf } from "../../../tools/data/shapes/hangul.js";
import { textbook } from "../../support/ink.js";
import { bundled } from "../../support/packs.js";

const outline = ({ parts }) => parts.map(({ name, strokes }) => `${name}${strokes.join("")}`).join(" ");

test("both notations for components give each part its strokes", () => {
  expect(outline(parseAnimCjk("国", "国⿴囗.:2玉5囗.:1", 8))).toBe("囗017 玉23456");
  expect(outline(parseHanziComponents("这", "⿺辶文", [[1], [1], [1], [1], [0], [0], [0]]))).toBe("辶456 文0123");
  expect(outline(parseHanziComponents("江", "⿰氵？", [[0], [0], [0], null, null, null]))).toBe("氵012 345");
  expect(parseAnimCjk("江", "江⿰氵3工4", 6).parts).toEqual([]);
});

test("a description loses its annotations, and an incomplete one is refused", () => {
  expect(parseDescription("{?0朦}⿰月⿱[b]艹冡(.,H)")).toEqual({
    layout: "⿰",
    parts: ["月", { layout: "⿱", parts: ["艹", "冡"] }],
  });
  expect(parseDescription("⿰月")).toBeUndefined();
});

describe("composition", () => {
  const known = {
    河: "河⿰氵3可5",
    请: "请⿰讠2青8",
    这: "这⿺文4辶3",
    困: "困⿴囗:2木4囗:1",
    字: "字⿱宀3子3",
    玉: "",
  };
  const library = new Map(
    Object.entries(known).map(([label, notation]) => {
      const strokes = toUnitBox(textbook(label));
      return [label, [{ strokes, root: parseAnimCjk(label, notation, strokes.length), region: "zh-Hans" }]];
    }),
  );
  const sequences = { 清: "⿰氵青", 国: "⿴囗玉", 宝: "⿱宀玉", 甲: "⿰乙乙", 乙: "⿰甲甲" };
  const composer = new Composer(library, (character) =>
    sequences[character] ? [parseDescription(sequences[character])] : [],
  );

  test.each([..."清国宝"])("%s is drawn from the parts of other characters, legibly", async (character) => {
    const [{ strokes }] = composer.compose(character, "zh-Hans");
    expect(strokes).toHaveLength(textbook(character).length);
    expect((await bundled("pen-zh-Hans")).recognize(strokes)[0].text).toBe(character);
  });

  test("an enclosure closes last, as in its template", () => {
    expect(outline(composer.compose("国", "zh-Hans")[0].root)).toBe("囗017 玉23456");
  });

  test("descriptions that lead in a circle, or nowhere, give no shape", () => {
    expect([composer.compose("甲", "any"), composer.compose("丙", "any")]).toEqual([[], []]);
  });
});

test("a syllable's jamo are those of Unicode's decomposition", () => {
  expect([..."가닭힣왜"].map((syllable) => jamoOf(syllable).join(""))).toEqual(["ㄱㅏ", "ㄷㅏㄺ", "ㅎㅣㅎ", "ㅇㅙ"]);
  for (const syllable of allSyllables())
    expect(jamoOf(syllable).slice(0, 2).join("").normalize("NFKD")).toBe(syllable.normalize("NFD").slice(0, 2));
});

test("every syllable and jamo can be drawn", () => {
  const random = new Random(1);
  const isDrawn = (label) =>
    composeHangul(label, new Map(), random)
      .strokes.flat(2)
      .every((value) => Math.abs(value - 0.5) < 1.5);
  expect([...allSyllables(), ...loneJamo()].filter((label) => !isDrawn(label))).toEqual([]);
});
