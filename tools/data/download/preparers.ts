// How each downloaded source becomes files of the data folder. The manifest has their checksums, so these readers need
// to understand only the pinned commits.

import { basename } from "node:path";
import { unzipSync } from "fflate";
import type { InkSample } from "../ink-sets.js";
import type { Polyline, Vertex } from "../shapes/geometry.js";
import type { Files } from "./repository.js";

/** Gives the text of each prepared file, by its path in the data folder. */
export type Preparer = (files: Files) => Record<string, string>;

const textOf = (files: Files, path: string): string => String(files.get(path));
const recordsOf = <T>(text: string): T[] => text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
const jsonLines = <T>(records: readonly T[]): string => records.map((record) => `${JSON.stringify(record)}\n`).join("");

const pointsOf = (text: string, pattern: RegExp): Polyline =>
  Array.from(text.matchAll(pattern), ([, x, y]): Vertex => [Number(x), Number(y)]);

/** The files of a folder that are named by a code point, each with its character. */
const filesByCharacter = (files: Files, folder: string, radix: number): [label: string, text: string][] =>
  [...files]
    .filter(([path]) => new RegExp(`^${folder}/[\\da-f]+\\.`, "i").test(path))
    .map(([path, bytes]) => [String.fromCodePoint(Number.parseInt(basename(path), radix)), String(bytes)]);

/** A stroke's median is the path that is clipped to its outline. */
function animCjk(files: Files, region: string): string {
  const dictionary = recordsOf<{ character: string; acjk: string }>(textOf(files, `dictionary${region}.txt`));
  const splits = new Map(dictionary.map(({ character, acjk }) => [character, acjk]));
  return jsonLines(
    filesByCharacter(files, `svgs${region}`, 10).map(([label, svg]) => ({
      label,
      components: splits.get(label),
      strokes: Array.from(svg.matchAll(/clip-path="[^"]*" d="([^"]*)"/g), ([, path]) => pointsOf(path, /(\d+) (\d+)/g)),
    })),
  );
}

/** Its `unicode` elements are unreliable, so the file's name gives the label. */
const kanjiCanvas = (files: Files): InkSample[] =>
  ["xmls", "hiragana", "katakana"]
    .flatMap((folder) => filesByCharacter(files, folder, 16))
    .map(([label, xml]) => ({
      label,
      writer: "kanjicanvas",
      strokes: Array.from(xml.matchAll(/<stroke>(.*?)<\/stroke>/gs), ([, stroke]) =>
        pointsOf(stroke, /x="([^"]*)" y="([^"]*)"/g),
      ),
    }));

/** Omniglot only numbers its classes. These are their letters in that order, model-labelled; `?` is left out. */
const OMNIGLOT = {
  Korean: "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ",
  "Japanese_(katakana)":
    "アイウエオカ?クコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
  Latin: "abcdefghijklmnopqrstuvwxyz",
};

function roundHalfToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** A drawing has a line `x,y,time` for each point, with Y upward, and BREAK after each stroke. */
function omniglot(files: Files, archive: string, alphabet: keyof typeof OMNIGLOT): string {
  const drawings = unzipSync(files.get(`python/strokes_background_${archive}.zip`) as Buffer, {
    filter: ({ name }) => name.split("/")[1] === alphabet && name.endsWith(".txt"),
  });
  const samples = Object.keys(drawings)
    .sort()
    .map((name): InkSample => {
      const [, letter, writer] = /character(\d+)\/\d+_(\d+)/.exec(name) as string[];
      const strokes = String(Buffer.from(drawings[name]))
        .split("BREAK")
        .map((stroke) => pointsOf(stroke, /^([^,\n]+),([^,\n]+),/gm))
        .filter((stroke) => stroke.length > 0)
        .map((stroke) => stroke.map(([x, y]): Vertex => [roundHalfToEven(x), roundHalfToEven(-y)]));
      return { label: OMNIGLOT[alphabet][Number(letter) - 1], writer: `w${writer}`, strokes };
    });
  return jsonLines(samples.filter(({ label }) => label !== "?"));
}

/** A label, `:` with the number of strokes, and a line for each stroke. Three labels are not single characters. */
const tomoe = (text: string): InkSample[] =>
  Array.from(text.matchAll(/^(.)\n:\d+\n((?:\d+ \(.*\n)+)/gmu), ([, label, lines]) => ({
    label,
    writer: "tomoe",
    strokes: lines
      .trim()
      .split("\n")
      .map((line) => pointsOf(line, /\((-?\d+) (-?\d+)\)/g)),
  }));

/** By the id of the source. */
export const PREPARERS: Record<string, Preparer> = {
  animcjk: (files) => ({
    "strokes/animcjk-zh-Hans.jsonl": animCjk(files, "ZhHans"),
    "strokes/animcjk-zh-Hant.jsonl": animCjk(files, "ZhHant"),
    "strokes/animcjk-ja.jsonl": animCjk(files, "Ja"),
  }),
  makemeahanzi: (files) => ({
    "strokes/hanzi-components.jsonl": jsonLines(
      recordsOf<Record<string, unknown>>(textOf(files, "dictionary.txt")).map(
        ({ character, decomposition, radical, matches }) => ({ character, decomposition, radical, matches }),
      ),
    ),
  }),
  ids: (files) => ({ "strokes/ids.txt": textOf(files, "ids_lv2.txt") }),
  kanjicanvas: (files) => ({ "ink/ja-kanjicanvas.jsonl": jsonLines(kanjiCanvas(files)) }),
  omniglot: (files) => ({
    "ink/ko-jamo.jsonl": omniglot(files, "small1", "Korean"),
    "ink/ja-katakana.jsonl": omniglot(files, "small2", "Japanese_(katakana)"),
    "ink/latin.jsonl": omniglot(files, "small1", "Latin"),
  }),
  "zh-casual": (files) => ({
    "ink/zh-casual.jsonl": jsonLines(
      recordsOf<[number, Polyline[]]>(textOf(files, "cnn_chinese_hw/data/supplemental_data.json")).map(
        ([code, strokes]) => ({ label: String.fromCodePoint(code), writer: "mcyph", strokes }),
      ),
    ),
  }),
  "ja-neat": (files) => ({ "ink/ja-neat.jsonl": jsonLines(tomoe(textOf(files, "all.tdic"))) }),
};
