import { existsSync } from "node:fs";
import { createCorrector } from "../../host/language/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { createPageReader } from "../../host/print/index.js";
import { Sheet } from "../../tools/measure/pages/sheet.js";
import { locateFont } from "../../tools/train/print/typefaces.js";

const MEMBERS = ["ja", "ko", "zh-Hans", "zh-Hant"];

export const styleOf = (language, size, more = {}) => ({
  font: `NotoSansCJK-Regular.ttc#${MEMBERS.indexOf(language)}`,
  size,
  ...more,
});

/** Debian's fonts-noto-cjk. */
export const hasFonts = existsSync(locateFont(styleOf("ja", 1).font).path);

export const TEXTS = {
  "zh-Hans": "今天上午，图书馆举行了新书发布会。\n来自全国各地的读者参加了这次活动，\n大家都认为阅读可以改变生活。",
  "zh-Hant": "今天上午，圖書館舉行了新書發表會。\n來自全國各地的讀者參加了這次活動，\n大家都認為閱讀可以改變生活。",
  ja: "昨日、ちょっと遠い図書館へ行った。\n「コーヒーはいかがですか」と聞かれ、\nチョコレートも一緒に注文しました。",
  ko: "오늘 오전에 도서관에서 행사가 열렸다.\n전국에서 온 독자들이 함께 책을 읽고\n서로의 생각을 나누었다.",
};

/** A sheet just large enough for a text and a margin. A `paper` of "transparent" leaves the text in alpha alone. */
export function sheetOf(language, { text = TEXTS[language], size = 28, paper = "white", ...more } = {}) {
  const style = styleOf(language, size, more);
  const lines = text.split("\n");
  const length = Math.ceil(Math.max(...lines.map((line) => new Sheet(1, 1).measure(line, style)))) + 2 * size;
  const depth = Math.ceil(size * (1.6 * lines.length + 1.4));
  const sheet = more.vertical ? new Sheet(depth, length, paper) : new Sheet(length, depth, paper);
  sheet.write(text, more.vertical ? depth - 2 * size : size, size, style);
  return sheet;
}

const opened = new Map();

/** A reader of clean pages that corrects. */
export function pageReader(language, simd = true) {
  const key = `${language} ${simd}`;
  if (!opened.has(key)) {
    const corrector = createCorrector({ pack: readBundledPack(`text-${language}`) });
    opened.set(key, createPageReader({ pack: readBundledPack(`print-${language}`), corrector, simd }));
  }
  return opened.get(key);
}

const correctors = new Map();

function correctorFor(language) {
  if (!correctors.has(language))
    correctors.set(language, createCorrector({ pack: readBundledPack(`text-${language}`) }));
  return correctors.get(language);
}

/** A reader of any image, as the command's is. Without a language it finds one. */
export function imageReader(language = "auto", simd = true) {
  const key = `image ${language} ${simd}`;
  if (!opened.has(key)) {
    const pack = language === "auto" ? undefined : readBundledPack(`print-${language}`);
    opened.set(key, createPageReader({ pack, scenePack: readBundledPack("scene-cjk"), corrector: correctorFor, simd }));
  }
  return opened.get(key);
}
