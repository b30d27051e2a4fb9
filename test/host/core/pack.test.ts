import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { crc32 } from "../../../host/core/pack/crc32.js";
import { openPack } from "../../../host/core/pack/read.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { createRecognizer, HanpenError } from "../../../host/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { instantiateKernel } from "../../../host/pen/instantiate.js";
import { Random } from "../../../tools/common/random.js";
import { TEN, textbook } from "../../support/ink.js";
import { BUILDS, META, toyAlphabet, toyPack } from "../../support/packs.js";

const CALIBRATION = { temperature: 10, rejectCosine: 0, priorWeight: 0 };
const small = (more = []) => toyPack(toyAlphabet([0]), [{ owner: 0, vector: Array(128).fill(1) }], CALIBRATION, more);
const pack = small();
const text = (content) => new TextEncoder().encode(content);

function resealed(bytes) {
  new DataView(bytes.buffer).setUint32(16, crc32(bytes.subarray(20)), true);
  return bytes;
}

test("the checksum is the CRC-32 of zlib", () => {
  expect(crc32(text("123456789"))).toBe(0xcbf43926);
  const gzipped = gzipSync(pack.subarray(3));
  expect(crc32(pack.subarray(3))).toBe(gzipped.readUInt32LE(gzipped.length - 8));
});

test("what is written is read back, aligned and in place", () => {
  const bytes = writePack(META, [section("ODDS", Uint8Array.of(1, 2, 3)), section("MORE", Uint32Array.of(7), true)]);
  const { meta, sections } = openPack(bytes);
  expect(meta).toEqual(META);
  expect(sections.slice(1).map(({ tag, optional, bytes }) => [tag, optional, [...bytes]])).toEqual([
    ["ODDS", false, [1, 2, 3]],
    ["MORE", true, [7, 0, 0, 0]],
  ]);
  expect(sections.every((each) => each.bytes.buffer === bytes.buffer && each.bytes.byteOffset % 16 === 0)).toBe(true);
});

describe.each(BUILDS)("opening a pen pack, $build", ({ simd }) => {
  test.each([
    ["cut short", pack.subarray(0, 5000), /cut short: it has 5000 bytes/],
    ["cut in its header", pack.subarray(0, 12), /cut short/],
    ["empty", new Uint8Array(0), /empty/],
    ["with one bit changed", pack.with(4000, pack[4000] ^ 4), /corrupt: its checksum/],
    ["an HTML page", text("\n<!DOCTYPE html><title>404</title>"), /HTML/],
    ["gzipped", gzipSync(pack), /gzip/],
    ["of a newer format", pack.with(8, 2), /version 2 is newer/],
    ["for another job", writePack({ ...META, kind: "text" }, []), /wrong kind of pack/],
    ["with a required section of unknown use", small([section("NEXT", text("x"))]), /needs section "NEXT"/],
    ["without its characters", writePack(META, []), /LABL/],
    ["a file name", "pen-ja.hpk", /Uint8Array or an ArrayBuffer, not "pen-ja.hpk"/],
  ])("names the fault of one that is %s", async (_name, bytes, message) => {
    await expect(createRecognizer({ pack: bytes, simd })).rejects.toMatchObject({
      code: "bad-pack",
      message: expect.stringMatching(message),
    });
  });

  test("skips an optional section of unknown use, and takes an ArrayBuffer or an unaligned view", async () => {
    const bytes = small([section("NEXT", text("x"), true)]);
    for (const source of [bytes.buffer, Uint8Array.of(0, ...bytes).subarray(1)]) {
      expect((await createRecognizer({ pack: source, simd })).recognize(TEN)[0].text).toBe("一");
    }
  });

  test("the kernel refuses a bad pack without the host's help, and then reads nothing", async () => {
    const { kernel } = await instantiateKernel({ simd });
    const statusOf = (bytes) => {
      const address = kernel.reservePack(bytes.length);
      new Uint8Array(kernel.memory.buffer).set(bytes, address);
      return kernel.loadPack();
    };
    const faults = [
      pack,
      pack.with(0, 0),
      pack.with(8, 2),
      pack.subarray(0, 999),
      pack.with(999, ~pack[999]),
      resealed(pack.with(41, 255)),
    ];
    expect(faults.map(statusOf)).toEqual([0, -1, -2, -3, -4, -5]);
    expect(kernel.recognize(10, 0)).toBe(-9);
  });

  test("a pack that was altered and resealed gives finite scores or a named error", async () => {
    const original = readBundledPack("pen-ja");
    const { sections } = openPack(original);
    const random = new Random(11);
    const outcomes = new Set();
    for (let trial = 0; trial < 60; trial++) {
      const bytes = Uint8Array.from(original);
      const target = random.pick(sections).bytes;
      for (let i = 0; i < 4; i++) {
        // Headers and tables lie at the front of a section.
        bytes[target.byteOffset - original.byteOffset + Math.floor(target.length * random.next() ** 6)] = random.pick([
          0,
          127,
          255,
          random.below(256),
        ]);
      }
      try {
        const pen = await createRecognizer({ pack: resealed(bytes), simd });
        const scores = ["auto", "hmm"]
          .flatMap((method) => pen.recognize(textbook("末"), { method }))
          .map(({ score }) => score);
        expect(scores.every(Number.isFinite)).toBe(true);
        outcomes.add("read");
      } catch (error) {
        expect(error).toBeInstanceOf(HanpenError);
        outcomes.add("refused");
      }
    }
    expect(outcomes).toEqual(new Set(["read", "refused"]));
  });
});
