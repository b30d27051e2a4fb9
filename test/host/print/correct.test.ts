import { expect, test } from "vitest";
import { createConverter } from "../../../host/language/convert/index.js";
import { createCorrector } from "../../../host/language/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { correctBlock } from "../../../host/print/correct.js";

const converter = createConverter({ pack: readBundledPack("convert-zh") });
const boxOf = (left, top, right, bottom) => ({ left, top, right, bottom });

/** `[ab]` is a character whose shape is a little more like a than b. */
function blockOf(...texts) {
  const lines = texts.map((text, row) => {
    const characters = text.match(/\[.+?\]|./g).map((place, i) => {
      const scores = place.length > 1 ? [0.6, 0.4] : [1];
      const candidates = [...place.replace(/[[\]]/g, "")].map((text, rank) => ({ text, score: scores[rank] }));
      return { ...candidates[0], candidates, box: boxOf(10 * i, 20 * row, 10 * i + 10, 20 * row + 10) };
    });
    const box = boxOf(0, 20 * row, 10 * characters.length, 20 * row + 10);
    return { text: characters.map(({ text }) => text).join(""), box, score: 0, characters };
  });
  const right = Math.max(...lines.map(({ box }) => box.right));
  return { kind: "text", direction: "horizontal", box: boxOf(0, 0, right, 20 * texts.length), lines };
}

function corrected(language, texts, to = undefined) {
  const corrector = createCorrector({ pack: readBundledPack(`text-${language}`), converter });
  const block = blockOf(...texts);
  correctBlock(block, corrector.languageModel(), to && corrector.languageModel({ to }));
  return block.lines;
}

const textsOf = (lines) => lines.map(({ text }) => text);

test("the paper's Figure 5 is corrected and converted, with the chosen shapes' scores", () => {
  const [line] = corrected("zh-Hans", ["发展[满激]光[按技]术"], "zh-TW");
  expect(line.text).toBe("發展雷射技術");
  expect(line.characters.map(({ score }) => score)).toEqual([1, 1, 0.4, 1, 0.4, 1]);
  expect(line.score).toBeCloseTo(0.8);
  expect(textsOf(line.characters[2].candidates)).toEqual(["满", "激"]);
});

test("a word runs on across the end of a full line, and not of a short one", () => {
  expect(textsOf(corrected("zh-Hans", ["我们要发展激", "光技术"], "zh-TW"))).toEqual(["我們要發展雷", "射技術"]);
  expect(textsOf(corrected("zh-Hans", ["刺激", "光线从窗外照进来"], "zh-TW"))).toEqual(["刺激", "光線從窗外照進來"]);
});

test("a longer replacement stays with its word's last character", () => {
  const [line] = corrected("zh-Hans", ["这台电脑的内存很大"], "zh-TW");
  expect(line.text).toContain("記憶體很大");
  expect(textsOf(line.characters).slice(5, 7)).toEqual(["記", "憶體"]);
});

test("Korean keeps its spaces, whether a line ends within a word or after one", () => {
  const lines = corrected("ko", ["나는 오늘 도서", "[판관]에서 책을 읽고", "[칩집]으로 돌아왔다."]);
  expect(textsOf(lines)).toEqual(["나는 오늘 도서", "관에서 책을 읽고", "집으로 돌아왔다."]);
});

test("a clear sign within Latin text is not corrected to a commoner one", () => {
  const block = blockOf("書式は\\begin{a}です");
  const rivals = { "\\": "X", "{": "(", "}": ")" };
  for (const { text, candidates } of block.lines[0].characters) {
    if (text in rivals) candidates.splice(0, 1, { text, score: 0.9 }, { text: rivals[text], score: 0.1 });
  }
  correctBlock(block, createCorrector({ pack: readBundledPack("text-ja") }).languageModel());
  expect(textsOf(block.lines)).toEqual(["書式は\\begin{a}です"]);
});

test("a rare Korean word is not rewritten with a syllable that the shapes never suggested", () => {
  const block = blockOf("[이어]행지는 [획확]지와 다르다");
  for (const { candidates } of block.lines[0].characters) {
    if (candidates.length > 1) [candidates[0].score, candidates[1].score] = [0.45, 0.001];
  }
  correctBlock(block, createCorrector({ pack: readBundledPack("text-ko") }).languageModel());
  expect(block.lines[0].text).toBe("이행지는 획지와 다르다");
});
