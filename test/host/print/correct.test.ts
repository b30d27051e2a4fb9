import { expect, test } from "vitest";
import { createConverter } from "../../../host/language/convert/index.js";
import { createCorrector } from "../../../host/language/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { correctBlock } from "../../../host/print/correct.js";

const converter = createConverter({ pack: readBundledPack("convert-zh") });
const boxOf = (left, top, right, bottom) => ({ left, top, right, bottom });

/** `[ab]` is a character whose shape is a little more like a than b. In `[ab90]`, a has a probability of 90%. */
function blockOf(...texts) {
  const lines = texts.map((text, row) => {
    const characters = text.match(/\[.+?\]|./g).map((place, i) => {
      const [, best = place, rival, percent = 60] = /^\[(.)(.)(\d\d)?\]$/.exec(place) ?? [];
      const candidates = [{ text: best, score: rival ? percent / 100 : 1 }];
      if (rival) candidates.push({ text: rival, score: (100 - percent) / 100 });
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

test("with a target, the search that converts also chooses: the source's model is not asked", () => {
  const corrector = createCorrector({ pack: readBundledPack("text-zh-Hans"), converter });
  const block = blockOf("她的[买头][友发]很长");
  const unasked = { decode: () => expect.unreachable(), suggest: () => expect.unreachable() };
  correctBlock(block, unasked, corrector.languageModel({ to: "zh-TW" }));
  expect(block.lines[0].text).toBe("她的頭髮很長");
});

test.each([
  ["a price", "zh-Hans", "单价[¥Y60]49.90", "单价¥49.90"],
  ["a digit after a currency sign", "zh-Hans", "会员¥[8B90]", "会员¥8"],
  ["a sign", "ja", "入場者は[±士55]2人", "入場者は±2人"],
  ["a numeral", "zh-Hans", "四[Ⅲ川60]省", "四Ⅲ省"],
  ["a degree sign", "zh-Hans", "角度为30[°。60]我们", "角度为30°我们"],
  ["a tick box", "zh-Hans", "[□口60]头同意", "□头同意"],
  ["pinyin", "zh-Hans", "你好 n[ǐi60] h[ǎa60]o", "你好 nǐ hǎo"],
  ["kana in Chinese", "zh-Hans", "努[カ力60]ラオケ和コンビ[ニ二60]十", "努カラオケ和コンビニ十"],
  ["Hangul in Chinese", "zh-Hans", "中[국国60]人", "中국人"],
  ["a rarer word", "ja", "[入人85]口はこちら", "入口はこちら"],
  ["a rarer word", "zh-Hant", "請由[入人85]口進入", "請由入口進入"],
  ["rare names", "zh-Hans", "王[垚连60]，李犇，张[淼森60]", "王垚，李犇，张淼"],
  ["a rare name alone", "zh-Hans", "作者是陈[翀肿70]先生", "作者是陈翀先生"],
  ["a confident character", "ko", "도[쿄교98]회에 간다", "도쿄회에 간다"],
  ["traditional text", "zh-Hans", "借閱的[書害60]籍[請清60]在二[樓楼60]歸[還遗60]", "借閱的書籍請在二樓歸還"],
])("correction keeps %s in %s", (_, language, lattice, printed) => {
  expect(textsOf(corrected(language, [lattice]))).toEqual([printed]);
});

test.each([
  ["a doubtful rare character", "zh-Hans", "我们在图书[棺馆70]看书", "我们在图书馆看书"],
  ["a doubtful character of a word", "zh-Hans", "中国的[入人60]口很多", "中国的人口很多"],
  ["a homoglyph, however confident", "ja", "アルメ[二ニ99]ア語のコミ[ツッ99]ト", "アルメニア語のコミット"],
  ["a lone kana that is a homoglyph", "zh-Hans", "我们要努[カ力90]学习", "我们要努力学习"],
  ["a full stop", "zh-Hant", "我們看得到[°。98]你的朋友", "我們看得到。你的朋友"],
])("correction mends %s in %s", (_, language, lattice, printed) => {
  expect(textsOf(corrected(language, [lattice]))).toEqual([printed]);
});

test("the scores of bit templates make no character confident", () => {
  const model = createCorrector({ pack: readBundledPack("text-zh-Hans") }).languageModel();
  const read = (byTemplates) => {
    const block = blockOf("我们在图书[棺馆98]看书");
    correctBlock(block, model, undefined, byTemplates);
    return block.lines[0].text;
  };
  expect([read(false), read(true)]).toEqual(["我们在图书棺看书", "我们在图书馆看书"]);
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
