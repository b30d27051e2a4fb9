// A character's prototype is the mean embedding of degraded samples of it in many faces, so any character that a font
// has can join a pack, trained on or not.

import type { Span } from "../../../host/core/box.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { NO_CHARACTER } from "../../../host/print/characters.js";
import type { PrintKernel } from "../../../host/print/kernel.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { unit } from "../../common/vectors.js";
import { isHan, isHangul, isSyllable } from "../../data/shapes/character-sets.js";
import { facesOf, glyphFor } from "./compositor.js";
import type { Script } from "./fonts.js";
import { exampleMaker } from "./network.js";
import { renderSample, type SpacedGlyph } from "./samples.js";
import type { Typeface } from "./typefaces.js";

/** Samples of a character at full effort, by its prior. */
const samplesFor = (prior: number): number => (prior >= 0.5 ? 22 : prior >= 0.12 ? 10 : 5);
const COMMON_LINES = 8000;
const LINE_LENGTH = 12;
/** Fewer samples than this, in one direction, make no prototype. */
const LEAST_SAMPLES = 3;

/** Han characters and syllables. All others differ with their neighbours and their direction. */
const isSquare = (character: string): boolean => isHan(character) || isSyllable(character);

class Means {
  private readonly sums = new Map<string, { sum: Float32Array; count: number }[]>();

  constructor(private readonly kernel: PrintKernel) {}

  add(character: string, { start, end }: Span, isVertical: boolean): void {
    const { kernel, sums } = this;
    kernel.drawGlyph(start, end, isVertical);
    const embedding = unit(new Float32Array(kernel.memory.buffer, kernel.embed(), DIMENSIONS));
    const forms = sums.get(character) ?? [];
    sums.set(character, forms);
    const form = Number(isVertical && !isSquare(character));
    forms[form] ??= { sum: new Float32Array(DIMENSIONS), count: 0 };
    for (let i = 0; i < DIMENSIONS; i++) forms[form].sum[i] += embedding[i];
    forms[form].count++;
  }

  count(character: string, isVertical: boolean): number {
    return this.sums.get(character)?.[Number(isVertical)]?.count ?? 0;
  }

  vectors(): Map<string, Float32Array[]> {
    const entries = Array.from(this.sums, ([character, forms]) => {
      const kept = forms.filter(({ count }, form) => form === 0 || count >= LEAST_SAMPLES);
      return [character, kept.map(({ sum }) => unit(sum))] as const;
    });
    return new Map(entries);
  }
}

/** Marks, letters, kana and miscuts, as they come in the lines that the network learned from. */
function addFromLessons(means: Means, kernel: PrintKernel, effort: number, random: Random): void {
  const { example } = exampleMaker(kernel);
  for (let line = 0; line < effort * COMMON_LINES; line++) {
    const { isVertical, spans } = example(random);
    for (const { character, ...span } of spans) {
      const enough = effort * (character === NO_CHARACTER ? 1000 : 50);
      if (!isSquare(character) && means.count(character, isVertical) < enough) means.add(character, span, isVertical);
    }
  }
}

/** For each face, the characters to print in it. Each character's faces are spread evenly over those that have it. */
function assignFaces(priors: ReadonlyMap<string, number>, effort: number, random: Random): Map<Typeface, string[]> {
  const inOrder = (...scripts: Script[]) => scripts.flatMap(facesOf);
  const [han, kana, hangul] = [inOrder("han", "kana"), inOrder("kana"), inOrder("hangul")];
  const work = new Map<Typeface, string[]>();
  for (const [character, prior] of priors) {
    const faces = (isHan(character) ? han : isHangul(character) ? hangul : kana).filter((face) => face.has(character));
    const count = faces.length > 0 ? Math.max(2, Math.round(effort * samplesFor(prior))) : 0;
    for (let i = 0, offset = random.next(); i < count; i++) {
      const face = faces[Math.floor(((i + offset) * faces.length) / count)];
      if (!work.has(face)) work.set(face, []);
      work.get(face)?.push(character);
    }
  }
  return work;
}

/** One or two unit vectors for each character that some face draws. The kernel must hold the network. */
export function buildPrototypes(
  kernel: PrintKernel,
  priors: ReadonlyMap<string, number>,
  { seed, effort }: { seed: number; effort: number },
): Map<string, Float32Array[]> {
  const random = new Random(seed, -2);
  const means = new Means(kernel);
  addFromLessons(means, kernel, effort, random);
  const lacking = [...priors].filter(([c]) => c !== NO_CHARACTER && means.count(c, false) < LEAST_SAMPLES);
  const work = assignFaces(new Map(lacking), effort, random);
  const progress = startProgress("print prototypes", [...work.values()].flat().length);
  for (const [face, characters] of work) {
    const glyphs: SpacedGlyph[] = random
      .shuffled(characters)
      .flatMap((each) => glyphFor(face, each, true, random) ?? []);
    for (let first = 0; first < glyphs.length; first += LINE_LENGTH) {
      const isVertical = random.chance(0.15);
      const sample = renderSample(kernel, glyphs.slice(first, first + LINE_LENGTH), isVertical, random);
      for (const { character, ...span } of sample.characters) means.add(character, span, isVertical);
    }
    progress.increment(characters.length);
  }
  progress.stop();
  return means.vectors();
}
