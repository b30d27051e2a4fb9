// Whole messages, written on the keyboard at a person's pace, with no tap on a candidate.

import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { sendPointer } from "../../tools/build/demo/chromium.js";
import { Random } from "../../tools/common/random.js";
import { readInkSet } from "../../tools/data/ink-sets.js";
import { hasData } from "../../tools/data/paths.js";
import { assembleLine } from "../../tools/synth/lines.js";
import { kanjiVg } from "../support/ink.js";
import { bundled } from "../support/packs.js";
import { useTestPage } from "./support/browser.js";
import { openKeyboard } from "./support/keyboard.js";

const openPage = useTestPage();

/** CSS pixels a millisecond, and the milliseconds between strokes and between pieces. */
const [PEN_SPEED, LIFT, PAUSE] = [0.6, 120, 1000];
const KEYS = " ，。、.";

/** Writes each piece, and waits for the pause to commit it; or presses its key. */
async function type(language, pieces, sampleOf) {
  const { page, session, onPad, part, value, strokeCount, complaints } = await openKeyboard(openPage, {
    language,
    attributes: { "auto-commit": null },
  });
  // The page's timers follow the writer's time, so that a busy machine cannot stretch a pen lift into a pause.
  // A pause that began when the pad opened is on the real clock, which the fake one cannot cancel.
  await sleep(PAUSE);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  for (const piece of pieces) {
    if (KEYS.includes(piece)) {
      await (piece === " " ? part("space") : part("mark").getByText(piece)).tap();
      continue;
    }
    const samples = [...piece].map((label) => ({ label, strokes: sampleOf(label) }));
    const size = Math.min(130, 270 / samples.length);
    const { strokes } = assembleLine(samples, new Random(1));
    for (const stroke of await onPad(strokes.map((each) => each.map(([x, y]) => [15 + size * x, 110 + size * y])))) {
      const sent = [];
      let due = performance.now();
      for (const [i, point] of stroke.entries()) {
        if (i) due += Math.hypot(point[0] - stroke[i - 1][0], point[1] - stroke[i - 1][1]) / PEN_SPEED;
        if (due > performance.now()) await sleep(due - performance.now());
        sent.push(sendPointer(session, "touch", i ? "move" : "down", point));
      }
      sent.push(sendPointer(session, "touch", "up", stroke.at(-1)));
      await Promise.all([...sent, sleep(LIFT)]);
      await page.clock.runFor(LIFT);
    }
    expect(await strokeCount()).toBe(strokes.length);
    await page.clock.runFor(PAUSE);
    await expect.poll(strokeCount).toBe(0);
  }
  expect([await value(), complaints]).toEqual([pieces.join(""), []]);
}

test.skipIf(!hasData).each([
  ["zh-Hans", "zh-casual", ["我用", "Java", "工作", "25", "年", "。"]],
  ["zh-Hant", "zh-casual", ["他們", "用", "Java", "25", "年", "。"]],
  ["ja", "ja-casual", ["日本の", "Java", "は", "25", "年", "。"]],
  ["ko", "ko-syllables", ["학교", " ", "Java", " ", "25", "개", "."]],
])("real ink in %s", async (language, set, pieces) => {
  const [pen, samples] = [await bundled(`pen-${language}`), [...readInkSet(set), ...readInkSet("latin-letters")]];
  // This tests the keyboard, so it takes the first sample that the pack reads alone. `npm run measure` takes them all.
  const isLegible = ({ label, strokes }) => pen.recognize(strokes)[0].text.toLowerCase() === label.toLowerCase();
  await type(language, pieces, (label) => samples.find((each) => each.label === label && isLegible(each)).strokes);
});

test("KanjiVG's strokes in ja", () => type("ja", ["今日", "は", "25", "人", "。"], kanjiVg));
