import { expect, test } from "vitest";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { createRecognizer } from "../../../host/index.js";
import { LAST_SIBLING, LEAF } from "../../../host/pen/radicals/tree.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { INKS, readStored } from "../../../tools/fuzz/inputs.js";

test("a tree that spells one character in 32,000 ever longer ways is explained without running out of memory", async () => {
  const { meta, sections } = openPack(readStored("radical-v1.hpk"));
  const comb = range(32_000).flatMap((level) => [LEAF, 0xbb88, 0, LAST_SIBLING, 0xbb88, 2 * level + 2]);
  const tree = section("RTRE", Uint16Array.from([...comb, LEAF | LAST_SIBLING, 0xbb88, 0]));
  const pack = writePack(meta, [tree, ...sections.filter(({ tag }) => tag !== "META" && tag !== "RTRE")]);
  const pen = await createRecognizer({ pack });
  expect(pen.radicals(INKS[0], "一").flatMap(({ strokes }) => strokes)).toContain(0);
  expect(pen.recognize(INKS[0], { partial: true })[0].text).toBe("一");
});
