// For each kind of pack, all that an application can do with one. Each use gives its answers, named errors included.

import assert from "node:assert/strict";
import { createRecognizer, HanpenError } from "../../../host/index.js";
import { createConverter } from "../../../host/language/convert/index.js";
import { createCorrector, createKoreanAnalyzer } from "../../../host/language/index.js";
import { MODEL_NAMES } from "../../../host/language/words/tables/layout.js";
import { subsetPack, verifyPack } from "../../../host/packs/index.js";
import { createPageReader } from "../../../host/print/index.js";
import { attempt, attemptAsync, sound } from "../check.js";
import { INKS, readStoredPage, SENTENCES } from "../inputs.js";

export type Use = (pack: Uint8Array, simd: boolean) => unknown;

/** What opens must then work, so `use` may not throw even a named error. */
const once = <T>(opened: T | HanpenError, use: (opened: T) => unknown): unknown =>
  opened instanceof HanpenError ? opened : use(opened);

async function cutAndVerify(pack: Uint8Array): Promise<unknown> {
  return once(await attemptAsync(() => subsetPack(pack, { characters: "十你海" })), (cut) => verifyPack(cut.pack));
}

export const usePen: Use = async (pack, simd) =>
  once(await attemptAsync(() => createRecognizer({ pack, simd })), async (pen) => {
    const [ten, , , sea] = INKS;
    const answers: unknown[] = [pen.characters().length, sound(pen.recognize(ten, { only: "十一" }))];
    for (const method of pen.methods) answers.push(sound(pen.recognize(sea, { method })));
    if (pen.methods.includes("hmm")) {
      answers.push(sound(pen.recognize(ten, { partial: true })), pen.radicals(sea));
    }
    if (pen.methods.includes("network")) {
      pen.learn(sea, "海");
      pen.learn(ten, "☆");
      answers.push(sound(pen.recognize(sea)));
    }
    return [answers, await cutAndVerify(pack)];
  });

const PAGE = await readStoredPage();

export const usePrint: Use = async (pack, simd) =>
  once(await attemptAsync(() => createPageReader({ pack, simd })), async (reader) => [
    // Templates are checked only when they are used.
    attempt(() => reader.read(PAGE, { method: "template" })),
    reader.read(PAGE),
    await cutAndVerify(pack),
  ]);

export const useScene: Use = async (scenePack, simd) =>
  once(await attemptAsync(() => createPageReader({ scenePack, simd })), async (reader) => [
    reader.read(PAGE),
    await cutAndVerify(scenePack),
  ]);

/** Each character, with its neighbours as rivals. */
const latticeOf = (text: string) =>
  Array.from(text, (character, i) =>
    [character, text.at(i - 1) as string, text.at(i - 5) as string].map((text, rank) => ({
      text,
      score: 0.5 / 2 ** rank,
    })),
  );

export const useText =
  (language: keyof typeof SENTENCES): Use =>
  (pack) => {
    const text = SENTENCES[language];
    const corrections = (language === "zh" ? MODEL_NAMES : (["best"] as const)).map((model) =>
      once(
        attempt(() => createCorrector({ pack, model })),
        (corrector) => [
          ...[1, 4].map((top) => {
            const readings = sound(corrector.correct(latticeOf(text), { top, context: text.slice(0, 2 * top) }));
            assert(readings.length > 0, "there is no reading");
            return readings;
          }),
          ...[0, 1, 3].map((length) => sound(corrector.suggest(text.slice(0, length)))),
        ],
      ),
    );
    if (language !== "ko") return corrections;
    const analyzer = attempt(() => createKoreanAnalyzer({ pack }));
    return [corrections, once(analyzer, ({ analyze }) => analyze(text, { top: 3 }))];
  };

export const useConversion: Use = (pack) =>
  once(
    attempt(() => createConverter({ pack })),
    (converter) => [
      ...(["zh-Hans", "zh-Hant", "zh-CN", "zh-TW"] as const).map((to) => [
        converter.convert(SENTENCES.zh, { to }),
        sound(converter.alternatives(SENTENCES.zh, { to })),
      ]),
      // The first packs have no table for it.
      attempt(() => converter.convert(`${SENTENCES.zh}𩽾`, { to: "zh-HK" })),
    ],
  );
