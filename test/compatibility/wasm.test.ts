// What a native application relies on, checked on the shipped files with nothing of the library.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { INKS, readStored } from "../../tools/fuzz/inputs.js";

/** Interface version 1: each export and its number of arguments. */
const EXPORTS = {
  interfaceVersion: 0,
  reservePack: 1,
  loadPack: 0,
  reserveInk: 1,
  prepareInk: 0,
  recognize: 2,
  resultsAddress: 0,
  bestOdds: 0,
  allowAll: 1,
  allow: 1,
  learn: 1,
  forget: 1,
  drawMaps: 1,
  embed: 0,
  adapt: 0,
  sieve: 0,
  rank: 0,
  rescore: 0,
  recall: 0,
  finish: 1,
  cutFrames: 0,
  framesAddress: 0,
  decodeRadicals: 1,
};
const [TEN, , , SEA] = INKS;
const code = (character) => character.codePointAt(0);

describe.each(["simd", "plain"])("pen-%s.wasm", (build) => {
  const module = new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve(`hanpen/wasm/pen-${build}.wasm`)),
  );

  function start() {
    const pen = new WebAssembly.Instance(module).exports;
    const load = (pack) => {
      const address = pen.reservePack(pack.length);
      new Uint8Array(pen.memory.buffer).set(pack, address);
      return pen.loadPack();
    };
    const write = (strokes) => {
      const starts = strokes.flatMap((stroke) => stroke.map((_, i) => Number(i === 0)));
      const address = pen.reserveInk(starts.length);
      new Float32Array(pen.memory.buffer).set(strokes.flat(2), address / 4);
      new Uint8Array(pen.memory.buffer).set(starts, address + 8 * starts.length);
      return pen.prepareInk();
    };
    const best = () => {
      const results = new DataView(pen.memory.buffer, pen.resultsAddress());
      return { label: results.getInt32(0, true), score: results.getFloat32(4, true) };
    };
    return { pen, load, write, best };
  }

  test("imports nothing, keeps its exports, and says in its version if it has more", () => {
    const { memory, ...calls } = start().pen;
    expect(WebAssembly.Module.imports(module)).toEqual([]);
    expect(memory).toBeInstanceOf(WebAssembly.Memory);
    expect(Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, call.length]))).toMatchObject(EXPORTS);
    const hasMore = Object.keys(calls).length > Object.keys(EXPORTS).length;
    expect(calls.interfaceVersion()).toBeGreaterThanOrEqual(hasMore ? 2 : 1);
  });

  test("has every export in its documentation", () => {
    const page = readFileSync("docs/native.md", "utf8");
    expect(Object.keys(start().pen).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
  });

  test("reads, restricts, learns and forgets", () => {
    const { pen, load, write, best } = start();
    expect(load(readStored("pen-v1.hpk"))).toBe(0);
    expect(write(SEA)).toBeGreaterThan(0);
    expect([pen.recognize(3, 0), best().label]).toEqual([3, code("海")]);
    expect(best().score).toSatisfy((score) => score > 0.5 && score <= 1);
    expect(pen.bestOdds()).toBeGreaterThan(0);
    pen.allowAll(0);
    expect([pen.allow(code("梅")), pen.allow(code("x")), pen.recognize(3, 1), best().label]).toEqual([
      1,
      0,
      1,
      code("梅"),
    ]);
    pen.allowAll(1);
    expect([pen.learn(0x110000), pen.recognize(1, 0), best().label]).toEqual([0, 1, 0x110000]);
    expect([pen.forget(0), pen.recognize(1, 0), best().label]).toEqual([1, 1, code("海")]);
    write(TEN.slice(0, 1));
    pen.allowAll(0);
    pen.allow(code("十"));
    expect([pen.recognize(1, 3), best().label]).toEqual([1, code("十")]);
  });

  test("keeps the numbers of its statuses", () => {
    const { pen, load, write } = start();
    const pack = readStored("radical-v1.hpk");
    expect(pen.recognize(1, 0)).toBe(-9);
    const faulty = [pack.with(0, 0), pack.with(11, 1), pack.subarray(0, 99), pack.with(99, ~pack[99])];
    expect([...faulty, readStored("text-zh-v1.hpk"), pack].map(load)).toEqual([-1, -2, -3, -4, -5, 0]);
    expect([pen.recognize(1, 1), pen.learn(1), write([[[0, Number.NaN]]])]).toEqual([-10, -10, -11]);
    load(readStored("pen-v1.hpk"));
    expect([pen.learn(0), pen.reserveInk(-1), pen.reservePack(-1)]).toEqual([-14, 0, 0]);
  });
});
