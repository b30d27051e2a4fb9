// The files in stored/ were written once, by the hanpen of their format version. Never write them again.

import { expect, test } from "vitest";
import { FORMAT_VERSION } from "../../host/core/pack/layout.js";
import { createRecognizer } from "../../host/index.js";
import { createConverter } from "../../host/language/convert/index.js";
import { createCorrector, createKoreanAnalyzer } from "../../host/language/index.js";
import { openReadings } from "../../host/language/pronunciations.js";
import { readBundledPack } from "../../host/node/packs.js";
import { createPageReader } from "../../host/print/index.js";
import { range } from "../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../tools/data/shapes/svg-strokes.js";
import { INKS, readStored, readStoredPage } from "../../tools/fuzz/inputs.js";
import { textbook } from "../support/ink.js";
import { BUILDS } from "../support/packs.js";

const versionOf = (bytes, at) => new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);
const read = (pen, inks, options) => inks.map((strokes) => pen.recognize(strokes, options)[0].text).join(" ");
/** Each position's last candidate is the recogniser's favourite. */
const lattice = (...positions) =>
  positions.map((texts) => [...texts].map((text, i) => ({ text, score: 0.3 + 0.1 * i })));

test("every version of both formats has a stored file", async () => {
  const profileVersion = versionOf((await createRecognizer({ pack: readStored("pen-v1.hpk") })).exportProfile(), 4);
  for (const version of range(profileVersion, 1))
    expect(versionOf(readStored(`profile-v${version}.bin`), 4)).toBe(version);
  for (const version of range(FORMAT_VERSION, 1)) {
    for (const kind of ["pen", "radical", "print", "text-zh", "text-ko", "convert"]) {
      expect(versionOf(readStored(`${kind}-v${version}.hpk`), 8)).toBe(version);
    }
  }
});

test.each(BUILDS)("pen and radical packs of version 1 read their characters, $build", async ({ simd }) => {
  const pen = await createRecognizer({ pack: readStored("pen-v1.hpk"), simd });
  expect(read(pen, INKS)).toBe("十 你 好 海");
  const radical = await createRecognizer({ pack: readStored("radical-v1.hpk"), simd });
  for (const each of [pen, radical]) expect(read(each, [..."国海梅悔"].map(textbook))).toBe("国 海 梅 悔");
  expect(radical.radicals(textbook("好"), "好")).toEqual([
    { radical: "女", strokes: [0, 1, 2] },
    { radical: "子", strokes: [3, 4, 5] },
  ]);
});

test.each(["auto", "template"])("a print pack of version 1 reads a line by the method %s", async (method) => {
  const reader = await createPageReader({ pack: readStored("print-v1.hpk") });
  expect(reader.read(await readStoredPage(), { method }).text).toBe("你好，十月的海。");
});

test.each(BUILDS)("a scene pack of version 1 finds and reads a line, $build", async ({ simd }) => {
  const reader = await createPageReader({ scenePack: readStored("scene-v1.hpk"), simd });
  expect(reader.read(await readStoredPage()).text).toBe("你好，十月的海。");
});

test("a profile of version 1 teaches its own pack, and today's", async () => {
  const star = strokesOfPath("M50 0 80 90 3 35 97 35 20 90 50 0");
  const sign = strokesOfPath("M0 0 100 0 50 90 0 0M50 20 50 50");
  for (const pack of [readStored("pen-v1.hpk"), readBundledPack("pen-ja")]) {
    const pen = await createRecognizer({ pack, profile: readStored("profile-v1.bin") });
    expect(pen.learned().map(({ text, samples }) => `${samples} ${text}`)).toEqual(["2 ☆", "1 (株)", "1 𠮟"]);
    expect(read(pen, [star, sign, INKS[2]])).toBe("☆ (株) 𠮟");
  }
});

test.each(BUILDS)("a pack with a trajectory network of version 1 reads its characters, $build", async ({ simd }) => {
  const pen = await createRecognizer({ pack: readStored("trajectory-v1.hpk"), simd });
  expect(read(pen, [...INKS, ...[..."国梅悔"].map(textbook)])).toBe("十 你 好 海 国 梅 悔");
});

test("a profile of version 2 keeps its taught and its accepted ink, with packs old and new", async () => {
  const profile = readStored("profile-v2.bin");
  for (const pack of [readStored("pen-v1.hpk"), readBundledPack("pen-ja")]) {
    const pen = await createRecognizer({ pack, profile });
    expect(pen.learned().map(({ text }) => text)).toEqual(["☆", "(株)", "𠮟"]);
    expect(pen.exportProfile()).toEqual(profile);
    expect([..."你海十"].map((text) => pen.forget(text))).toEqual([true, true, false]);
  }
});

test.each(["best", "clustered", "char-bigram", "pos-bigram", "pos-trigram"])(
  "a Chinese text pack of version 1 corrects by its %s model",
  (model) => {
    const corrector = createCorrector({ pack: readStored("text-zh-v1.hpk"), model });
    expect(corrector.correct(lattice("老考", "师帅", "喜善", "欢次", "猫描"))[0].text).toBe("老师喜欢猫");
  },
);

test("a Korean text pack of version 1 corrects and analyses", () => {
  const pack = readStored("text-ko-v1.hpk");
  expect(createCorrector({ pack }).correct(lattice("학핰", "교고", "에", " ", "간긴", "다"))[0].text).toBe(
    "학교에 간다",
  );
  const [, { morphemes }] = createKoreanAnalyzer({ pack }).analyze("학교에 간다.")[0].eojeols;
  expect(morphemes.map(({ text, tag }) => `${text}/${tag}`)).toEqual(["가/VV", "ㄴ다/EF", "./SF"]);
});

test("a conversion pack of version 1 converts both ways", () => {
  const converter = createConverter({ pack: readStored("convert-v1.hpk") });
  expect(converter.convert("皇后发现头发,后面的软件", { to: "zh-TW" })).toBe("皇后發現頭髮,後面的軟體");
  expect(converter.convert("乾隆喜歡乾淨的軟體", { to: "zh-CN" })).toBe("乾隆喜欢干净的软件");
});

test("a readings pack of version 1 gives its readings", () => {
  expect([..."行𠮟山"].map(openReadings(readStored("readings-v1.hpk")))).toEqual(["xíng háng", "chì", undefined]);
});
