// Kinds of page that people bring, typeset with their true text. Sizes are in pixels.

import type { Canvas } from "@napi-rs/canvas";
import { Random } from "../../common/random.js";
import { openTypeface } from "../../train/print/typefaces.js";
import { type Capture, capture } from "./capture.js";
import { type Copy, fullWidth, openCopy } from "./copy.js";
import { drawChart, drawPhotograph, drawTable } from "./figures.js";
import { type Frame, Sheet, type Style } from "./sheet.js";

/** A serif and a sans face that no pack has learned. Debian has no such serif for simplified Chinese. */
const FACES = {
  "zh-Hans": ["arphic-gbsn00lp/gbsn00lp.ttf", "wqy-zenhei.ttc#0"],
  "zh-Hant": ["cwming.ttf", "cwheib.ttf"],
  ja: ["sawarabi-mincho-medium.ttf", "VL-PGothic-Regular.ttf"],
  ko: ["UnBatang.ttf", "UnDotum.ttf"],
};
export type PageLanguage = keyof typeof FACES;
const EVERY_LANGUAGE = Object.keys(FACES) as PageLanguage[];

interface Shop extends Copy {
  serif(size: number, more?: Partial<Style>): Style;
  sans(size: number, more?: Partial<Style>): Style;
  random: Random;
}

interface Kind {
  languages: PageLanguage[];
  typeset(shop: Shop): Sheet;
  capture: Capture;
}

const SCAN: Capture = { skew: 0.6, blur: 0.5, noise: 4, specks: 5 };

function centre(sheet: Sheet, text: string, x: number, y: number, style: Style): void {
  sheet.write(text, x - sheet.measure(text, style) / 2, y, style);
}

/** A4 at 300 dpi, full of 10.5-point text. */
function a4({ paragraph, serif }: Shop): Sheet {
  const sheet = new Sheet(2480, 3508);
  sheet.flow(paragraph, [300, 300, 1880, 2908], serif(44));
  return sheet;
}

function report({ paragraph, phrase, serif, sans, random }: Shop): Sheet {
  const sheet = new Sheet(1654, 2339);
  const figure = () => random.between(0, 10 ** random.between(1, 4)).toFixed(1);
  const rows = () => [
    [2, 4, 3, 2].map(phrase),
    ...[3, 5, 2].map((length) => [phrase(length), figure(), figure(), `${figure()}%`]),
  ];
  sheet.write(phrase(10), 160, 90, sans(22));
  sheet.fill([160, 122, 1334, 2]);
  centre(sheet, phrase(12), 827, 180, sans(56));
  sheet.write(`1. ${phrase(6)}`, 160, 300, sans(34));
  sheet.flow(paragraph, [160, 365, 1334, 330], serif(29));
  drawTable(sheet, rows(), [160, 730, 1334, 220], serif(26), true);
  sheet.write(`2. ${phrase(8)}`, 160, 1000, sans(34));
  sheet.flow(paragraph, [160, 1065, 1334, 190], serif(29));
  drawChart(sheet, [400, 1290, 850, 330], random);
  centre(sheet, phrase(9), 827, 1650, sans(24));
  drawTable(sheet, rows(), [260, 1730, 1134, 190], serif(26), false);
  sheet.flow(paragraph, [160, 1970, 1334, 190], serif(29));
  centre(sheet, "12", 827, 2230, serif(24));
  return sheet;
}

function textbook({ paragraph, phrase, serif, sans, random }: Shop): Sheet {
  const sheet = new Sheet(1240, 1754);
  sheet.fill([100, 90, 1040, 90], "#1a5fa8");
  sheet.write(phrase(9), 140, 111, sans(48, { colour: "white" }));
  sheet.flow(paragraph, [100, 230, 1040, 240], serif(25, { leading: 1.7 }));
  sheet.flow(paragraph, [100, 485, 600, 370], serif(25, { leading: 1.7 }));
  drawPhotograph(sheet, [750, 490, 390, 350], random);
  sheet.flow(paragraph, [100, 868, 1040, 160], serif(25, { leading: 1.7 }));
  sheet.fill([100, 1070, 1040, 290], "#fbe9c6");
  sheet.outline([100, 1070, 1040, 290], 2);
  sheet.write(phrase(4), 130, 1095, sans(30, { colour: "#c02020" }));
  sheet.flow(paragraph, [130, 1150, 970, 190], sans(23));
  for (let i = 0; i < 4; i++) {
    const question = `(${i + 1}) ${phrase(10 + i)}`;
    sheet.write(question, 100, 1410 + 55 * i, serif(25));
    if (i % 2 === 0) sheet.fill([150, 1438 + 55 * i, 200, 1.5]);
  }
  return sheet;
}

function magazine({ paragraph, phrase, serif, sans, random }: Shop): Sheet {
  const sheet = new Sheet(1654, 2200);
  const body = serif(24, { leading: 1.5 });
  sheet.write(phrase(11), 110, 110, sans(110));
  sheet.flow(paragraph, [110, 270, 1434, 90], sans(32, { colour: "#555" }));
  sheet.flow(paragraph, [110, 420, 440, 1660], body);
  drawPhotograph(sheet, [605, 420, 939, 560], random);
  sheet.flow(paragraph, [605, 1030, 440, 1050], body);
  sheet.flow(paragraph, [1100, 1030, 440, 1050], body);
  return sheet;
}

function spread(vertical: boolean, { paragraph, serif }: Shop): Sheet {
  const sheet = new Sheet(2000, 1420, "#f6f1e4");
  const gutter = sheet.context.createLinearGradient(900, 0, 1100, 0);
  for (const [at, opacity] of [0, 0.15, 0.75, 0.15, 0].entries()) gutter.addColorStop(at / 4, `rgba(0,0,0,${opacity})`);
  const next = vertical ? () => fullWidth(paragraph()) : paragraph;
  for (const [i, left] of (vertical ? [1110, 130] : [130, 1110]).entries()) {
    sheet.flow(next, [left, 130, 760, 1130], serif(26, { vertical, leading: 1.75 }));
    centre(sheet, String(46 + i), left + 380, 1330, serif(20));
  }
  sheet.context.fillStyle = gutter;
  sheet.context.fillRect(900, 0, 200, 1420);
  return sheet;
}

/** Tiers of short, close columns between rules, with a headline that runs down three of them. */
function newspaper({ paragraph, phrase, serif, sans, random }: Shop): Sheet {
  const sheet = new Sheet(1500, 1750, "#ddd2b4");
  const body = serif(22, { vertical: true, leading: 1.3, colour: "#2c2620" });
  sheet.outline([50, 50, 1400, 1650], 3);
  sheet.write(phrase(10), 1335, 85, sans(88, { vertical: true }));
  sheet.write(phrase(12), 1255, 190, serif(46, { vertical: true }));
  for (let tier = 0; tier < 5; tier++) {
    const [left, right, top] = [tier === 1 || tier === 2 ? 560 : 70, tier < 3 ? 1220 : 1430, 68 + 328 * tier];
    sheet.flow(() => fullWidth(paragraph()), [left, top, right - left, 286], body);
    if (tier < 4)
      sheet.fill([tier === 1 ? 550 : 50, top + 314, (tier < 2 ? 1230 : 1450) - (tier === 1 ? 550 : 50), 1.5]);
  }
  drawPhotograph(sheet, [70, 400, 465, 620], random);
  return sheet;
}

/** Readings in half-size kana beside the runs of kanji. They are no part of the text. */
function furigana(vertical: boolean, { paragraph, serif, random }: Shop): Sheet {
  const sheet = new Sheet(1000, 1000);
  const [size, leading] = [32, 1.95];
  const frame: Frame = [80, 80, 840, 840];
  const lines = sheet.flow(() => fullWidth(paragraph()), frame, serif(size, { vertical, leading }));
  lines.forEach((line, i) => {
    for (const { 0: run, index } of line.matchAll(/[一-鿿]+/g)) {
      const kana = Array.from({ length: 2 * run.length - random.below(2) }, () =>
        random.pick([..."かんしうこきせいたとのまり"]),
      );
      const [along, across] = [80 + index * size, i * size * leading];
      const [x, y] = vertical ? [920 - across, along] : [along, 80 + across - size / 2];
      sheet.draw(kana.join(""), x, y, serif(size / 2, { vertical }));
    }
  });
  return sheet;
}

function screen(isDark: boolean, { paragraph, phrase, sans }: Shop): Sheet {
  const [paper, colour] = isDark ? ["#1e1f22", "#d4d4d4"] : ["white", "#333"];
  const sheet = new Sheet(900, 520, paper);
  sheet.fill([0, 0, 900, 48], "#24406b");
  sheet.write(phrase(6), 20, 14, sans(20, { colour: "white" }));
  sheet.fill([0, 48, 170, 472], isDark ? "#2b2d31" : "#f0f1f3");
  sheet.write([4, 2, 5, 3, 4, 6].map(phrase).join("\n"), 20, 76, sans(14, { colour, leading: 2.4 }));
  sheet.write(phrase(10), 200, 72, sans(22, { colour }));
  sheet.flow(paragraph, [200, 118, 660, 310], sans(14, { colour }));
  sheet.fill([200, 455, 110, 34], "#1677ff");
  centre(sheet, phrase(4), 255, 465, sans(14, { colour: "white" }));
  return sheet;
}

function leaflet({ paragraph, phrase, serif, sans }: Shop): Sheet {
  const sheet = new Sheet(1100, 1300, "#ece8df");
  centre(sheet, phrase(8), 550, 100, sans(52));
  sheet.flow(paragraph, [100, 220, 900, 980], serif(30, { colour: "#222" }));
  return sheet;
}

export const PAGE_KINDS: Record<string, Kind> = {
  a4: { languages: EVERY_LANGUAGE, typeset: a4, capture: { blur: 0.7, noise: 4 } },
  report: { languages: EVERY_LANGUAGE, typeset: report, capture: SCAN },
  textbook: { languages: EVERY_LANGUAGE, typeset: textbook, capture: { ...SCAN, skew: -1.2, blur: 0.3 } },
  magazine: { languages: EVERY_LANGUAGE, typeset: magazine, capture: { ...SCAN, blur: 0.3 } },
  spread: {
    languages: ["zh-Hans", "ko"],
    typeset: (shop) => spread(false, shop),
    capture: { ...SCAN, surround: "#111", border: 30 },
  },
  "vertical-spread": {
    languages: ["zh-Hant", "ja"],
    typeset: (shop) => spread(true, shop),
    capture: { ...SCAN, surround: "#111", border: 30 },
  },
  newspaper: {
    languages: ["zh-Hant", "ja"],
    typeset: newspaper,
    capture: { skew: -0.8, blur: 0.6, noise: 8, specks: 150, shade: 0.15 },
  },
  furigana: { languages: ["ja"], typeset: (shop) => furigana(false, shop), capture: SCAN },
  "vertical-furigana": { languages: ["ja"], typeset: (shop) => furigana(true, shop), capture: SCAN },
  screen: { languages: EVERY_LANGUAGE, typeset: (shop) => screen(false, shop), capture: {} },
  "dark-screen": { languages: ["zh-Hans", "ja"], typeset: (shop) => screen(true, shop), capture: {} },
  photo: {
    languages: EVERY_LANGUAGE,
    typeset: leaflet,
    capture: { skew: 3.5, surround: "#5b4630", border: 60, blur: 0.9, noise: 9, shade: 0.55 },
  },
};

/** The same seed gives the same page. */
export function typesetPage(kind: string, language: PageLanguage, seed = 0): { canvas: Canvas; text: string } {
  const random = new Random(seed, Object.keys(PAGE_KINDS).indexOf(kind));
  const faces = FACES[language].map((name) => openTypeface(name));
  const isPrintable = (character: string) => character === " " || faces.every((face) => face.glyph(character));
  const [serif, sans] = FACES[language].map((font) => (size: number, more = {}) => ({ font, size, ...more }));
  const sheet = PAGE_KINDS[kind].typeset({ ...openCopy(language, isPrintable, random), serif, sans, random });
  return { canvas: capture(sheet.canvas, PAGE_KINDS[kind].capture, random), text: sheet.text };
}
