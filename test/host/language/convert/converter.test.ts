import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openPack } from "../../../../host/core/pack/read.js";
import { writePack } from "../../../../host/core/pack/write.js";
import { createConverter } from "../../../../host/language/convert/index.js";
import { CUES_TAG, TABLES_TAG } from "../../../../host/language/convert/tables.js";
import { TARGETS } from "../../../../host/language/convert/targets.js";
import { createCorrector } from "../../../../host/language/index.js";
import { readBundledPack } from "../../../../host/node/packs.js";
import { dataLines, fileLines, hasData } from "../../../../tools/data/paths.js";
import { readStored } from "../../../../tools/fuzz/inputs.js";
import { debianOpencc, findMistakes, readGsd, readHeldOut } from "../../../../tools/measure/convert.js";
import { createPaperConverter } from "../../../../tools/train/convert/paper-model.js";
import { expectErrors } from "../../../support/floors.js";
import { latticeOf } from "../lattice-of.js";

const pack = readBundledPack("convert-zh");
const converter = createConverter({ pack });
const convert = (text, to) => converter.convert(text, { to });
/** A 著 of Hong Kong's in a sentence with no other sign of Hong Kong is read as Taiwan's. */
const level = (text, to) => (to === "zh-HK" ? text.replaceAll("著", "着") : text);
const readCases = (name) =>
  fileLines(fileURLToPath(new URL(name, import.meta.url)))
    .slice(1)
    .map((line) => line.split("\t"));
const cases = [...readCases("cases.tsv"), ...readCases("more-cases.tsv")];

test.each(cases)("to %s, %s is %s: %s", (to, input, expected) => {
  expect(convert(input, to)).toBe(expected);
});

test("convert-zh is at most 3 MB", () => {
  expect(pack.length).toBeLessThanOrEqual(3_000_000);
});

describe("the paper's examples", () => {
  const figure5 = latticeOf("发 展 激满 光 按技波 术");
  const hans = createCorrector({ pack: readBundledPack("text-zh-Hans"), converter });

  test("Figure 5 is corrected and converted in one search", () => {
    expect(hans.correct(figure5, { to: "zh-TW" })[0].text).toBe("發展雷射技術");
    expect(hans.correct(figure5, { to: "zh-Hant" })[0].text).toBe("發展激光技術");
  });

  test("Figure 5 comes out under the paper's own model too", () => {
    const paper = createPaperConverter(openPack(pack), { regional: true });
    const corrector = createCorrector({ pack: readBundledPack("text-zh-Hans"), converter: paper });
    expect(corrector.correct(figure5, { to: "zh-TW" })[0].text).toBe("發展雷射技術");
  });

  test("Figure 7 is as the paper has it, with 競, 於 and 並 put right", () => {
    const source =
      "蓬勃发展的高技术，对经济发展和人类社会的进步正在产生重大而又深刻的影响。美国、西欧各国、日本、苏联和东欧国家等都在竞相把开发高技术列为政治战略的主题。鉴于我国目前财力有限，技术水平不高，各种体制关系尚未理顺，还难以把高技术开发列为首要的任务。但也不能甘愿落后。应采取重点发展，有限目标的政策。我们将选择微电子和信息技术、生物技术、新材料技术等为主攻方向，并部署适当力量加强对航天技术、激光技术、海洋工程等高技术的研究与开发，逐步形成若干新兴产业。";
    const expected =
      "蓬勃發展的高技術，對經濟發展和人類社會的進步正在產生重大而又深刻的影響。美國、西歐各國、日本、蘇聯和東歐國家等都在競相把開發高技術列為政治戰略的主題。鑒於我國目前財力有限，技術水準不高，各種體制關係尚未理順，還難以把高技術開發列為首要的任務。但也不能甘願落後。應採取重點發展，有限目標的政策。我們將選擇微電子和資訊技術、生物技術、新材料技術等為主攻方向，並部署適當力量加強對航太技術、雷射技術、海洋工程等高技術的研究與開發，逐步形成若干新興產業。";
    // 鑑 and 鑒 are variants of one character.
    expect(convert(source, "zh-TW").replace("鑑", "鑒")).toBe(expected);
  });

  test("a traditional lattice is corrected and simplified", () => {
    const hant = createCorrector({ pack: readBundledPack("text-zh-Hant"), converter });
    expect(hant.correct(latticeOf("發 展 雷 射 按技 術"), { to: "zh-CN" })[0].text).toBe("发展激光技术");
  });

  test("each position keeps its own part of a converted reading", () => {
    const choices = (positions) =>
      hans.languageModel({ to: "zh-TW" }).decode(latticeOf(positions), { top: 1, context: "" })[0].choices;
    expect(choices("内 存 不 够")).toEqual(["記", "憶體", "不", "夠"]);
    expect(choices("方 便 面 贵")).toEqual(["泡", "麵", "", "貴"]);
  });

  test("the context of a lattice chooses its form", () => {
    expect(hans.correct(latticeOf("发"), { to: "zh-Hant", context: "她剪了頭" })[0].text).toBe("髮");
    expect(hans.correct(latticeOf("发"), { to: "zh-Hant", context: "我们出" })[0].text).toBe("發");
  });

  test("N best lists the other forms", () => {
    const texts = converter.alternatives("头发", { to: "zh-Hant" }).map(({ text }) => text);
    expect(texts).toEqual(["頭髮", "頭發"]);
  });
});

describe("on any text", () => {
  const foreign = ["a", "U", "Z9", " ", "\t", "\r\n", "\n", "😀", "𠮷", "\ud83d", "é", "e\u0301", "\uf900", "“", "。"];
  const fragments = cases.flatMap(([, input, expected]) => [input, expected]).flatMap((text) => text.match(/.{1,3}/gu));
  const text = fc
    .array(fc.oneof(fc.constantFrom(...fragments), fc.constantFrom(...fragments), fc.constantFrom(...foreign)), {
      maxLength: 12,
    })
    .map((pieces) => pieces.join(""));
  const target = fc.constantFrom(...TARGETS);
  const check = (predicate) => fc.assert(fc.property(text, target, fc.nat(40), predicate), { numRuns: 1500, seed: 1 });

  test("everything but Han characters is kept exactly", () => {
    const others = (each) => each.replace(/U[盘盤]/g, "").replace(/[\u3400-\u9fff\u{20000}-\u{3ffff}]/gu, "");
    check((input, to) => others(convert(input, to)) === others(input));
  });

  test("converting twice changes nothing more", () => {
    check((input, to) => level(convert(convert(input, to), to), to) === level(convert(input, to), to));
  });

  test("a stream gives the same wherever it is cut", () => {
    check((input, to, cut) => {
      const stream = converter.stream({ to });
      return stream.write(input.slice(0, cut)) + stream.write(input.slice(cut)) + stream.end() === convert(input, to);
    });
  });

  test("a text in parts is converted as it is whole", () => {
    check((input, to, cut) => {
      const parts = ["", input.slice(0, cut), "", input.slice(cut)];
      return converter.convertParts(parts, { to }).join("") === convert(input, to);
    });
  });

  test("a stream holds back little of a text without any end of sentence", () => {
    const stream = converter.stream({ to: "zh-Hant" });
    const written = stream.write("头发很长，".repeat(10_000));
    expect(written.length).toBeGreaterThan(45_000);
    expect(written + stream.end()).toBe("頭髮很長，".repeat(10_000));
  });
});

test("each part keeps its own characters, and a share of a word that is replaced", () => {
  const parts = ["方便", "面", "和内", "存。头", "发𩽾", "𩾌"];
  expect(converter.convertParts(parts, { to: "zh-TW" })).toEqual(["泡", "麵", "和記", "憶體。頭", "髮鮟", "鱇"]);
});

test("a pack without Hong Kong's forms says so", () => {
  const old = createConverter({ pack: readStored("convert-v1.hpk") });
  expect(() => old.convert("字", { to: "zh-HK" })).toThrow("this pack has no Hong Kong forms");
});

describe("the user's words", () => {
  const own = createConverter({ pack, words: { 土豆: "馬鈴薯", 软件: "軟件", 台湾: "台灣" }, protect: ["发发网"] });

  test.each([
    ["这个软件卖土豆", "這個軟件賣馬鈴薯"],
    ["台湾的发发网发展很快", "台灣的发发网發展很快"],
  ])("outrank the model in %s, and stay on converting again", (input, expected) => {
    expect(own.convert(input, { to: "zh-TW" })).toBe(expected);
    expect(own.convert(expected, { to: "zh-TW" })).toBe(expected);
  });

  test("are each replaced once, even in a chain", () => {
    const chained = createConverter({ pack, words: new Map(Object.entries({ 甲: "乙", 乙: "甲" })) });
    expect(chained.convert("甲和乙", { to: "zh-Hant" })).toBe("乙和甲");
  });
});

test.each([
  [() => convert("字", "ja"), /cannot convert to "ja"; use one of zh-Hans/],
  [() => converter.convert("字"), /cannot convert to undefined/],
  [() => convert(42, "zh-TW"), /must be a string, not 42/],
  [() => createConverter({ pack: readBundledPack("text-ja") }), /text-ja is a text pack, and a convert pack is needed/],
  [() => createConverter({ pack, protect: [""] }), /a protected word must be a string that is not empty/],
  [() => createConverter({ pack, words: { 好: 1 } }), /the replacement for "好" must be a string/],
  [() => createConverter({ pack, protect: ["好。好"] }), /runs past the end of a sentence/],
])("misuse %# is refused by name", (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  [TABLES_TAG, "{}"],
  [TABLES_TAG, '{"traditional":[5]}'],
  [CUES_TAG, "short"],
])("a pack whose section %s is %s is refused", (tag, contents) => {
  const { meta, sections } = openPack(pack);
  const altered = sections
    .slice(1)
    .map((each) => (each.tag === tag ? { ...each, bytes: Buffer.from(contents) } : each));
  expect(() => createConverter({ pack: writePack(meta, altered) })).toThrow(`pack is corrupt: section ${tag}`);
});

describe.skipIf(!hasData)("on real text", () => {
  const errors = (lines, to, expected) =>
    findMistakes(
      lines.map((line) => convert(line, to)),
      expected,
    ).length;

  const readText = (name) => (name === "gsd-dev" ? readGsd() : readHeldOut(name));

  test.each([
    ["gsd-dev", 35],
    ["Wikipedia", 145],
    ["everyday", 47],
  ])("converts %s to traditional with about %d errors", (name, measured) => {
    const { simplified, traditional } = readText(name);
    expectErrors(errors(simplified, "zh-Hant", traditional), measured);
  });

  test("converts gsd-dev to simplified as measured", () => {
    const { simplified, traditional } = readGsd();
    expectErrors(errors(traditional, "zh-Hans", simplified), 1);
  });

  describe.skipIf(!existsSync("/usr/bin/opencc"))("beside OpenCC", () => {
    const opencc = (configuration, lines, expected) =>
      findMistakes(debianOpencc(configuration, lines), expected).length;

    test("makes fewer errors on gsd-dev, in both directions", () => {
      const { simplified, traditional } = readGsd();
      expect(errors(simplified, "zh-Hant", traditional)).toBeLessThan(opencc("s2tw", simplified, traditional));
      expect(errors(traditional, "zh-Hans", simplified)).toBeLessThan(opencc("tw2s", traditional, simplified));
    });

    test.each(["Wikipedia", "everyday"])("makes at most 0.7 of its errors on held-out %s text", (name) => {
      const { simplified, traditional } = readHeldOut(name);
      const theirs = opencc("s2tw", simplified, traditional);
      expect(errors(simplified, "zh-Hant", traditional)).toBeLessThanOrEqual(0.7 * theirs);
    });
  });

  test.each(TARGETS)("converting to %s twice changes nothing more", (to) => {
    const once = convert([...dataLines("text/zh-Hans/dev.txt"), ...dataLines("text/zh-Hant/dev.txt")].join("\n"), to);
    expect(level(convert(once, to), to).split("\n")).toEqual(level(once, to).split("\n"));
  });
});
