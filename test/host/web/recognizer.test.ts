// The engines run here on a message channel, as they do in a page that can start no worker.

import { expect, onTestFinished, test } from "vitest";
import { createCorrector } from "../../../host/language/index.js";
import { createLineRecognizer } from "../../../host/line/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { createWorkerRecognizer, definePad, fullEngine } from "../../../host/web/index.js";
import { serve } from "../../../host/web/worker/pen.js";
import { importSize } from "../../../tools/build/web-size.js";
import { textbook, texts } from "../../support/ink.js";
import { bundled } from "../../support/packs.js";

const BIG = textbook("大");
const pack = readBundledPack("pen-zh-Hans");
const textPack = readBundledPack("text-zh-Hans");

async function open(options = {}) {
  const recognizer = await createWorkerRecognizer({ pack, worker: false, ...options });
  onTestFinished(recognizer.close);
  return recognizer;
}

/** Stands in for a worker, and lists the calls that reach it. */
function watchedWorker() {
  const { port1, port2 } = new MessageChannel();
  const calls = [];
  serve(port1);
  port1.addEventListener("message", ({ data }) => calls.push(data));
  return { calls, port: port2, worker: () => port2 };
}

test("a pen-only import is at most 15 KB gzipped, WASM apart", async () => {
  expect((await importSize("definePad, createWorkerRecognizer")).code).toBeLessThanOrEqual(15_000);
});

test("defining the pad on a server does nothing", () => {
  expect(definePad).not.toThrow();
});

test("answers as the library does", async () => {
  const [remote, local] = [await open(), await bundled("pen-zh-Hans")];
  const ink = textbook("海");
  expect(remote.info).toEqual(local.info);
  expect(await remote.recognize(ink)).toEqual(local.recognize(ink));
  expect(await remote.recognize(ink, { only: "每梅"[Symbol.iterator]() })).toEqual(
    local.recognize(ink, { only: "每梅" }),
  );
  expect(await (await open({ engine: fullEngine })).radicals(ink, "海")).toEqual(local.radicals(ink, "海"));
});

test("the built pen engine, which leaves code out, answers as the library does", async () => {
  const built = await import("../../../dist/lib/web.js");
  const remote = await built.createWorkerRecognizer({ pack, worker: false });
  onTestFinished(remote.close);
  for (const options of [{}, { only: "太犬" }, { partial: true }]) {
    expect(await remote.recognize(BIG, options)).toEqual((await bundled("pen-zh-Hans")).recognize(BIG, options));
  }
});

test("learns, also for the line that is being written, and starts from a profile", async () => {
  const remote = await open({ engine: fullEngine });
  const star = [
    [
      [50, 0],
      [80, 95],
      [0, 35],
      [100, 35],
      [20, 95],
      [50, 0],
    ],
  ];
  const best = async (pen) => [(await pen.recognize(star))[0].text, (await pen.recognizeLine(star))[0].text];
  expect(await best(remote)).not.toContain("✦");
  await remote.learn(star, "✦");
  expect(await best(remote)).toEqual(["✦", "✦"]);
  expect(await remote.learned()).toEqual([{ text: "✦", samples: 1 }]);
  const profile = await remote.exportProfile();
  expect(await best(await open({ engine: fullEngine, profile }))).toEqual(["✦", "✦"]);
  expect(await remote.forget("✦")).toBe(true);
  expect(await best(remote)).not.toContain("✦");
  await remote.importProfile(profile);
  expect(await best(remote)).toEqual(["✦", "✦"]);
  await remote.forgetAll();
  expect(await remote.learned()).toEqual([]);
  await remote.accept(BIG, "大");
  expect(await remote.forget("大")).toBe(true);
  await expect(open({ profile })).rejects.toThrow("fullEngine");
  await expect(open({ engine: fullEngine, profile: profile.subarray(1) })).rejects.toMatchObject({
    code: "bad-profile",
  });
});

test("takes proxied ink, as it was at the time of the call", async () => {
  const remote = await open();
  const ink = new Proxy(
    BIG.map((stroke) => stroke.map(([x, y]) => Object.create({ x, y }))),
    {},
  );
  const answers = Promise.all([remote.recognize([]), remote.recognize(ink)]);
  ink.pop();
  expect((await answers)[1][0].text).toBe("大");
});

test("never sends a request that went stale while it waited", async () => {
  const { calls, worker } = watchedWorker();
  const remote = await open({ worker });
  const stale = new AbortController();
  const answers = [1, 2, 3].map((top) =>
    remote.recognize(BIG, { top, signal: stale.signal }).catch(({ name }) => name),
  );
  stale.abort();
  expect(await remote.recognize(BIG, { top: 4 })).toHaveLength(4);
  expect(await Promise.all(answers)).toEqual(["AbortError", "AbortError", "AbortError"]);
  expect(calls.slice(1).map(([, , { top }]) => top)).toEqual([1, 4]);
});

test("bad input keeps its error, and the recogniser stays usable", async () => {
  const remote = await open();
  const fault = {
    name: "HanpenError",
    code: "bad-ink",
    message: expect.stringContaining("stroke 1, point 1: y is NaN"),
  };
  await expect(remote.recognize([[[1, Number.NaN]]])).rejects.toMatchObject(fault);
  await expect(remote.recognize(null)).rejects.toMatchObject({ code: "bad-ink" });
  await expect(remote.recognize(BIG, { top: 0 })).rejects.toMatchObject({ code: "bad-option" });
  await expect(remote.recognizeLine(BIG)).rejects.toThrow("fullEngine");
  expect((await remote.recognize(BIG))[0].text).toBe("大");
  await expect(open({ pack: pack.subarray(0, 999) })).rejects.toThrow("cut short");
  await expect(open({ textPack })).rejects.toThrow("fullEngine");
  await expect(createWorkerRecognizer()).rejects.toMatchObject({ code: "bad-pack" });
});

test("closing, or a worker's death, rejects what waits and what comes later", async () => {
  const { port, worker } = watchedWorker();
  const [closed, dead] = [await open(), await open({ worker })];
  const waiting = [closed.recognize(BIG), dead.recognize(BIG)];
  closed.close();
  port.onerror({ message: "out of memory", preventDefault() {} });
  const results = await Promise.allSettled([...waiting, closed.recognize(BIG), dead.recognize(BIG)]);
  expect(results.map(({ reason }) => reason.message)).toEqual(
    Array(2).fill(["the recogniser is closed", "out of memory"]).flat(),
  );
});

test("a line that grows, shrinks and changes reads as it would afresh", async () => {
  const remote = await open({ engine: fullEngine, textPack });
  const local = createLineRecognizer({
    recognizer: await bundled("pen-zh-Hans"),
    corrector: createCorrector({ pack: textPack }),
  });
  const line = (text) =>
    [...text].flatMap((each, i) => textbook(each).map((stroke) => stroke.map(([x, y]) => [x + 1100 * i, y])));
  for (const text of ["大", "大海", "大", "大人", "小人", ""]) {
    expect(await remote.recognizeLine(line(text))).toEqual(local.recognize(line(text)));
    await expect(remote.recognizeLine([...line(text), [[0, "x"]]])).rejects.toMatchObject({ code: "bad-ink" });
  }
  expect(texts(await remote.recognizeLine(line("大"), { only: "太" }))).toEqual(["太"]);
});

test("the text before a character reorders its candidates", async () => {
  const remote = await open({ engine: fullEngine, textPack });
  const best = async (context) => texts(await remote.recognize(textbook("己"), { context, top: 1, only: "己已" }));
  expect([await best("我自"), await best("事情早")]).toEqual([["己"], ["已"]]);
});
