import { describe, expect, test } from "vitest";
import { flattenInk } from "../../host/core/ink.js";
import { readBundledPack } from "../../host/node/packs.js";
import { instantiateKernel } from "../../host/pen/instantiate.js";
import { loadInk } from "../../host/pen/load-ink.js";
import { INKS, readStored } from "../../tools/fuzz/inputs.js";
import { BUILDS, kernelWith, PEN_PACKS } from "../support/packs.js";

const PAGE = 65536;
const OUT_OF_MEMORY = -12;
const PACK = readStored("pen-v1.hpk");
const bytesOf = (kernel, ...range) => Buffer.from(kernel.memory.buffer, ...range);

function answers(kernel) {
  return INKS.map((ink) => {
    loadInk(kernel, flattenInk(ink));
    return bytesOf(kernel, kernel.resultsAddress(), 8 * kernel.recognize(5, 0)).toString("hex");
  });
}

/** Reads, learns, and takes ink that needs more than the usual arena. */
function work(kernel) {
  expect(kernel.learn(0x110000)).toBe(0);
  loadInk(kernel, flattenInk([Array.from({ length: 20_000 }, (_, i) => [i, i % 5])]));
  expect(kernel.recognize(1, 0)).toBe(1);
}

function copyIn(kernel, pack) {
  const address = kernel.reservePack(pack.length);
  bytesOf(kernel).set(pack, address);
}

describe.each(BUILDS)("$build build", async ({ simd }) => {
  const start = async () => (await instantiateKernel({ simd })).kernel;
  const usual = answers(await kernelWith(PACK, simd));

  test("leaves alone the pages that were there before its first call, as WAMR's heap is", async () => {
    const kernel = await start();
    const heap = PAGE * kernel.memory.grow(1);
    bytesOf(kernel, heap, PAGE).fill(0x77);
    copyIn(kernel, PACK);
    expect([kernel.loadPack(), answers(kernel)]).toEqual([0, usual]);
    work(kernel);
    expect(new Set(bytesOf(kernel, heap, PAGE))).toEqual(new Set([0x77]));
  });

  test.each([false, true])(
    "uses a pack where it lies and never writes to it; after another pack: %s",
    async (isLate) => {
      const kernel = isLate ? await kernelWith(readStored("radical-v1.hpk"), simd) : await start();
      const address = PAGE * kernel.memory.grow(1) + 3;
      bytesOf(kernel).set(PACK, address);
      expect([kernel.usePack(address, PACK.length), answers(kernel)]).toEqual([0, usual]);
      work(kernel);
      expect(bytesOf(kernel, address, PACK.length).equals(PACK)).toBe(true);
      expect([kernel.usePack(address, PACK.length - 1), kernel.recognize(1, 0)]).toEqual([-3, -9]);
    },
  );

  test("keeps within a block of exactly the size that it states", async () => {
    const kernel = await start();
    const address = PAGE * kernel.memory.grow(4);
    const block = address + PAGE;
    bytesOf(kernel, address).fill(0x77).set(PACK);
    const openIn = (bytes) => [kernel.useMemory(block, bytes), kernel.usePack(address, PACK.length)];
    expect(openIn(3 * PAGE)).toEqual([0, 0]);
    const needed = kernel.workBytes();
    expect([openIn(needed - 1), openIn(needed), answers(kernel)]).toEqual([[0, OUT_OF_MEMORY], [0, 0], usual]);
    expect([kernel.learn(0x110000), kernel.reserveInk(20_000), answers(kernel)]).toEqual([OUT_OF_MEMORY, 0, usual]);
    expect(new Set(bytesOf(kernel, block + needed))).toEqual(new Set([0x77]));
    expect(kernel.memory.buffer.byteLength).toBe(address + 4 * PAGE);
  });

  test("grows to a block of its own choosing, and no further", async () => {
    const kernel = await start();
    expect(kernel.useMemory(0, 6 * PAGE)).toBe(0);
    const { buffer } = kernel.memory;
    copyIn(kernel, PACK);
    expect([kernel.loadPack(), answers(kernel)]).toEqual([0, usual]);
    work(kernel);
    expect([kernel.reservePack(7 * PAGE), kernel.memory.buffer === buffer]).toEqual([0, true]);
  });

  test("refuses a block or a pack that overlaps what is its own, or the end of the addresses", async () => {
    const kernel = await kernelWith(PACK, simd);
    const refusals = [kernel.useMemory(16, PAGE), kernel.useMemory(PAGE, -1), kernel.useMemory(-16, 32)];
    expect(answers(kernel)).toEqual(usual);
    refusals.push(
      kernel.usePack(16, 64),
      kernel.usePack(-64, 64),
      kernel.usePack(kernel.memory.buffer.byteLength - 8, 64),
    );
    kernel.useMemory(PAGE, PAGE);
    refusals.push(kernel.usePack(2 * PAGE - 8, 64));
    expect(refusals).toEqual(refusals.map(() => OUT_OF_MEMORY));
  });
});

test.each(PEN_PACKS.filter((name) => name.startsWith("pen-")))("memory grows once for %s", async (name) => {
  const { kernel } = await instantiateKernel({ simd: false });
  const pack = readBundledPack(name);
  copyIn(kernel, pack);
  const grown = kernel.memory.buffer.byteLength;
  expect(kernel.loadPack()).toBe(0);
  answers(kernel);
  expect(kernel.memory.buffer.byteLength).toBe(grown);
  if (name.endsWith("-tiny")) expect(grown - pack.length).toBeLessThanOrEqual(192_000);
});
