import { expect, test } from "vitest";
import { assembleBlocks } from "../../../host/print/blocks.js";
import { Grid } from "../../../host/print/layout/grid.js";

test("a column that holds nothing but a speck makes no line", () => {
  const box = { left: 20, top: 50, right: 60, bottom: 54 };
  const speck = {
    ...box,
    vertical: true,
    band: { start: 50, end: 54, middles: [40, 40], thickness: 40 },
    glyphs: [{ ...box, candidates: [{ text: "·", score: 1 }], confidence: 1, logOdds: 9 }],
  };
  const layout = { angle: 0, size: 40, rules: new Grid([], 40) };
  expect(assembleBlocks({ text: [speck], figures: [], layout, language: "ja" }, { width: 100, height: 100 })).toEqual(
    [],
  );
});
