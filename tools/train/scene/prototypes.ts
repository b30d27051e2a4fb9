// A label's prototype is its mean embedding over photographed lines in many faces, whether or not the namer learned it.

import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { NO_CHARACTER } from "../../../host/print/characters.js";
import type { SceneKernel } from "../../../host/print/scene/kernel.js";
import { isVerticalForm, VERTICAL_FORMS } from "../../../host/print/scene/labels.js";
import { windowOf } from "../../../host/print/scene/ribbon.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { addVectors, dot, unit } from "../../common/vectors.js";
import { isHan, isSyllable } from "../../data/shapes/character-sets.js";
import { addTo } from "../../data/shapes/shape.js";
import type { Alphabet } from "../pen/alphabets.js";
import { glyphFor } from "../print/compositor.js";
import type { Script } from "../print/fonts.js";
import type { Typeface } from "../print/typefaces.js";
import { loadPhotographs } from "./backgrounds.js";
import { sceneFacesOf } from "./faces.js";
import { type LineExample, LineMaker } from "./line-examples.js";
import { Wording } from "./wording.js";

/** Samples of a Han character or a syllable at full effort, by its prior; and of any other label. */
const samplesFor = (prior: number): number => (prior >= 0.5 ? 16 : prior >= 0.12 ? 8 : 5);
const MARK_SAMPLES = 60;
const LEGIBLE_SHARE = 0.85;
const RANDOM_LINES = 5000;
/** As many as fit in an example, unless they are set wide. */
const LINE_LENGTH = 9;

const isSquare = (label: string): boolean => isHan(label) || isSyllable(label);

class Samples {
  readonly embeddings = new Map<string, Float32Array[]>();

  constructor(private readonly kernel: SceneKernel) {}

  count(label: string): number {
    return this.embeddings.get(label)?.length ?? 0;
  }

  add({ glyphs, slices }: LineExample, isVertical: boolean, isWanted: (label: string) => boolean): void {
    const { kernel, embeddings } = this;
    const wanted = glyphs.filter(({ character, start, end }) => start >= 0 && end <= slices && isWanted(character));
    if (wanted.length > 0) kernel.findGlyphs(isVertical, false);
    for (const { character, start, end } of wanted) {
      const address = kernel.embedWindow(...windowOf((start + end) / 2, Math.max(end - start, 2)));
      addTo(embeddings, character, unit(new Float32Array(kernel.memory.buffer, address, DIMENSIONS)));
    }
  }
}

/** The mean of the samples, less those so far from it that they must have been illegible. */
function prototypeOf(embeddings: readonly Float32Array[]): Float32Array {
  const mean = unit(addVectors(embeddings));
  const nearest = [...embeddings].sort((a, b) => dot(b, mean) - dot(a, mean));
  return unit(addVectors(nearest.slice(0, Math.ceil(LEGIBLE_SHARE * nearest.length))));
}

/** For each face, the characters to set in it. Each character's faces are spread evenly over those that have it. */
function assignFaces(counts: [character: string, count: number][], random: Random): Map<Typeface, string[]> {
  const facesOf = (...scripts: Script[]) => scripts.flatMap(sceneFacesOf);
  const [han, hangul, all] = [facesOf("han", "kana"), facesOf("hangul"), facesOf("han", "kana", "hangul")];
  const work = new Map<Typeface, string[]>();
  for (const [character, count] of counts) {
    const faces = (isHan(character) ? han : isSyllable(character) ? hangul : all).filter((face) => face.has(character));
    for (let i = 0, offset = random.next(); i < count && faces.length > 0; i++) {
      const face = faces[Math.floor(((i + offset) * faces.length) / count)];
      addTo(work, face, character);
    }
  }
  return work;
}

/** A unit vector for each label that some face draws. The kernel must hold the networks. `effort` scales the samples. */
export async function buildPrototypes(
  kernel: SceneKernel,
  alphabet: Alphabet,
  { seed, effort }: { seed: number; effort: number },
): Promise<Map<string, Float32Array>> {
  const random = new Random(seed, -2);
  const maker = new LineMaker(kernel, new Wording(0.06), await loadPhotographs());
  const samples = new Samples(kernel);
  // Letters and marks differ with their neighbours, so they come first from lines like those that were learned.
  const isShort = (label: string) => samples.count(label) < effort * (label === NO_CHARACTER ? 10 : 1.5) * MARK_SAMPLES;
  for (let line = 0; line < effort * RANDOM_LINES; line++) {
    const isVertical = random.chance(0.15);
    samples.add(
      maker.example({ isVertical }, random),
      isVertical,
      (label) => alphabet.has(label) && !isSquare(label) && isShort(label),
    );
  }
  const progress = startProgress("scene prototypes", alphabet.size);
  for (const isVertical of [false, true]) {
    const labels = [...alphabet].filter(([label]) => label !== NO_CHARACTER && isVerticalForm(label) === isVertical);
    const counts = labels.map(([label, prior]): [string, number] => [
      isVertical ? String.fromCharCode((label.codePointAt(0) as number) - VERTICAL_FORMS) : label,
      Math.ceil(effort * (isSquare(label) ? samplesFor(prior) : MARK_SAMPLES)) - samples.count(label),
    ]);
    for (const [face, characters] of assignFaces(counts, random)) {
      const voice = { script: "han" as const, face, latinFace: face, isVertical, characters };
      const glyphs = random.shuffled(characters).flatMap((each) => glyphFor(face, each, isVertical, random) ?? []);
      for (let first = 0; first < glyphs.length; ) {
        const example = maker.example(
          { isVertical, text: { voice, glyphs: glyphs.slice(first, first + LINE_LENGTH) } },
          random,
        );
        samples.add(example, isVertical, () => true);
        first += example.glyphs.length;
      }
      progress.update(samples.embeddings.size);
    }
  }
  progress.stop();
  return new Map(Array.from(samples.embeddings, ([label, all]) => [label, prototypeOf(all)]));
}
