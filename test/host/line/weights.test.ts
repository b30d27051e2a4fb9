import { expect, test } from "vitest";
import { META_TAG } from "../../../host/core/pack/layout.js";
import { findSection, openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { createRecognizer } from "../../../host/index.js";
import { createLineRecognizer } from "../../../host/line/index.js";
import { LINE_TAG, readWeights } from "../../../host/line/weights.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { subsetPack } from "../../../host/packs/index.js";

const shipped = openPack(readBundledPack("pen-zh-Hans"));
const others = shipped.sections.filter(({ tag }) => tag !== META_TAG && tag !== LINE_TAG);
const withWeights = (weights) => writePack(shipped.meta, [...others, section(LINE_TAG, weights, true)]);
const WEIGHTS = Float32Array.from(readWeights(shipped), (_, i) => i / 1024);

test("a pack's own weights are used, and a subset keeps them", async () => {
  const { pack } = await subsetPack(withWeights(WEIGHTS), { characters: "十一" });
  expect(findSection(openPack(pack), LINE_TAG)).toEqual(new Uint8Array(WEIGHTS.buffer));
  expect([...readWeights((await createRecognizer({ pack })).pack)]).toEqual([...WEIGHTS]);
});

test.each([[WEIGHTS.slice(1)], [WEIGHTS.with(3, Number.NaN)]])("malformed weights are refused", async (weights) => {
  const recognizer = await createRecognizer({ pack: withWeights(weights) });
  expect(() => createLineRecognizer({ recognizer }).startDrawing()).toThrow("section LINE is malformed");
});
