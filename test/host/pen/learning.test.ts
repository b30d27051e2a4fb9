import { beforeEach, describe, expect, test } from "vitest";
import { crc32 } from "../../../host/core/pack/crc32.js";
import { createRecognizer } from "../../../host/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { writeProfile } from "../../../host/pen/learning/profile.js";
import { Random } from "../../../tools/common/random.js";
import { readInkSet } from "../../../tools/data/ink-sets.js";
import { hasData } from "../../../tools/data/paths.js";
import { mapPoints } from "../../../tools/data/shapes/geometry.js";
import { range } from "../../../tools/data/shapes/shape.js";
import { strokesOfPath } from "../../../tools/data/shapes/svg-strokes.js";
import { teachAndTest } from "../../../tools/measure/learning.js";
import { scribble } from "../../../tools/synth/scribble.js";
import { expectErrors } from "../../support/floors.js";
import { TEN, textbook, texts } from "../../support/ink.js";
import { BUILDS, bundled, toyAlphabet, toyPack } from "../../support/packs.js";

const STAR = strokesOfPath("M20 95 50 5 80 95 5 38 95 38 20 95");
const OTHER_STAR = strokesOfPath("M25 99 55 2 76 90 2 42 99 33 16 90");
const HEART = strokesOfPath("M50 30C30 -5 -20 30 50 95C120 30 70 -5 50 30");
const OTHER_HEART = strokesOfPath("M48 34C25 0 -10 35 54 99C110 25 72 0 50 36");
const open = (name = "pen-zh-Hans", options = {}) => createRecognizer({ pack: readBundledPack(name), ...options });

describe.each(BUILDS)("learning, $build", async ({ simd }) => {
  const pen = await open("pen-zh-Hans", { simd });
  const best = (strokes, options = {}) => pen.recognize(strokes, options)[0]?.text;
  beforeEach(() => pen.forgetAll());

  test.each(["✦", "𝄞", "👩‍👩‍👧", "me@example.org", "海"])("one sample teaches a new sign for %s", (text) => {
    pen.learn(STAR, text);
    const candidates = pen.recognize(OTHER_STAR, { top: 400 });
    expect(candidates[0].text).toBe(text);
    expect(candidates[0].score).toBeGreaterThan(0.5);
    expect(new Set(texts(candidates)).size).toBe(candidates.length);
    expect([pen.has(text), pen.characters().includes(text)]).toEqual([true, true]);
    expect([..."海文大女十"].map((character) => best(textbook(character)))).toEqual([..."海文大女十"]);
  });

  test("one text may have two unlike signs", () => {
    pen.learn(STAR, "※");
    pen.learn(HEART, "※");
    expect([best(OTHER_STAR), best(OTHER_HEART)]).toEqual(["※", "※"]);
  });

  test("the owner outranks the pack, and the latest word on the same ink counts", () => {
    pen.learn(textbook("的"), "海");
    expect([..."的海约"].map((character) => best(textbook(character)))).toEqual([..."海海约"]);
    pen.learn(textbook("的"), "河");
    expect([best(textbook("的")), pen.learned()]).toEqual(["河", [{ text: "河", samples: 1 }]]);
  });

  test("`only` holds for what was taught, also when it was set before the lesson", () => {
    expect(best(STAR, { only: "✦海" })).toBe("海");
    pen.learn(STAR, "✦");
    pen.learn(HEART, "ok");
    expect(texts(pen.recognize(STAR, { only: "✦海" }))).toEqual(["✦", "海"]);
    expect(texts(pen.recognize(STAR, { only: "海" }))).toEqual(["海"]);
    expect(texts(pen.recognize(TEN, { only: "✦" }))).toEqual(["✦"]);
    expect(best(HEART, { only: ["ok", "海"] })).toBe("ok");
    expect(best(HEART, { only: "o" })).toBe("o");
    pen.learn(HEART, "河");
    expect(texts(pen.recognize(HEART, { only: "海" }))).toEqual(["海"]);
  });

  test("a drawing learns, and offers what was taught", () => {
    const drawing = pen.startDrawing();
    drawing.addStroke(STAR[0]);
    drawing.learn("✦");
    expect([drawing.candidates()[0].text, drawing.radicals()]).toEqual(["✦", []]);
  });

  test("forgetting gives back the answers of a recogniser that never learned it", () => {
    const answers = () => [STAR, HEART, textbook("诲")].map((strokes) => pen.recognize(strokes));
    const untaught = answers();
    pen.learn(HEART, "love");
    const withHeart = answers();
    pen.forgetAll();
    expect(answers()).toEqual(untaught);
    pen.learn(textbook("梅"), "海");
    pen.learn(HEART, "love");
    pen.learn(STAR, "✦");
    expect(["海", "✦", "✦"].map((text) => pen.forget(text))).toEqual([true, true, false]);
    expect([answers(), pen.has("✦"), pen.has("海")]).toEqual([withHeart, false, true]);
  });

  test("the newest five samples of a text are kept", () => {
    const signs = [STAR, HEART, ...[..."水火木金"].map(textbook)];
    for (const strokes of signs) pen.learn(strokes, "※");
    expect(pen.learned()).toEqual([{ text: "※", samples: 5 }]);
    expect(signs.map((strokes) => best(strokes) === "※")).toEqual([false, true, true, true, true, true]);
  });

  test.each([
    ["tiny", mapPoints(STAR, ([x, y]) => [x * 1e-300, y * 1e-300])],
    ["huge", mapPoints(STAR, ([x, y]) => [(x - 50) * 3e306, (y - 50) * 3e306])],
    ["with a stray dot far away", [...STAR, [], [[1500, 900]]]],
    ["of 100,000 points", [range(1e5).map((i) => STAR[0][Math.floor((i * STAR[0].length) / 1e5)])]],
  ])("ink that is %s is learned", (_name, strokes) => {
    pen.learn(strokes, "✦");
    expect(best(OTHER_STAR)).toBe("✦");
  });

  test.each([
    [[], "✦", /no ink/],
    [[[[0, Number.NaN]]], "✦", /stroke 1, point 1/],
    [[range(9000).map((i) => [(i * 37) % 101, (i * 53) % 97])], "✦", /too intricate.*limit is 2048/],
    [STAR, "", /text must be 1 to 64/],
    [STAR, "x".repeat(65), /text must/],
    [STAR, "a\n", /control/],
    [STAR, "\ud83d", /text must/],
    [STAR, undefined, /not undefined/],
  ])("bad lesson %# is refused, and changes nothing", (strokes, text, message) => {
    pen.learn([[[3, 3]]], "•");
    const profile = pen.exportProfile();
    expect(() => pen.learn(strokes, text)).toThrow(message);
    expect([pen.exportProfile(), best([[[0, 0]]])]).toEqual([profile, "•"]);
  });
});

describe("a profile", async () => {
  const owner = await open();
  owner.learn(STAR, "✦");
  owner.learn(textbook("梅"), "海");
  owner.learn(HEART, "cafe\u0301");
  owner.learn(OTHER_STAR, "✦");
  const profile = owner.exportProfile();

  test.each(BUILDS)("gives the same scores in the $build build, and is written back unchanged", async ({ simd }) => {
    const pen = await open("pen-zh-Hans", { simd, profile: profile.buffer });
    for (const strokes of [STAR, OTHER_HEART, textbook("悔")])
      expect(pen.recognize(strokes)).toEqual(owner.recognize(strokes));
    expect(pen.exportProfile()).toEqual(profile);
    expect(texts(pen.learned())).toEqual(["海", "café", "✦"]);
    expect(profile.length).toBeLessThan(4 * 200);
  });

  test("works with packs of other networks", async () => {
    const calibration = { temperature: 30, rejectCosine: 0.5, priorWeight: 0 };
    const retrained = toyPack(toyAlphabet([0]), [{ owner: 0, vector: Array(128).fill(1) }], calibration);
    for (const pack of [retrained, readBundledPack("pen-ko")]) {
      const pen = await createRecognizer({ pack, profile });
      expect([STAR, OTHER_HEART].map((strokes) => pen.recognize(strokes)[0].text)).toEqual(["✦", "café"]);
    }
    const radicals = await bundled("radical-han");
    expect(() => radicals.importProfile(profile)).toThrow("radical-han has no network");
    expect(() => radicals.learn(STAR, "✦")).toThrow("radical-han has no network");
  });

  test("is laid out as documented", async () => {
    // One text, "x", with one sample of five numbers: 2 points, at (0, 0) and 200 to the left.
    const body = Uint8Array.of(1, 1, 0x78, 1, 5, 4, 0, 0, 0x8f, 0x03, 0);
    const pen = await open();
    pen.learn(strokesOfPath("M90 5 10 5"), "x");
    const checksum = new Uint8Array(Uint32Array.of(crc32(body)).buffer);
    expect([...pen.exportProfile()]).toEqual([0x89, 0x48, 0x50, 0x46, 1, 0, 0, 0, ...checksum, ...body]);
  });

  test.each([
    ["empty", new Uint8Array(0), /cut short/],
    ["cut short", profile.subarray(0, 40), /cut short/],
    ["changed", profile.with(30, ~profile[30]), /checksum/],
    ["newer", profile.with(4, 3), /version 3 is newer/],
    ["a pack", readBundledPack("radical-han"), /not a hanpen profile/],
    ["text", "iUhQRg==", /must be a Uint8Array/],
  ])("that is %s is refused, and changes nothing", (_name, bytes, message) => {
    expect(() => owner.importProfile(bytes)).toThrow(
      expect.objectContaining({ code: "bad-profile", message: expect.stringMatching(message) }),
    );
    expect(owner.exportProfile()).toEqual(profile);
  });

  test("holds 10,000 samples, and says when it is full", async () => {
    const calibration = { temperature: 30, rejectCosine: 0.5, priorWeight: 0 };
    const pack = toyPack(toyAlphabet([0]), [{ owner: 0, vector: Array(128).fill(1) }], calibration);
    const full = range(10_000).map((i) => [String.fromCodePoint(0xac00 + i), [Int16Array.of(2, 0, 0, 9, i)]]);
    const pen = await createRecognizer({ pack, profile: writeProfile({ taught: new Map(full), accepted: [] }) });
    const strokes = scribble(new Random(1));
    expect(() => pen.learn(strokes, "✦")).toThrow(/full: the limit is 10000/);
    pen.forget("가");
    pen.learn(strokes, "✦");
    expect(pen.recognize(strokes)[0].text).toBe("✦");
  });
});

test.skipIf(!hasData)(
  "two samples halve the errors of zh-casual, and cost the untaught under half a point",
  async () => {
    const [pen, samples] = [await open(), readInkSet("zh-casual")];
    const { taught } = teachAndTest(pen, samples, { lessons: 2, share: 1, draws: 1 });
    expect(taught.after).toBeLessThanOrEqual(taught.before / 2);
    expectErrors(taught.after, 18);
    const { untaught } = teachAndTest(pen, samples, { lessons: 2, share: 0.5, draws: 4 });
    expect((100 * (untaught.after - untaught.before)) / untaught.samples).toBeLessThanOrEqual(0.5);
  },
);
