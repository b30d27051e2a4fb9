// Running hand, for want of real ink: the tenth of each running font's traced characters that no pack learns from.

import { createRecognizer } from "../../host/index.js";
import { printTable, thousands } from "../common/table.js";
import { HANDWRITING_FONTS, type HandwritingFont } from "../data/handwriting-fonts.js";
import { openPen } from "../data/packs.js";
import { readReleasedPack } from "../data/released.js";
import { isHan, isSyllable } from "../data/shapes/character-sets.js";
import { characterCounts } from "../data/shapes/frequencies.js";
import type { Shape } from "../data/shapes/shape.js";
import { isHeldOut, traceFont } from "../synth/tracing/traced-hands.js";
import { accuracyOf, topOneAndTen, topOneOfAll } from "./accuracy.js";

export const RUNNING_FONTS = HANDWRITING_FONTS.filter(({ isRunning }) => isRunning);

export const heldOutShapes = (font: HandwritingFont): Shape[] =>
  traceFont(font, (label) => isHeldOut(font, label)).filter(({ root }) => isHan(root.name) || isSyllable(root.name));

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const font of RUNNING_FONTS) {
    const samples = heldOutShapes(font).map(({ root, strokes }) => ({ label: root.name, strokes }));
    const counts = characterCounts(font.script);
    const [full, tiny] = [await openPen(font.script), await openPen(`${font.script}-tiny`)];
    const pack = readReleasedPack(`pen-${font.script}`);
    rows.push([
      font.name,
      thousands(samples.length),
      topOneAndTen(accuracyOf(full, samples)),
      topOneOfAll(full, samples, undefined, counts).toFixed(1),
      topOneAndTen(accuracyOf(tiny, samples)),
      pack ? topOneAndTen(accuracyOf(await createRecognizer({ pack }), samples)) : "",
    ]);
  }
  const header = ["Font", "Samples", "Full pack", "Top-1 as in text", "Tiny pack", "Map network alone, as released"];
  printTable("Traced running hand, top-1 / top-10", header, rows);
}
