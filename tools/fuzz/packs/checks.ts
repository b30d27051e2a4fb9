import assert from "node:assert/strict";
import fc from "fast-check";
import { HanpenError } from "../../../host/core/errors.js";
import { HEADER_BYTES, type PackMeta, ROW_BYTES } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { writePack } from "../../../host/core/pack/write.js";
import { embedPack, verifyPack } from "../../../host/packs/index.js";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { attempt, attemptAsync, type Check } from "../check.js";
import { applyEdits, edits, replacePart } from "../edits.js";
import { path, readPack } from "../inputs.js";
import { applyDamage, damageTo, reseal, withOtherSurroundings } from "./damage.js";
import { type Use, useConversion, usePen, usePrint, useScene, useText } from "./uses.js";

const STORED: [name: string, use: Use, runs: number][] = [
  ["pen-v1.hpk", usePen, 100],
  ["trajectory-v1.hpk", usePen, 100],
  ["radical-v1.hpk", usePen, 100],
  ["print-v1.hpk", usePrint, 20],
  ["scene-v1.hpk", useScene, 10],
  ["text-zh-v1.hpk", useText("zh"), 60],
  ["text-ko-v1.hpk", useText("ko"), 100],
  ["convert-v1.hpk", useConversion, 100],
];
const BUNDLED: typeof STORED = [
  ["pen-zh-Hans", usePen, 4],
  ["radical-han", usePen, 4],
  ["text-ja", useText("ja"), 4],
  ["text-ko", useText("ko"), 4],
  ["convert-zh", useConversion, 4],
];

const damagedSections = ([name, use, runs]: (typeof STORED)[number]): Check => ({
  name: `${name}, altered and resealed, works or is refused, and is read only within its sections`,
  runs,
  property() {
    const pack = openPack(readPack(name));
    return fc.asyncProperty(damageTo(pack), async (damages) => {
      const sections = applyDamage(pack, damages);
      assert.deepEqual(
        await use(writePack(pack.meta, sections), true),
        await use(withOtherSurroundings(pack, sections), false),
      );
    });
  },
});

const stored = fc.constantFrom(...STORED.map(([name]) => name));
/** An unchanged pack now and then shows that not everything is refused. */
const editsOrNone = fc.oneof({ weight: 20, arbitrary: edits }, { weight: 1, arbitrary: fc.constant([]) });
const useOf = (name: string): Use => (STORED.find((each) => each[0] === name) as (typeof STORED)[number])[1];

export const CHECKS: Check[] = [
  ...[...STORED, ...BUNDLED].map(damagedSections),
  {
    name: "any change under the old checksum is refused",
    runs: 300,
    property: () =>
      fc.asyncProperty(stored, editsOrNone, async (name, changes) => {
        const original = readPack(name);
        const altered = applyEdits(original, changes);
        const isRefused = (await attemptAsync(() => verifyPack(altered))) instanceof HanpenError;
        assert.equal(isRefused, !Buffer.from(altered).equals(original));
      }),
  },
  {
    name: "an altered header or section table, resealed, works or is refused, also by the kernel alone",
    runs: 300,
    property: () =>
      fc.asyncProperty(stored, edits, async (name, changes) => {
        const bytes = readPack(name);
        const tableEnd = HEADER_BYTES + ROW_BYTES * openPack(bytes).sections.length;
        bytes.set(applyEdits(bytes.subarray(0, tableEnd), changes).subarray(0, tableEnd));
        await useOf(name)(reseal(bytes), true);
        const { kernel } = await instantiateKernel();
        const address = kernel.reservePack(bytes.length);
        new Uint8Array(kernel.memory.buffer).set(bytes, address);
        assert(kernel.loadPack() <= 0 && kernel.recognize(10, 0) <= 0);
      }),
  },
  {
    name: "an altered description works or is refused",
    runs: 100,
    property() {
      const value = fc.oneof(
        fc.jsonValue(),
        fc.constantFrom("pen", "radical", "text", "convert", "print", "scene", "ko", "zh"),
      );
      return fc.asyncProperty(stored, path, value, async (name, where, replacement) => {
        const { meta, sections } = openPack(readPack(name));
        const bytes = writePack(replacePart(meta, where, replacement) as PackMeta, sections.slice(1));
        await attemptAsync(() => verifyPack(bytes));
        await useOf(name)(bytes, true);
        attempt(() => embedPack(bytes, { format: "module" }));
      });
    },
  },
];
