import { expect, test } from "vitest";
import { toHocr } from "../../../host/print/hocr.js";
import { parseHocr } from "./parse-hocr.js";

const box = (left, right) => ({ left, top: 5, right, bottom: 15 });

function pageOf(texts, more = {}) {
  const characters = texts.map((text, i) => ({ text, box: box(10 * i, 10 * i + 9), score: 0.9 - i / 10 }));
  const lines = [{ box: box(0, 90), characters }];
  const blocks = [
    { kind: "text", direction: "horizontal", box: box(0, 95), lines },
    { kind: "text", direction: "vertical", box: box(0, 95), lines: [...lines, ...lines] },
    { kind: "picture", box: box(96, 97) },
    { kind: "graphic", box: box(98, 99) },
  ];
  return { width: 100, height: 20, language: "ko", blocks, ...more };
}

test("a document has the required metadata, nesting and boxes", () => {
  const { elements, all } = parseHocr(toHocr([pageOf([..."한글 책"]), pageOf([], { blocks: [] })]));
  const meta = (name) => elements.filter((element) => element.name === name);
  expect(meta("ocr-system")).toHaveLength(1);
  expect(meta("ocr-capabilities")).toHaveLength(1);
  const roles = elements.filter((element) => element.class);
  expect(meta("ocr-capabilities")[0].content.split(" ")).toEqual(expect.arrayContaining(roles.map((e) => e.class)));
  expect(new Set(roles.map(({ id }) => id)).size).toBe(roles.length);
  expect(all("ocr_page")).toMatchObject(["0", "1"].map((ppageno) => ({ ppageno, bbox: "0 0 100 20", lang: "ko" })));
  const nesting = ["ocr_page", "ocr_carea", "ocr_par", "ocr_line", "ocrx_word", "ocr_cinfo"];
  for (const [i, role] of nesting.slice(1).entries()) expect(all(role)[0].parent.class).toBe(nesting[i]);
  expect(all("ocr_carea").map(({ style }) => style)).toEqual([undefined, "writing-mode: vertical-rl"]);
  expect([...all("ocr_photo"), ...all("ocr_linedrawing")].map(({ bbox }) => bbox)).toEqual([
    "96 5 97 15",
    "98 5 99 15",
  ]);
});

test("words are parted at spaces alone, and carry a box and a confidence for each character", () => {
  const { all } = parseHocr(toHocr(pageOf([..."한글 책"])));
  expect(all("ocr_line")[0].text).toBe("한글 책");
  expect(all("ocrx_word").slice(0, 2)).toMatchObject([
    { text: "한글", bbox: "0 5 19 15", x_wconf: "85" },
    { text: "책", bbox: "30 5 39 15", x_wconf: "60" },
  ]);
  expect(all("ocr_cinfo")[0]).toMatchObject({ x_bboxes: "0 5 9 15 10 5 19 15", x_confs: "90 80" });
  expect(all("ocr_cinfo")[0].bbox).toBeUndefined();
});

test("each code point has a box, also where conversion changed a word's length", () => {
  const { all } = parseHocr(toHocr(pageOf(["𠮟", "憶體", ""])));
  expect(all("ocrx_word")[0]).toMatchObject({ text: "𠮟憶體", bbox: "0 5 29 15" });
  expect(all("ocr_cinfo")[0]).toMatchObject({ x_bboxes: "0 5 9 15 10 5 19 15 10 5 19 15", x_confs: "90 80 80" });
});

test("text and file names stay text", () => {
  const { elements, all } = parseHocr(toHocr(pageOf([..."<b>&\"'"], { file: `a"; bbox 1<i>&頁\x01\ud800.png` })));
  expect(all("ocr_line")[0].text).toBe("<b>&\"'");
  expect(all("ocr_page")[0]).toMatchObject({
    image: '"a%22%3B bbox 1<i>&%E9%A0%81%01%EF%BF%BD.png"',
    bbox: "0 0 100 20",
  });
  expect(elements.filter(({ tag }) => tag === "b" || tag === "i")).toEqual([]);
});

test.each([
  ["扫描/第1页 100%.png", '"%E6%89%AB%E6%8F%8F/%E7%AC%AC1%E9%A1%B5 100%25.png"'],
  ["https://example.com/a%20𠮷.png", '"https://example.com/a%20%F0%A0%AE%B7.png"'],
])("the image %s is percent-encoded UTF-8", (file, image) => {
  expect(parseHocr(toHocr(pageOf(["a"], { file }))).all("ocr_page")[0].image).toBe(image);
});
