import type { HanpenPad } from "hanpen/web";
import type { Language } from "./page.js";

/** 想, 語, 桜 and 한 as SVG paths in a box of 100, a stroke to each M. */
const EXAMPLES: Record<Language, string> = {
  "zh-Hans": `M9 25Q26 23 44 20 M28 5Q29 32 27 60 M27 25Q20 42 7 51 M31 31Q38 35 42 41 M55 11Q56 34 55 56
    M56 12Q70 10 83 9Q85 32 83 57 M57 26 76 24 M57 39 76 38 M56 53 82 52 M17 72Q15 82 9 90
    M30 70Q34 93 58 93Q76 94 77 88L73 78 M49 66Q55 70 57 77 M80 66Q89 72 93 81`,
  "zh-Hant": `M20 6Q26 9 29 15 M5 26 42 23 M13 39 35 37 M13 52 35 50 M12 65 14 92 M13 66 36 64 34 88 M15 88 35 87
    M50 13 88 10 M67 13Q65 34 60 54 M51 32 82 30Q82 42 79 53 M44 56Q70 53 96 54 M53 68 55 94 M54 69 86 67 83 91 M56 91 84 90`,
  ja: `M5 33 39 29 M23 6Q24 50 23 95 M22 33Q17 55 4 70 M27 43Q33 47 37 54 M46 15Q50 21 52 30 M63 9Q67 16 68 26
    M90 10Q86 23 78 34 M63 39Q59 58 50 72Q72 80 88 94 M79 57Q74 86 42 95 M39 56Q68 53 96 53`,
  ko: `M28 6Q36 8 41 12 M10 24Q34 22 58 21 M34 32C14 33 16 59 34 58S52 31 33 32 M73 5Q75 38 73 72 M75 38 93 36
    M28 69Q28 84 30 91Q55 93 82 90`,
};

const STROKE_MS = 220;

function sample(data: string, place: (point: DOMPoint) => number[]): number[][] {
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.setAttribute("d", data);
  const length = path.getTotalLength();
  const steps = Math.ceil(length / 2);
  return Array.from({ length: steps + 1 }, (_, i) => place(path.getPointAtLength((length * i) / steps)));
}

/** Writes a character on the pad, a stroke at a time, until someone else changes the ink. */
export async function writeExample(pad: HanpenPad, language: Language): Promise<void> {
  const { clientWidth: width, clientHeight: height } = pad.shadowRoot?.querySelector("[part=area]") ?? pad;
  const size = 0.75 * Math.min(width, height);
  const place = ({ x, y }: DOMPoint): number[] => [
    width / 2 + size * (x / 100 - 0.5),
    height / 2 + size * (y / 100 - 0.5),
  ];
  const strokes = EXAMPLES[language].split(/(?=M)/).map((data) => sample(data, place));
  for (let count = 0; count < strokes.length && pad.strokes.length === count; count++) {
    pad.strokes = strokes.slice(0, count + 1);
    await new Promise((resolve) => setTimeout(resolve, STROKE_MS));
  }
}
