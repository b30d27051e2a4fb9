// Batches for the line reader, as torch/line_reader.py reads them.

import { NO_CHARACTER } from "../../../host/print/characters.js";
import { USUAL_WIDTH } from "../../../host/print/scene/find-glyphs.js";
import type { SceneKernel } from "../../../host/print/scene/kernel.js";
import { CELL_SLICES, RIBBON_POINTS, windowOf } from "../../../host/print/scene/ribbon.js";
import { Random } from "../../common/random.js";
import { isHan, isSyllable } from "../../data/shapes/character-sets.js";
import { wholeAlphabet } from "./alphabet.js";
import { loadPhotographs } from "./backgrounds.js";
import { EXAMPLE_SLICES, type LineExample, LineMaker } from "./line-examples.js";
import { Wording } from "./wording.js";

/** Lines of each direction in a batch, and the characters of each that are named. */
export const LINE_BATCH = { rows: 33, columns: 7, windows: 9 };
const CELLS = EXAMPLE_SLICES / CELL_SLICES;
/** The finder's outputs that are learned: see host/print/scene/find-glyphs.ts. */
const TARGETS = 6;

/** How much each cell is a character's middle, and what the finder should say of that character there. */
function writeTargets(targets: Float32Array, { slices, glyphs, offsetAt, logSize }: LineExample): void {
  for (const { start, end, isSpaced } of glyphs) {
    const [middle, width] = [(start + end) / 2, Math.max(end - start, 2)];
    const [nearest, deviation] = [Math.floor(middle / CELL_SLICES), Math.max(1.5, 0.1 * width)];
    for (let cell = Math.max(nearest - 3, 0); cell <= nearest + 3 && cell < slices / CELL_SLICES; cell++) {
      const distance = middle - (cell + 0.5) * CELL_SLICES;
      const heat = cell === nearest ? 1 : Math.exp(-((distance / deviation) ** 2) / 2);
      if (heat <= targets[cell * TARGETS]) continue;
      const found = [
        distance / CELL_SLICES,
        Math.log(width / USUAL_WIDTH),
        Number(isSpaced),
        offsetAt(middle),
        logSize,
      ];
      targets.set([heat, ...found], cell * TARGETS);
    }
  }
}

/** Windows on the example's characters, placed as the finder might place them: each a label, a first place and a step. */
function windowsOf({ slices, glyphs }: LineExample, random: Random): [string, number, number][] {
  const whole = random.shuffled(
    glyphs.filter(({ character, start, end }) => character && start > -1 && end < slices + 1),
  );
  return Array.from({ length: LINE_BATCH.windows }, (_, i) => {
    if (glyphs.length === 0) return [NO_CHARACTER, ...windowOf(random.between(0, slices), random.between(6, 30))];
    if (whole.length === 0) return ["", 0, 1];
    const { character, start, end } = whole[i % whole.length];
    const width = Math.max(end - start, 2);
    const middle = (start + end) / 2 + random.normal(0.3 + 0.03 * width);
    return [character, ...windowOf(middle, width * Math.exp(random.normal(0.08)))];
  });
}

export async function lineBatchMaker(kernel: SceneKernel, seed: number) {
  const wording = new Wording(1);
  const maker = new LineMaker(kernel, wording, await loadPhotographs());
  const others = [...wholeAlphabet().keys()].filter((label) => !isHan(label) && !isSyllable(label));
  const labels = [...new Set([...others, ...wording.characters])];
  const classOf = new Map(labels.map((label, index) => [label, index]));
  const lines = LINE_BATCH.rows + LINE_BATCH.columns;
  const lineBytes = EXAMPLE_SLICES * RIBBON_POINTS;

  function batchAt(step: number): Uint8Array {
    const random = new Random(seed, step);
    const batch = new Uint8Array(lines * (lineBytes + 4 * (CELLS * TARGETS + 3 * LINE_BATCH.windows)));
    const targets = new Float32Array(batch.buffer, lines * lineBytes, lines * CELLS * TARGETS);
    const windows = new Float32Array(batch.buffer, targets.byteOffset + targets.byteLength);
    for (let line = 0; line < lines; line++) {
      const example = maker.example({ isVertical: line >= LINE_BATCH.rows }, random);
      batch.set(
        new Uint8Array(kernel.memory.buffer, kernel.finishRibbon(false), example.slices * RIBBON_POINTS),
        line * lineBytes,
      );
      writeTargets(targets.subarray(line * CELLS * TARGETS), example);
      const named = windowsOf(example, random).flatMap(([label, ...place]) => [classOf.get(label) ?? -1, ...place]);
      windows.set(named, 3 * line * LINE_BATCH.windows);
    }
    return batch;
  }
  return { labels, batchAt };
}
