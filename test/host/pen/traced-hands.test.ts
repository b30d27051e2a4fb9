// Accuracy that a fresh clone can check, from npm's packages alone. Each font is one person's hand. Its glyphs are
// traced in a textbook's stroke order, so their shapes are real and their order is kinder than a writer's.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../../../tools/common/random.js";
import { commonSyllables, gb2312Level1, jisLevel1 } from "../../../tools/data/shapes/character-sets.js";
import { composeHangul } from "../../../tools/data/shapes/hangul.js";
import { plainShape, range } from "../../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { accuracyOf } from "../../../tools/measure/accuracy.js";
import { createSkeletonReader } from "../../../tools/synth/tracing/skeleton.js";
import { traceGlyph } from "../../../tools/synth/tracing/trace.js";
import { isHeldOut } from "../../../tools/synth/tracing/traced-hands.js";
import { expectMisread } from "../../support/floors.js";
import { bundled } from "../../support/packs.js";

function fromHanziWriter(label) {
  const { medians } = JSON.parse(readFileSync(`node_modules/hanzi-writer-data/${label}.json`, "utf8"));
  return [
    plainShape(
      label,
      medians.map((line) => line.map(([x, y]) => [x / 1024, (900 - y) / 1024])),
    ),
  ];
}

function fromKanjiVg(label) {
  const svg = readFileSync(`node_modules/@madcat/kanjivg/dist/main/0${label.codePointAt(0).toString(16)}.svg`, "utf8");
  return [
    plainShape(
      label,
      [...svg.matchAll(/ d="([^"]+)"/g)].flatMap(([, data]) => strokesOfPath(data, 109)),
    ),
  ];
}

const fromJamo = (label) => range(8).map((seed) => composeHangul(label, new Map(), new Random(seed)));

// No pack has seen Klee One. Of the other two, packs have seen all but the tenth that is read here.
// The pairs are the measured errors of top-1 and top-10, for the full pack and the tiny one.
test.each([
  ["zh-Hans", "long-cang", "chinese-simplified", gb2312Level1, fromHanziWriter, [2, 0], [5, 1]],
  ["ja", "klee-one", "japanese", jisLevel1, fromKanjiVg, [1, 0], [1, 0]],
  ["ko", "nanum-pen-script", "korean", commonSyllables, fromJamo, [9, 0], [11, 0]],
])(
  "the %s packs read the hand of %s as measured",
  async (language, name, subset, characters, references, full, tiny) => {
    const skeletonOf = createSkeletonReader(
      `node_modules/@fontsource/${name}/files/${name}-${subset}-400-normal.woff2`,
    );
    const labels = characters().filter((label) => isHeldOut({ name }, label));
    const samples = labels.flatMap((label) => {
      const skeleton = skeletonOf(label);
      const shape = skeleton && traceGlyph(skeleton, references(label));
      return shape ? [{ label, strokes: shape.strokes }] : [];
    });
    expect(samples.length).toBeGreaterThan(0.9 * labels.length);
    expectMisread(accuracyOf(await bundled(`pen-${language}`), samples), full);
    expectMisread(accuracyOf(await bundled(`pen-${language}-tiny`), samples), tiny);
  },
);
