import { createCorrector } from "../../host/language/index.js";
import { createLineRecognizer } from "../../host/line/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { Random } from "../../tools/common/random.js";
import { assembleLine } from "../../tools/synth/lines.js";
import { bundled } from "./packs.js";

export async function openLines(language) {
  const recognizer = await bundled(`pen-${language}`);
  const corrector = createCorrector({ pack: readBundledPack(`text-${language}`) });
  return { recognizer, corrector, lines: createLineRecognizer({ recognizer, corrector }) };
}

export const write = (text, strokesOf, arrangement = {}) =>
  assembleLine(
    [...text].map((label) => ({ label, strokes: label === " " ? [] : strokesOf(label) })),
    new Random(1),
    arrangement,
  );
