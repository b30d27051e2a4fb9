import assert from "node:assert/strict";
import fc from "fast-check";
import { HanpenError } from "../../host/core/errors.js";
import { createPageReader, type Pixels } from "../../host/print/index.js";
import { Random } from "../common/random.js";
import { attempt, type Check } from "./check.js";
import { readPack, readStoredPage } from "./inputs.js";

const side = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.noBias(fc.integer({ min: 1, max: 300 })));
const grey = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
const patch = fc.record({
  kind: fc.constantFrom("box", "noise", "text", "turned text"),
  left: fc.integer({ min: -40, max: 200 }),
  top: fc.integer({ min: -40, max: 200 }),
  width: side,
  height: side,
  grey,
  zoom: fc.constantFrom(1, 1, 0.2, 0.5, 3),
});
const picture = fc.record({ width: side, height: side, paper: grey, patches: fc.array(patch, { maxLength: 8 }) });

type Picture = typeof picture extends fc.Arbitrary<infer Value> ? Value : never;

function paint({ width, height, paper, patches }: Picture, text: Pixels): Pixels {
  const data = new Uint8Array(width * height).fill(paper);
  const depth = text.data.length / (text.width * text.height);
  const random = new Random(1);
  for (const { kind, left, top, grey, zoom, ...size } of patches) {
    const textAt = (x: number, y: number): number =>
      text.data[depth * ((Math.floor(y / zoom) % text.height) * text.width + (Math.floor(x / zoom) % text.width))];
    for (let y = Math.max(top, 0); y < Math.min(top + size.height, height); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + size.width, width); x++) {
        const [across, down] = kind === "turned text" ? [y - top, x - left] : [x - left, y - top];
        data[y * width + x] = kind === "box" ? grey : kind === "noise" ? random.below(256) : textAt(across, down);
      }
    }
  }
  return { width, height, data };
}

export const CHECKS: Check[] = [
  {
    name: "any image gets the same page from both builds, and the reader goes on as before",
    runs: 40,
    async property() {
      const text = await readStoredPage();
      const [pack, scenePack] = ["print-v1.hpk", "scene-v1.hpk"].map(readPack);
      const readers = await Promise.all([true, false].map((simd) => createPageReader({ pack, scenePack, simd })));
      const before = readers[0].read(text);
      return fc.property(picture, fc.constantFrom("page", "template", "scene"), (chosen, method) => {
        const [fast, plain] = readers.map((reader) => attempt(() => reader.read(paint(chosen, text), { method })));
        if (fast instanceof HanpenError) throw fast;
        assert.deepEqual(fast, plain);
        assert.deepEqual(fast, JSON.parse(JSON.stringify(fast)), "a number is not finite");
        assert.deepEqual(readers[0].read(text), before);
      });
    },
  },
];
