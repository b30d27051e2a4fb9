import { describe, expect, test } from "vitest";
import { findSection, openPack } from "../../../host/core/pack/read.js";
import { createRecognizer } from "../../../host/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { subsetPack } from "../../../host/packs/index.js";
import { createPageReader } from "../../../host/print/index.js";
import { readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { gb2312Level1 } from "../../../tools/data/shapes/character-sets.js";
import { readStored, readStoredPage } from "../../../tools/fuzz/inputs.js";
import { accuracyOf } from "../../../tools/measure/accuracy.js";
import { expectMisread } from "../../support/floors.js";
import { kanjiVg, textbook, texts } from "../../support/ink.js";
import { bundled } from "../../support/packs.js";

const HANS = readBundledPack("pen-zh-Hans");
const TEXT = "海河湖每梅想相国圆回十一未末我找7A。";
const contents = (pack) => openPack(pack).sections.map(({ tag, bytes }) => [tag, Buffer.from(bytes).toString("hex")]);

test.each(["auto", "network", "hmm"])(
  "a small subset answers as the whole pack does with `only`, by %s",
  async (method) => {
    const { pack, characters } = await subsetPack(HANS, { characters: TEXT, method });
    const [whole, cut] = [await bundled("pen-zh-Hans"), await createRecognizer({ pack })];
    expect([characters, cut.characters()]).toEqual([[...TEXT].sort(), [...TEXT].sort()]);
    expect(cut.methods).toEqual(method === "auto" ? ["auto", "network", "hmm"] : ["auto", method]);
    for (const strokes of [..."海想国末我悔"].map(textbook)) {
      expect(cut.recognize(strokes)).toEqual(whole.recognize(strokes, { only: TEXT, method }));
    }
    if (method !== "network") expect(cut.radicals(textbook("想"), "想")).toEqual(whole.radicals(textbook("想"), "想"));
    expect(cut.info).toEqual({ ...whole.info, name: "pen-zh-Hans-subset", kind: method === "hmm" ? "radical" : "pen" });
  },
);

test.each(["pen-ko", "radical-han"])("keeping all of %s changes only its name", async (name) => {
  const original = readBundledPack(name);
  expect(contents((await subsetPack(original, { name })).pack)).toEqual(contents(original));
});

test("text is composed first, and what the pack lacks is reported", async () => {
  const subset = await subsetPack(readBundledPack("pen-ja"), { characters: ["か\u3099", "𠮟 한\r\n\ufeff", "한😀"] });
  expect(subset).toMatchObject({ characters: ["が", "𠮟"], lacking: ["한", "😀"], dropped: [] });
  expect((await createRecognizer(subset)).recognize(kanjiVg("叱"))[0].text).toBe("𠮟");
});

test("a mark or digit of either width keeps the label that stands for both", async () => {
  expect(await subsetPack(HANS, { characters: "好，７Ａ" })).toMatchObject({ characters: [..."7A好，"], lacking: [] });
});

describe("GB 2312 level 1", async () => {
  const { pack, characters } = await subsetPack(HANS, { characters: gb2312Level1() });
  const pen = await createRecognizer({ pack });

  test("fits in 0.9 MB with its radicals, and runs in 2 MB", () => {
    expect(characters).toHaveLength(3755);
    expect(pack.length).toBeLessThanOrEqual(900_000);
    expect(texts(pen.recognize(textbook("想").slice(0, 10), { partial: true }))).toContain("想");
    expect(pen.memoryBytes).toBeLessThanOrEqual(2_000_000);
  });

  test("takes further ways of writing radicals when it is given the room", async () => {
    const richer = await subsetPack(HANS, { characters, maxBytes: 830_000 });
    expect(richer.characters).toEqual(characters);
    expect(richer.pack.length).toSatisfy((length) => length > 825_000 && length <= 830_000);
  });

  test.skipIf(!hasData)("reads real ink of its characters as measured", () => {
    expectMisread(accuracyOf(pen, readInkSet("zh-casual")), [57, 2]);
  });
});

test.each([
  [600_000, "auto"],
  [450_000, "network"],
  [64_000, "hmm"],
])("a budget of %d bytes is filled with the commonest characters, for %s", async (maxBytes, method) => {
  const { pack, characters, dropped } = await subsetPack(HANS, { maxBytes, method });
  expect(pack.length).toSatisfy((length) => length <= maxBytes && length > maxBytes - 2000);
  expect(characters).toEqual(expect.arrayContaining([..."的一是不我"]));
  expect(dropped).toEqual(expect.arrayContaining([..."茕鼹蘸"]));
  expect((await createRecognizer({ pack })).recognize(textbook("我"))[0].text).toBe("我");
});

test("a print pack is cut with its templates, and still reads its characters", async () => {
  const { pack, characters } = await subsetPack(readStored("print-v1.hpk"), { characters: "你好，十月的海。国" });
  expect(characters).toEqual([...",。你十国好月海的"]);
  // Seven Han characters, at 76 bytes.
  expect(findSection(openPack(pack), "TMPL")).toHaveLength(7 * 76);
  const [reader, page] = [await createPageReader({ pack }), await readStoredPage()];
  for (const method of ["auto", "template"]) expect(reader.read(page, { method }).text).toBe("你好，十月的海。");
});

test("a small pack of radicals runs in 256 KiB", async () => {
  const pen = await createRecognizer(await subsetPack(HANS, { maxBytes: 64_000, method: "hmm" }));
  expect(texts(pen.recognize(textbook("我").slice(0, 5), { partial: true }))).toContain("我");
  expect(pen.memoryBytes).toBeLessThanOrEqual(256 * 1024);
});

test.each([
  [HANS, { characters: "한 😀" }, /holds none of these/],
  [HANS, { characters: 5 }, /characters must be/],
  [HANS, { maxBytes: 50_000 }, /too few: one character takes \d+.*hmm/],
  [HANS, { maxBytes: "1M" }, /maxBytes must be/],
  [HANS.with(500_000, ~HANS[500_000]), {}, /checksum/],
  [readBundledPack("radical-han"), { method: "network" }, /has no network/],
  [readBundledPack("text-ja"), {}, /text-ja is a text pack/],
])("request %# is refused by name", async (pack, options, message) => {
  await expect(subsetPack(pack, options)).rejects.toThrow(message);
});
