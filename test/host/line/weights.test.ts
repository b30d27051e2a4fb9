import { expect, test } from "vitest";
import { META_TAG } from "../../../host/core/pack/layout.js";
import { findSection, openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { createRecognizer } from "../../../host/index.js";
import { createLineRecognizer } from "../../../host/line/index.js";
import { fallbackWeights, LINE_TAG, parametersOf, readScorers } from "../../../host/line/weights.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { subsetPack } from "../../../host/packs/index.js";
import { textbook } from "../../support/ink.js";
import { write } from "../../support/lines.js";

const shipped = openPack(readBundledPack("pen-zh-Hans"));
const others = shipped.sections.filter(({ tag }) => tag !== META_TAG && tag !== LINE_TAG);
const withWeights = (weights) => writePack(shipped.meta, [...others, section(LINE_TAG, weights, true)]);
const WEIGHTS = fallbackWeights().fill(0xe0);

test("a pack's own weights are used, and a subset keeps them", async () => {
  const { pack } = await subsetPack(withWeights(WEIGHTS), { characters: "十一" });
  expect(findSection(openPack(pack), LINE_TAG)).toEqual(new Uint8Array(WEIGHTS.buffer));
  const weights = parametersOf(readScorers((await createRecognizer({ pack })).pack));
  expect(new Set(weights.flatMap((each) => [...each]))).toEqual(new Set([-1]));
});

test("weights of the wrong length are refused", async () => {
  const recognizer = await createRecognizer({ pack: withWeights(WEIGHTS.slice(1)) });
  expect(() => createLineRecognizer({ recognizer }).startDrawing()).toThrow("section LINE does not have");
});

test("a pack without the section reads lines with the built-in weights", async () => {
  const recognizer = await createRecognizer({ pack: writePack(shipped.meta, others) });
  expect(createLineRecognizer({ recognizer }).recognize(write("你好世界", textbook).strokes)[0].text).toBe("你好世界");
});
