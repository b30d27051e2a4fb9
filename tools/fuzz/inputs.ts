// What the checks start from.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { decodeImage } from "../../host/node/image/decode.js";
import { readBundledPack } from "../../host/node/packs.js";
import type { Pixels } from "../../host/print/index.js";
import { ROOT } from "../data/paths.js";

export type Strokes = [x: number, y: number][][];

export const readStored = (name: string): Uint8Array =>
  new Uint8Array(readFileSync(join(ROOT, "test/compatibility/stored", name)));

/** One printed line. */
export const readStoredPage = (): Promise<Pixels> => decodeImage(readStored("page.png"));

/** A bundled pack by its name, or a stored one by its file's. Those are so small that most damage to them is met. */
export const readPack = (name: string): Uint8Array =>
  name.endsWith(".hpk") ? readStored(name) : readBundledPack(name);

/** 十, 你, 好 and 海. */
export const INKS: Strokes[] = new TextDecoder()
  .decode(readStored("ink.jsonl"))
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line).strokes);

const strokesOf = (coordinate: fc.Arbitrary<number>, points: number, strokes: number): fc.Arbitrary<Strokes> =>
  fc.array(fc.array(fc.tuple(coordinate, coordinate), { maxLength: points, size: "max" }), {
    maxLength: strokes,
    size: "max",
  });

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

/** Well-formed, but any shape: characters, scribbles, taps, hundreds of strokes, and sizes far apart. */
export const ink: fc.Arbitrary<Strokes> = fc.oneof(
  fc.constantFrom(...INKS),
  strokesOf(fc.nat(100), 8, 8),
  strokesOf(fc.nat(2), 3, 4),
  strokesOf(fc.nat(1000), 2, 400),
  strokesOf(fc.nat(1000), 300, 2),
  strokesOf(fc.oneof(finite, fc.nat(100)), 4, 4),
  fc
    .tuple(fc.constantFrom(...INKS), finite, finite)
    .map(
      ([strokes, x, y]): Strokes => strokes.map((each) => each.map((point) => [(point[0] / 100) * x, point[1] + y])),
    ),
);

/** What JSON cannot hold, too. */
export const anything: fc.Arbitrary<unknown> = fc.oneof(
  fc.constantFrom(null, undefined, [], {}, "", -1, 0.5, Number.NaN, Infinity),
  fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
    withNullPrototype: true,
  }),
);

/** A path for `replacePart`. */
export const path: fc.Arbitrary<number[]> = fc.array(fc.nat(5000), { maxLength: 4 });

const AWKWARD = [
  ..." \n\r\t\0.,。?!0Aa\u3000\u200b\u0301\u3099\ufeff\uffff𠮟😀ㄴㅆㅏ\u1112\u1161\u11ab",
  "\ud800",
  "\udc00",
];

/** Mostly of these characters, with some that every table finds awkward. */
export const textOf = (characters: string, minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({
    unit: fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...characters) },
      { weight: 2, arbitrary: fc.constantFrom(...AWKWARD) },
      fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    ),
    minLength,
    maxLength,
    size: "max",
  });

export const SENTENCES = {
  zh: "大学生喜欢小狗。头发后面的软件干净，皇后看見乾隆發現軟體动物。",
  ja: "今日は良い天気ですね。コーヒーを飲む",
  ko: "나는 학교에 간다. 친구가 밥을 먹었다 큰 가수다",
};
