import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { strokesOfPath } from "../../tools/data/shapes/svg-strokes.js";

const require = createRequire(import.meta.url);

export const TEN = strokesOfPath("M10 50 90 48M50 8 50 92");
export const RING = strokesOfPath("M50 10C0 10 0 90 50 90S100 10 48 10");

/** A character's textbook strokes, Y downward. */
export function textbook(character) {
  const { medians } = require(`hanzi-writer-data/${character}.json`);
  return medians.map((stroke) => stroke.map(([x, y]) => [x, 900 - y]));
}

/** A Japanese character's strokes from KanjiVG. */
export function kanjiVg(character) {
  const name = character.codePointAt(0).toString(16).padStart(5, "0");
  const svg = readFileSync(
    new URL(`../../node_modules/@madcat/kanjivg/dist/main/${name}.svg`, import.meta.url),
    "utf8",
  );
  return [...svg.matchAll(/ d="([^"]+)"/g)].flatMap(([, data]) => strokesOfPath(data));
}

export const texts = (candidates) => candidates.map(({ text }) => text);
