import { expect, test } from "vitest";
import { HanpenError } from "../../../../host/core/errors.js";
import { openPack } from "../../../../host/core/pack/read.js";
import { section, writePack } from "../../../../host/core/pack/write.js";
import { createKoreanAnalyzer } from "../../../../host/language/korean/index.js";
import { openKoreanModel } from "../../../../host/language/korean/model.js";
import { readSettings } from "../../../../host/language/korean/settings.js";
import { SECTION_TAGS, SETTINGS_TAG } from "../../../../host/language/korean/tables/layout.js";
import { Random } from "../../../../tools/common/random.js";
import { lattice, pack, tables } from "./fixtures.js";

const opened = openPack(pack);
const altered = (tag, change) => ({
  ...opened,
  sections: opened.sections.map((section) =>
    section.tag === tag ? { ...section, bytes: change(new Uint8Array(section.bytes)) } : section,
  ),
});

test("the pack is at most 3 MB", () => expect(pack.length).toBeLessThanOrEqual(3_000_000));

test("the dictionary has at least 30,000 morphemes", () => {
  const { dictionary } = tables;
  let baseForms = 0;
  for (let entry = 0; entry < dictionary.firstEntry[dictionary.trie.nodeCount]; entry++) {
    const { strip, append } = dictionary.paradigm(entry);
    if (strip === 0 && append === "") baseForms++;
  }
  expect(baseForms).toBeGreaterThanOrEqual(30_000);
});

test("a pack of another language is refused", () => {
  const japanese = writePack({ ...opened.meta, name: "text-ja", language: "ja" }, []);
  expect(() => createKoreanAnalyzer({ pack: japanese })).toThrow("text-ja is a ja pack, and a ko pack is needed");
});

test.each(SECTION_TAGS)("a pack without %s is refused", (tag) => {
  const sections = opened.sections.filter((section) => section.tag !== tag);
  expect(() => openKoreanModel({ ...opened, sections })).toThrow(`section ${tag} is missing`);
});

const withSettings = (values) => ({
  ...opened,
  sections: [section(SETTINGS_TAG, Float64Array.from(values), true), ...opened.sections],
});

test("a pack's own settings are used, and a pack without any has the first release's", () => {
  const read = (pack) => openKoreanModel(pack).decode(lattice("책[를을]"), { top: 1, context: "" })[0].choices[1];
  const bare = { ...opened, sections: opened.sections.filter(({ tag }) => tag !== SETTINGS_TAG) };
  expect(readSettings(bare)).toMatchObject({ theta1: 14, theta2: 400, morphology: 0.45, unfinished: 2 });
  expect(read(bare)).toBe("을");
  // With so small a θ1, only first candidates are left.
  expect(read(withSettings([0.01, 400, 1, 0.1, 1, 0.5, 0.5, 0.5, 0.5, 3, 2]))).toBe("를");
});

test.each([[[14]], [Array(11).fill(Number.NaN)], [Array(11).fill(-1)]])("the settings %j are refused", (values) => {
  expect(() => openKoreanModel(withSettings(values))).toThrow("pack is corrupt: section KSET");
});

const random = new Random(1);
const DAMAGE = [
  (bytes) => bytes.subarray(0, 0),
  (bytes) => bytes.subarray(0, (bytes.length >> 3) << 2),
  (bytes) => bytes.fill(0),
  (bytes) => bytes.fill(255),
  (bytes) => bytes.reverse(),
  (bytes) => {
    for (let i = 0; i < 50; i++) bytes[random.below(bytes.length)] ^= 1 << random.below(8);
    return bytes;
  },
];

test.each(SECTION_TAGS)("damage to %s is refused or harmless", (tag) => {
  const positions = lattice("[학항]교에 갔[다디], 3번");
  for (const damage of DAMAGE) {
    let model: ReturnType<typeof openKoreanModel>;
    try {
      model = openKoreanModel(altered(tag, damage));
    } catch (error) {
      expect(error).toBeInstanceOf(HanpenError);
      expect(error.message).toMatch(/^pack is corrupt: section K/);
      continue;
    }
    const [{ choices, logScore }] = model.decode(positions, { top: 2, context: "나는 오늘" });
    expect(choices).toHaveLength(positions.length);
    expect(Number.isFinite(logScore)).toBe(true);
  }
});
