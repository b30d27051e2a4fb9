// Pages whose order, directions and figures are known from how they were set.

import { describe, expect, test } from "vitest";
import { textAccuracy } from "../../../tools/common/accuracy.js";
import { Random } from "../../../tools/common/random.js";
import { capture } from "../../../tools/measure/pages/capture.js";
import { drawChart, drawPhotograph, drawTable } from "../../../tools/measure/pages/figures.js";
import { pixelsOf, Sheet } from "../../../tools/measure/pages/sheet.js";
import { hasFonts, pageReader, sheetOf, styleOf } from "../../support/pages.js";

const SENTENCES = [
  "朝早く起きて、川沿いの道を一時間ほど歩いた。",
  "駅前の本屋には、新しい雑誌が並んでいる。",
  "市は来年の春までに、古い橋を架け替える方針だ。",
  "雨が続いたため、野菜の値段が少し上がった。",
  "子供たちは校庭に集まり、先生の話を聞いた。",
  "港から見える島には、今も灯台が残っている。",
  "会議の資料は、前の日までに配ることになった。",
];

function prose() {
  const random = new Random(1);
  return () => Array.from({ length: 3 }, () => random.pick(SENTENCES)).join("");
}

const ja = (size, more = {}) => styleOf("ja", size, more);
const read = async (sheet, settings = {}, language = "ja") =>
  (await pageReader(language)).read(pixelsOf(capture(sheet.canvas, settings, new Random(0))));
const kindsOf = ({ blocks }) => blocks.map((block) => block.direction ?? block.kind);
const expectText = (page, sheet) => expect(textAccuracy([page.text], [sheet.text])).toBeGreaterThan(0.99);

describe.skipIf(!hasFonts)("with fonts-noto-cjk", () => {
  test("a title, then columns whose lines are not level, round a picture", async () => {
    const [sheet, next] = [new Sheet(900, 620), prose()];
    sheet.write("町の話題と今週の予定について", 40, 30, ja(48));
    sheet.flow(next, [40, 120, 250, 460], ja(18));
    drawPhotograph(sheet, [325, 120, 535, 220], new Random(2));
    sheet.flow(next, [325, 370, 250, 210], ja(18));
    sheet.flow(next, [610, 381, 250, 200], ja(18));
    const page = await read(sheet, { skew: 1.5, noise: 4 });
    expect(kindsOf(page)).toEqual(["horizontal", "horizontal", "picture", "horizontal", "horizontal"]);
    expect(page.skew).toBeCloseTo(1.5, 0);
    expectText(page, sheet);
  });

  test("a chart is a graphic, and a table is read row by row", async () => {
    const sheet = new Sheet(700, 520);
    sheet.write(SENTENCES[0], 40, 30, ja(20));
    drawChart(sheet, [120, 90, 440, 190], new Random(3));
    const rows = [
      ["地域", "人口", "面積"],
      ["北部", "4200", "36.5"],
      ["中部", "9800", "12.4"],
      ["南部", "3500", "58.2"],
    ];
    drawTable(sheet, rows, [60, 320, 580, 160], ja(20), true);
    const page = await read(sheet);
    expect(kindsOf(page).slice(0, 2)).toEqual(["horizontal", "graphic"]);
    expect(page.text.split("\n")).toEqual([SENTENCES[0], ...rows.map((row) => row.join(" "))]);
  });

  test("a spread of tiers is read right page first, under a horizontal heading", async () => {
    const [sheet, next] = [new Sheet(900, 640), prose()];
    sheet.write("第三章　町の歴史", 640, 20, ja(18));
    for (const left of [520, 40])
      for (const top of [80, 360]) sheet.flow(next, [left, top, 340, 235], ja(18, { vertical: true }));
    const page = await read(sheet);
    expect(kindsOf(page)).toEqual(["horizontal", "vertical", "vertical", "vertical", "vertical"]);
    expectText(page, sheet);
  });

  test("close tiers between rules, beside a headline that spans them", async () => {
    const [sheet, next] = [new Sheet(560, 560), prose()];
    sheet.write("古い橋を架け替え", 470, 30, ja(56, { vertical: true }));
    for (const top of [30, 290]) sheet.flow(next, [30, top, 410, 242], ja(20, { vertical: true, leading: 1.25 }));
    sheet.fill([25, 283, 420, 1.5]);
    expectText(await read(sheet, { skew: -1, blur: 0.5, noise: 6 }), sheet);
  });

  test("a rule between every two lines makes no table of two tiers", async () => {
    const [sheet, next] = [new Sheet(340, 560), prose()];
    for (const top of [30, 290]) {
      const lines = sheet.flow(next, [30, top, 280, 242], ja(20, { vertical: true, leading: 1.4 }));
      for (const i of lines.keys()) sheet.fill([286 - 28 * i, top - 6, 1, 259]);
    }
    sheet.fill([25, 283, 290, 1.5]);
    expectText(await read(sheet), sheet);
  });

  test.each([false, true])("ruby is left out, vertical: %s", async (vertical) => {
    const sheet = new Sheet(760, 760);
    SENTENCES.slice(0, 3).forEach((line, i) => {
      const across = 60 + 60 * i;
      const place = (along, offset) => (vertical ? [700 - across - offset, along] : [along, across + offset]);
      sheet.write(line, ...place(30, 0), ja(30, { vertical }));
      for (const { index } of line.matchAll(/[一-鿿]/g)) {
        sheet.draw("かん", ...place(30 + 30 * index, vertical ? -30 : -15), ja(15, { vertical }));
      }
    });
    expectText(await read(sheet), sheet);
  });

  test("a Latin word lies on its side in a vertical line, and two digits stand abreast", async () => {
    const [sheet, upright] = [new Sheet(120, 560), ja(30, { vertical: true })];
    sheet.draw("昭和", 45, 30, upright);
    sheet.draw("28", 43, 90, ja(30));
    sheet.draw("年の雑誌", 45, 120, upright);
    sheet.context.setTransform(0, 1, -1, 0, 75, 246);
    sheet.draw("Nature", 0, 0, ja(30));
    sheet.context.resetTransform();
    sheet.draw("を読んだ。", 45, 350, upright);
    expect((await read(sheet)).text).toBe("昭和28年の雑誌Natureを読んだ。");
  });

  test("a column of single figures is no vertical line", async () => {
    const sheet = new Sheet(520, 260);
    ["はじめに", "町の歴史", "川と橋", "港の仕事", "学校の一日", "おわりに"].forEach((title, i) => {
      sheet.draw(title, 30, 30 + 32 * i, ja(20));
      sheet.draw(String(i + 2), 460, 30 + 32 * i, ja(20));
    });
    expect((await read(sheet)).text).toBe("はじめに 2\n町の歴史 3\n川と橋 4\n港の仕事 5\n学校の一日 6\nおわりに 7");
  });

  test.each([0.68, 1.4])("type that is %f times as wide as it is high", async (stretch) => {
    const sheet = new Sheet(1000, 90);
    sheet.context.scale(stretch, 1);
    sheet.write(SENTENCES[2], 20, 30, ja(28));
    expect((await read(sheet)).text).toBe(SENTENCES[2]);
  });

  test("heavy characters with counters are not taken for panels of light writing", async () => {
    const text = "明日の目標\n國圖皿眼鼻";
    expect((await read(sheetOf("ja", { text, size: 90, font: "NotoSansCJK-Bold.ttc#0" }))).text).toBe(text);
  });

  test("marks that stand under each other are no gutter", async () => {
    const text = [
      "我也想要一件和你一样的外套：“明天我们一起去商店看看有没有合适的。”",
      "他站在门口对着屋里的人喊道：“我的裤子和帽子都放到哪里去了？”",
      "学好一门外语需要长期的努力：“每天读一点书比一天读很多更有用。”",
    ].join("\n");
    const sheet = sheetOf("zh-Hans", { text, tracking: 0.08 });
    expect((await read(sheet, {}, "zh-Hans")).text).toBe(text);
  });

  test("specks between and after the characters of a column are not read", async () => {
    const sheet = sheetOf("ja", { text: SENTENCES[2], vertical: true, size: 32 });
    for (const place of [3, 10, 16, 23.3]) sheet.fill([sheet.canvas.width - 50, 32 + 32 * place - 2, 4, 4]);
    expect((await read(sheet)).text).toBe(SENTENCES[2]);
  });

  test("old forms are not corrected to today's", async () => {
    const text = "國立圖書館の檢査は、\n學校を單位として實施した。";
    expect((await read(sheetOf("ja", { text }))).text).toBe(text);
  });

  test.each([
    ["zh-Hans", "三", false],
    ["zh-Hans", "一二三", false],
    ["zh-Hant", "第二十三章", true],
    ["ko", "것은?", false],
    ["ja", "2024", false],
  ])("%s: %s alone", async (language, text, vertical) => {
    expect((await read(sheetOf(language, { text, vertical, size: 32 }), {}, language)).text).toBe(text);
  });
});
