import assert from "node:assert/strict";
import fc from "fast-check";
import { createRecognizer, type Ink, type RecognizeOptions } from "../../host/index.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import type { Kernel } from "../../host/pen/kernel.js";
import { attempt, type Check, sound } from "./check.js";
import { replacePart } from "./edits.js";
import { anything, INKS, ink, path, readPack, textOf } from "./inputs.js";

const bothBuilds = (name: string) =>
  Promise.all([true, false].map((simd) => createRecognizer({ pack: readPack(name), simd })));

const options: fc.Arbitrary<RecognizeOptions> = fc.record(
  {
    top: fc.constantFrom(1, 10, 400, 2 ** 40),
    method: fc.constantFrom("auto", "network", "hmm"),
    partial: fc.boolean(),
    prior: fc.constantFrom(0, 0.3, 1, 2),
    only: textOf("十你好海一", 0, 6),
  },
  { requiredKeys: [] },
);

const anyInk = (name: string, runs: number): Check => ({
  name: `any ink gets the same sound answer from both builds of ${name}`,
  runs,
  async property() {
    const pens = await bothBuilds(name);
    return fc.property(ink, options, (strokes, chosen) => {
      const [fast, plain] = pens.map((pen) =>
        attempt(() => [sound(pen.recognize(strokes, chosen)), pen.radicals(strokes, "海")]),
      );
      assert.deepEqual(fast, plain);
    });
  },
});

const integer = fc.oneof(fc.integer({ min: -2, max: 5 }), fc.constantFrom(0x5341, 0x6d77, 0x110000), fc.integer());
const PACKS = ["pen-v1.hpk", "trajectory-v1.hpk", "radical-v1.hpk", "text-zh-v1.hpk", "pen-ja"].map(readPack);

/** These hand memory over, so the numbers are the caller's promise. A step with a pack makes such calls. */
const PLACING = ["reservePack", "usePack", "useMemory"];

function callsOf(kernel: Kernel) {
  const names = Object.keys(kernel).filter((name) => name !== "memory" && !PLACING.includes(name));
  return fc.oneof(
    { weight: 12, arbitrary: fc.record({ name: fc.constantFrom(...names), values: fc.tuple(integer, integer) }) },
    {
      weight: 2,
      arbitrary: fc.record({
        pack: fc.nat(PACKS.length - 1),
        way: fc.constantFrom("loaded", "loaded", "in place", "copied"),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        points: fc.array(fc.tuple(fc.oneof(fc.nat(99), fc.float()), fc.nat(99), fc.constantFrom(0, 0, 1, 2, 255))),
      }),
    },
    // What a lesson leaves behind is a state that chance alone would seldom reach.
    fc.record({ name: fc.constantFrom("learn", "accept", "recognize"), values: fc.constant([0x110000, 0]) }),
  );
}

export const CHECKS: Check[] = [
  anyInk("pen-v1.hpk", 150),
  anyInk("pen-zh-Hans", 15),
  {
    name: "malformed ink and options are refused by name, and the recogniser goes on as before",
    runs: 500,
    async property() {
      const pen = await createRecognizer({ pack: readPack("pen-v1.hpk") });
      const before = pen.recognize(INKS[3]);
      const call = [INKS[0], { top: 3, only: ["十", "一"], method: "auto", partial: false }];
      return fc.property(fc.nat(), path, anything, (first, rest, value) => {
        const [strokes, chosen] = replacePart(call, [first, ...rest], value) as [Ink, RecognizeOptions];
        attempt(() => sound(pen.recognize(strokes, chosen)));
        attempt(() => pen.radicals(strokes));
        assert.deepEqual(pen.recognize(INKS[3]), before);
      });
    },
  },
  {
    name: "the exports, in any order and with any numbers, neither trap nor write to the pack",
    runs: 150,
    async property() {
      const calls = fc.array(callsOf((await instantiateKernel()).kernel), { maxLength: 60, size: "max" });
      return fc.asyncProperty(fc.boolean(), calls, async (simd, steps) => {
        const { kernel } = await instantiateKernel({ simd });
        const memory = (): Buffer => Buffer.from(kernel.memory.buffer);
        let [pack, address] = [new Uint8Array() as Uint8Array, 0];
        for (const step of steps) {
          if ("pack" in step) {
            pack = PACKS[step.pack];
            const pages = Math.ceil(pack.length / 65536);
            address = step.way === "in place" ? 65536 * kernel.memory.grow(pages) : kernel.reservePack(pack.length);
            memory().set(pack, address);
            if (step.way === "loaded") kernel.loadPack();
            if (step.way === "in place") kernel.usePack(address, pack.length);
          } else if ("points" in step) {
            const at = kernel.reserveInk(step.points.length);
            step.points.forEach(([x, y, mark], i) => {
              new Float32Array(kernel.memory.buffer, at + 8 * i, 2).set([x, y]);
              memory()[at + 8 * step.points.length + i] = mark;
            });
            kernel.prepareInk();
          } else attempt(() => (kernel[step.name as keyof Kernel] as (...values: number[]) => unknown)(...step.values));
        }
        assert(memory().subarray(address).subarray(0, pack.length).equals(pack), "the pack was overwritten");
      });
    },
  },
];
