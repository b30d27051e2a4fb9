import { expect, test } from "vitest";
import { postprocess } from "../../../host/print/recognition/postprocess.js";

const THICKNESS = 100;
const NARROW = /[il1.,:]/;

/** Letters as the network might give them: `[ab]` is more like a than b. `room` gives each one's advance and ink. */
function processed(text, language, room = (best) => (/[!-~]/.test(best) ? [52, 44] : [108, 100])) {
  let pen = 0;
  const glyphs = text.match(/\[..\]|./g).flatMap((place) => {
    const texts = place.length > 1 ? [place[1], place[2]] : [place];
    const [advance, ink] = room(texts[0]);
    const left = pen + (advance - ink) / 2;
    pen += advance;
    const candidates = texts.map((text, rank) => ({ text, score: texts.length > 1 ? [0.8, 0.2][rank] : 1 }));
    return place === " " ? [] : [{ left, right: left + ink, top: 0, bottom: THICKNESS, candidates, confidence: 1 }];
  });
  return postprocess(glyphs, false, THICKNESS, language);
}

const textOf = (glyphs) => glyphs.map(({ candidates }) => candidates[0].text).join("");

test.each([
  ["Sma[1l][1l] tit1e", "Small title"],
  ["2O24 19[l1]8", "2024 1918"],
  ["poli[Cc]y and Windows11", "policy and Windows11"],
  ["Open A4 H2O", "Open A4 H2O"],
  ["「はい[』」]と『本[」』]", "「はい」と『本』"],
  ["そしてーーコーヒー", "そして——コーヒー"],
])("%s is spelled %s", (read, meant) => {
  expect(textOf(processed(read, "ja"))).toBe(meant);
});

test("a faded 0 is mended, and an empty pair of brackets is left", () => {
  const room = (best) => (/[()]/.test(best) ? [26, 20] : [52, 44]);
  expect(textOf(processed("2()24", "ja", room))).toBe("2024");
  expect(textOf(processed("main()", "ja", room))).toBe("main()");
});

test("a small kana and its large twin both reach the language model", () => {
  const [{ candidates }] = processed("ツ", "ja");
  expect(candidates.map(({ text }) => text)).toEqual(["ツ", "ッ"]);
  expect(candidates[0].score + candidates[1].score).toBeCloseTo(1);
});

test("a typewriter face has spaces where a whole place is empty", () => {
  const text = "vim title.txt 128.50";
  expect(textOf(processed(text, "zh-Hans", (best) => [60, NARROW.test(best) ? 12 : 52]))).toBe(text);
});

test("a full-width mark needs no space after it", () => {
  const room = (best) => (best === ":" ? [108, 12] : /[!-~]/.test(best) ? [52, 44] : [108, 100]);
  expect(textOf(processed("电话:010", "zh-Hans", room))).toBe("电话：010");
});

test("a dot that begins a line is a bullet, and one that ends it a full stop", () => {
  const room = (best) => (best === "。" ? [108, 30] : [108, 100]);
  expect(textOf(processed("[。·]第一[。·]", "zh-Hans", room))).toBe("·第一。");
});
