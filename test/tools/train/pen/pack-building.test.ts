import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../../../tools/common/random.js";
import { unit } from "../../../../tools/common/vectors.js";
import { range } from "../../../../tools/data/shapes/shape.js";
import { fitCalibration } from "../../../../tools/train/pen/calibrate.js";
import { clusterForms, mergeForms } from "../../../../tools/train/pen/forms.js";
import { readOwnInk } from "../../../../tools/train/pen/own-ink.js";

test("calibration finds the temperature and reject level that made the answers", () => {
  const random = new Random(1);
  const trials = range(4000).map(() => {
    const cosines = range(4).map(() => random.between(0.45, 0.75));
    return { cosines, right: random.weighted([1, ...cosines.map((cosine) => Math.exp(22 * (cosine - 0.66)))]) - 1 };
  });
  const { temperature, rejectCosine } = fitCalibration(trials);
  expect(Math.abs(temperature - 22)).toBeLessThan(1.5);
  expect(rejectCosine).toBeCloseTo(0.66, 1.7);
});

test("like samples share a prototype, unlike ones get their own, and a rare oddity none", () => {
  const copies = (count, vector) => range(count).map(() => unit(Float32Array.from(vector)));
  const samples = [copies(6, [1, 0.2, 0]), copies(6, [1, -0.2, 0]), copies(6, [0, 1, 0]), copies(6, [0, 0, 1])].flat();
  const forms = clusterForms(samples, 4);
  const rounded = (vectors) => vectors.map((vector) => [...vector].map((value) => Math.round(value))).sort();
  expect(rounded(mergeForms(forms, 4, 0.9))).toEqual([
    [0, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
  ]);
  expect(mergeForms(forms, 2, 0.9)).toHaveLength(2);
  const oddity = { sum: Float32Array.of(0, 0, 1), samples: 1 };
  expect(rounded(mergeForms([forms[2], oddity], 4, 0.9))).toEqual([[0, 1, 0]]);
});

test("one's own ink is checked line by line, and a measure-only set is refused", async () => {
  const file = join(mkdtempSync(join(tmpdir(), "hanpen-")), "own.jsonl");
  const sample = '{"label": "𠮟", "strokes": [[{"x": 1, "y": 2}, [3, 4, 5]]]}\n';
  writeFileSync(file, sample);
  expect(await readOwnInk([file])).toEqual([
    {
      label: "𠮟",
      strokes: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
    },
  ]);
  writeFileSync(file, `${sample}{"label": "ab", "strokes": [[[0, 0]]]}`);
  await expect(readOwnInk([file])).rejects.toThrow("line 2: label must be one character");
  await expect(readOwnInk(["ink/zh-casual.jsonl"])).rejects.toThrow("for measuring only");
});
