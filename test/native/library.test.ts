// The C library and its Java binding give the JavaScript library's answers, to the last bit.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { crc32 } from "../../host/core/pack/crc32.js";
import { writeProfile } from "../../host/pen/learning/profile.js";
import { Random } from "../../tools/common/random.js";
import { readInkSet } from "../../tools/data/ink-sets.js";
import { hasData, modelPath } from "../../tools/data/paths.js";
import { INKS, readStored } from "../../tools/fuzz/inputs.js";
import { packWithBigrams } from "../support/bigrams.js";
import { PEN_PACKS } from "../support/packs.js";
import { BUILD } from "./compile.js";
import { inC, inJava, inLibrary } from "./drivers.js";

const SMALL = "test/compatibility/stored/pen-v1.hpk";
const STATUS = { noMethod: -10, badInk: -11, noMemory: -12, badText: -14, badProfile: -32, full: -33 };

const inFloats = (ink) => ink.map((stroke) => stroke.map(([x, y]) => [Math.fround(x), Math.fround(y)]));
const [TEN, YOU, GOOD, SEA] = INKS.map(inFloats);
const ODD_INKS = [
  [],
  [[]],
  [[[3, 4]]],
  [[[1, 1]], [[1, 1]]],
  [[[0, 0]], [], [[9, 2]]],
  [
    [
      [-3e38, 1e-40],
      [3e38, 0],
    ],
  ],
];
const read = (ink) => ["recognize", ink];
const READ_ALL = [TEN, YOU, GOOD, SEA].map(read);
const texts = (candidates) => candidates.map(({ text }) => text);

/** Ink with twenty points a segment, each a little off its line. */
function shaken(ink, random) {
  const between = ([x0, y0], [x1, y1]) =>
    Array.from({ length: 20 }, (_, i) => [
      x0 + ((x1 - x0) * i) / 20 + random.next(),
      y0 + ((y1 - y0) * i) / 20 + random.next(),
    ]);
  return inFloats(ink.map((stroke) => stroke.flatMap((point, i) => (i > 0 ? between(stroke[i - 1], point) : [point]))));
}

function resealed(profile) {
  new DataView(profile.buffer).setUint32(8, crc32(profile.subarray(12)), true);
  return profile;
}

describe.each([
  ["C", inC],
  ["Java", inJava],
])("%s", (_, drive) => {
  const expectSame = async (path, calls) => expect(drive(path, calls)).toEqual(await inLibrary(path, calls));

  test("reads, restricts and weakens priors", async () => {
    const settings = [
      ["only", "十海梅x𠮟"],
      ["only", ""],
      ["only", null],
      ["prior", 0.25],
      ["prior", 1],
    ];
    const calls = [...ODD_INKS.map(inFloats).map(read), ...settings.flatMap((setting) => [setting, ...READ_ALL])];
    await expectSame(modelPath("pen-zh-Hans"), calls);
  });

  test("completes an unfinished character", () => {
    const [found] = drive(SMALL, [["complete", SEA.slice(0, 6)]]);
    expect(found[0].text).toBe("海");
  });

  test("keeps the library's profile through any run of lessons", async () => {
    const random = new Random(1);
    const pick = (items) => items[random.below(items.length)];
    const inks = [...INKS, ...INKS, ...INKS].map((ink) => shaken(ink, random)).concat(ODD_INKS.slice(2).map(inFloats));
    const text = () => pick(["海", "十", "☆", "𠮟", "敬上", "敬𠮟上", "é"]);
    const lesson = () => ["learn", pick(inks), text()];
    const steps = [
      lesson,
      lesson,
      lesson,
      lesson,
      lesson,
      () => ["accept", pick(inks), text()],
      () => ["forget", text()],
    ];
    const calls = Array.from({ length: 300 }, () => [pick(steps)(), read(pick(inks)), ["export"]]).flat();
    await expectSame(SMALL, [...calls, ["only", "敬上海"], ...inks.map(read), ["forget", null], ["export"], read(SEA)]);
  });

  test("keeps the latest five samples of a text and 500 accepted ones, and counts texts past 127", async () => {
    const random = new Random(2);
    const taught = Array.from({ length: 140 }, (_, i) => ["learn", shaken(TEN, random), `text ${Math.min(i, 130)}`]);
    const accepted = Array.from({ length: 503 }, (_, i) => ["accept", shaken(TEN, random), "十海"[i % 2]]);
    const forgotten = ["text 0", "text 7", "text 130", "text 9", "十", "海"].flatMap((text) => [
      ["forget", text],
      ["export"],
    ]);
    await expectSame(SMALL, [...taught, ...accepted, ["export"], ...READ_ALL, ...forgotten]);
  });

  test("opens profiles of both versions", async () => {
    const second = (await inLibrary(SMALL, [["learn", YOU, "敬上"], ["accept", SEA, "海"], ["export"]]))[2];
    expect(second[4]).toBe(2);
    const profiles = [readStored("profile-v1.bin"), second];
    await expectSame(
      SMALL,
      profiles.flatMap((each) => [["import", each], ...READ_ALL, ["learn", TEN, "☆"], ["export"]]),
    );
  });

  test("refuses what the library refuses of altered profiles, and then answers as before", async () => {
    const sound = (
      await inLibrary(SMALL, [["learn", TEN, "ab"], ["learn", YOU, "ac"], ["accept", TEN, "十"], ["export"]])
    )[3];
    const altered = [sound.slice(0, 5), sound.slice(0, -1), sound.with(0, 0), sound.with(4, 0), sound.with(20, 1)];
    for (let at = 12; at < sound.length; at++) {
      altered.push(
        ...[0, 1, 98, 255].map((value) => resealed(sound.with(at, value))),
        resealed(sound.slice(0, at + 1)),
      );
    }
    const verdicts = [];
    for (const profile of altered)
      verdicts.push(
        await inLibrary(SMALL, [["import", profile]]).then(
          () => 0,
          () => STATUS.badProfile,
        ),
      );
    expect(
      drive(
        SMALL,
        altered.map((profile) => ["import", profile]),
      ),
    ).toEqual(verdicts);

    const refused = altered.filter((_, i) => verdicts[i] !== 0).map((profile) => ["import", profile]);
    const answers = drive(SMALL, [["import", sound], ...refused, ["import", sound.with(4, 3)], read(YOU), ["export"]]);
    expect(answers.slice(-3)).toEqual([
      -2,
      ...(await inLibrary(SMALL, [["import", sound], read(YOU), ["export"]])).slice(1),
    ]);
  });

  test("names bad ink and bad text, and learns nothing from them", () => {
    const zigzag = [Array.from({ length: 3000 }, (_, i) => [i % 2, i % 3])];
    const inks = [
      [[[0, Number.NaN]]],
      [
        [
          [0, 0],
          [Infinity, 0],
        ],
      ],
      [Array(100_001).fill([0, 0])],
    ];
    const calls = [...inks.map(read), ...[...inks, [], zigzag].map((ink) => ["learn", ink, "x"])];
    expect(drive(SMALL, calls)).toEqual(calls.map(() => STATUS.badInk));
    const lessons = ["", "a\n", "\u0085", "x".repeat(65), null].map((text) => ["learn", TEN, text]);
    const empty = writeProfile({ taught: new Map(), accepted: [] });
    expect(drive(SMALL, [...lessons, ["export"]])).toEqual([...lessons.map(() => STATUS.badText), empty]);
  });

  test("refuses what is no pen pack, and calls that its pack cannot answer", () => {
    expect(["package.json", modelPath("text-ja")].map((path) => drive(path, [read(TEN)]))).toEqual([[-1], [-5]]);
    const calls = [["learn", TEN, "x"], ["context", 0x6d77], ["suggest"]];
    expect(drive(modelPath("radical-han"), calls)).toEqual(calls.map(() => STATUS.noMethod));
  });

  test("reads and suggests by context", () => {
    writeFileSync(`${BUILD}/bigrams.hpk`, packWithBigrams(["你好", "你好", "你好", "十海", "十海", "十海", "十"]));
    const following = (character) => [["context", character.codePointAt(0)], ["suggest"]];
    const answers = drive(`${BUILD}/bigrams.hpk`, [
      ...following("你"),
      ...following("十"),
      ...following("\n"),
      read(SEA),
      ["context", 0],
      read(SEA),
    ]);
    expect([1, 3, 5].map((i) => answers[i][0].text)).toEqual(["好", "海", "十"]);
    expect(answers[6]).not.toEqual(answers[8]);
  });
});

describe("C alone", () => {
  const header = readFileSync("dist/c/hanpen.h", "utf8");
  const statedMemory = (size) => 1024 * Number(header.match(`HANPEN_${size}_MEMORY \\((\\d+)ul`)[1]);

  test.each(PEN_PACKS)("reads with %s in the memory that the header states", async (name) => {
    const calls = [...READ_ALL, read([Array.from({ length: 1000 }, (_, i) => [i, i % 7])])];
    const memory = statedMemory(name.endsWith("-tiny") ? "TINY" : "FULL");
    expect(inC(modelPath(name), calls, { memory })).toEqual(await inLibrary(modelPath(name), calls));
  });

  test.skipIf(!hasData).each([
    ["pen-zh-Hans", "zh-casual"],
    ["pen-ja", "ja-learner"],
    ["pen-ko", "ko-syllables"],
    ["radical-han", "ja-neat"],
  ])("reads real ink with %s", async (name, set) => {
    const calls = readInkSet(set)
      .slice(0, 60)
      .map(({ strokes }) => read(inFloats(strokes)));
    expect(inC(modelPath(name), calls)).toEqual(await inLibrary(modelPath(name), calls));
  });

  test("needs exactly the memory that it says it uses, and loses nothing when that runs out", () => {
    const [memory, ...usual] = inC(SMALL, [["used"], ...READ_ALL]);
    expect([memory - 1, 100].map((less) => inC(SMALL, READ_ALL, { memory: less }))).toEqual([[-12], [-12]]);
    const tooMuch = [
      ["learn", TEN, "☆"],
      ["accept", TEN, "十"],
      ["import", readStored("profile-v1.bin")],
      read([Array(50_000).fill([0, 0])]),
    ];
    expect(inC(SMALL, [...tooMuch, ...READ_ALL], { memory })).toEqual([
      ...tooMuch.map(() => STATUS.noMemory),
      ...usual,
    ]);
    const [, fixed, each] = header.match(/LEARNING_MEMORY\(samples\) \((\d+)ul \+ (\d+)ul/).map(Number);
    const lessons = [TEN, YOU, GOOD, SEA].map((ink) => ["learn", ink, "☆"]);
    expect(inC(SMALL, lessons, { memory: memory + fixed + 3 * each })).toEqual([0, 0, 0, STATUS.noMemory]);
  });

  test("keeps within a profile's buffer of any size", async () => {
    const lessons = [
      ["learn", TEN, "敬上"],
      ["accept", TEN, "十"],
      ["learn", YOU, "☆"],
    ];
    const outcomes = new Set();
    for (let capacity = 13; capacity < 200; capacity += 3) {
      const answers = inC(SMALL, [...lessons, ["export"]], { capacity });
      const taken = lessons.filter((_, i) => answers[i] !== STATUS.full);
      expect(answers.at(-1)).toEqual((await inLibrary(SMALL, [...taken, ["export"]])).at(-1));
      outcomes.add(taken.length);
    }
    expect([...outcomes]).toEqual([0, 1, 2, 3]);
  });

  test("uses a profile in flash without writing to it", async () => {
    const calls = [["import", readStored("profile-v1.bin")], ...READ_ALL];
    const answers = inC(SMALL, [...calls, ["learn", TEN, "x"], ["forget", null]], { capacity: 0 });
    expect(answers).toEqual([...(await inLibrary(SMALL, calls)), STATUS.full, STATUS.full]);
  });

  test("has no profile after a bad one is read into the buffer in use", () => {
    const calls = [read(TEN), ["learn", TEN, "敬上"], ["overwrite", Uint8Array.of(255, 255)], read(TEN)];
    const answers = inC(SMALL, [...calls, ["learn", TEN, "☆"]]);
    expect(answers.slice(1)).toEqual([0, STATUS.badProfile, answers[0], STATUS.full]);
  });

  test("refuses text that is not UTF-8", () => {
    const broken = [[0x80], [0xc0, 0xaf], [0xe6, 0xb5], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0x61, 0xff]];
    const calls = broken.flatMap((bytes) => [
      ["only", Uint8Array.from(bytes)],
      ["learn", TEN, Uint8Array.from(bytes)],
    ]);
    const answers = inC(SMALL, [...calls, read(SEA)]);
    expect([answers.slice(0, -1), texts(answers.at(-1))[0]]).toEqual([calls.map(() => STATUS.badText), "海"]);
  });

  test("the example reads the example ink, and says why it refuses a pack", () => {
    const lineEnds = ["\r", "\r\n", "\n\n", ""];
    const input = readFileSync("examples/ink.jsonl", "utf8").replace(/\n/g, () => lineEnds.shift());
    const lines = execFileSync(`${BUILD}/recognize`, [modelPath("pen-zh-Hans")], { input, encoding: "utf8" });
    expect(lines.match(/^./gm).join("")).toBe("十你好海");
    const { status, stderr } = spawnSync(`${BUILD}/recognize`, ["package.json"], { encoding: "utf8" });
    expect([status, stderr]).toEqual([1, "package.json: not a hanpen pack\n"]);
  });
});
