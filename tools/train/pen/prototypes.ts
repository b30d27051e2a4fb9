// A character's prototype is the mean embedding of synthetic samples of it, so any character that can be drawn
// can join a pack, trained on or not.

import { existsSync, readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { isHan, isHangul } from "../../data/shapes/character-sets.js";
import type { Repertoire } from "../../data/shapes/repertoire.js";
import type { Shape } from "../../data/shapes/shape.js";
import { synthesize } from "../../synth/synthesize.js";
import type { Alphabet } from "./alphabets.js";
import { dot, type Embedder, unit } from "./embedder.js";
import type { Prototype } from "./sections.js";

/** Samples for each character, by whether it is common. */
const COMMON_SAMPLES = 32;
const RARE_SAMPLES = 12;
const COMMON_PRIOR = 0.55;
/** Forms whose means are further apart than this cosine get a prototype each. */
const SAME_FORM = 0.72;
/** A form with less than this share of a character's weight is too odd for a prototype of its own. */
const LEAST_SHARE = 0.08;
/** Written with a ruler, these characters are those marks. They take the marks' prototypes too, and the prior decides. */
const MARKS_OF_SAME_INK: Record<string, string> = { 一: "-ー", 二: "=", 十: "+", ㅡ: "-" };
const SAVE_EVERY = 2000;

interface Form {
  /** A weighted sum of unit vectors. */
  sum: Float32Array;
  weight: number;
}

function addInto(sum: Float32Array, vector: Float32Array, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * vector[i];
}

/** Gathers the shapes' mean embeddings into distinct forms, each with its own mean. */
export function distinctForms(means: readonly Float32Array[], weights: readonly number[]): Float32Array[] {
  const forms: Form[] = [];
  means.forEach((mean, i) => {
    const cosines = forms.map(({ sum }) => dot(unit(sum), unit(mean)));
    const nearest = Math.max(SAME_FORM, ...cosines);
    const form = forms[cosines.indexOf(nearest)] ?? { sum: new Float32Array(mean.length), weight: 0 };
    if (form.weight === 0) forms.push(form);
    addInto(form.sum, mean, weights[i]);
    form.weight += weights[i];
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  const least = Math.min(LEAST_SHARE * total, Math.max(...forms.map(({ weight }) => weight)));
  return forms.filter(({ weight }) => weight >= least).map(({ sum }) => unit(sum));
}

export interface PrototypeOptions {
  seed: number;
  /** Scales the number of samples. */
  effort: number;
  /** A file of mean embeddings, so that packs of one network share the work and a stopped build resumes. */
  store: string;
}

export function buildPrototypes(
  embedder: Embedder,
  repertoire: Repertoire,
  alphabet: Alphabet,
  options: PrototypeOptions,
): Prototype[] {
  const { seed, effort, store } = options;
  const stored: Map<string, Float32Array[]> = existsSync(store) ? deserialize(readFileSync(store)) : new Map();

  function meansOf(label: string, samples: number): Float32Array[] {
    const random = new Random(seed, label.codePointAt(0) as number);
    const meanOf = (shape: () => Shape, count: number): Float32Array => {
      const mean = new Float32Array(DIMENSIONS);
      for (let i = 0; i < count; i++) {
        // Spread evenly over cursiveness, which steadies the mean of a few samples.
        addInto(
          mean,
          embedder.ofInk(synthesize(shape(), random, { cursiveness: (i + random.next()) / count })),
          1 / count,
        );
      }
      return mean;
    };
    if (isHangul(label)) return [meanOf(() => repertoire.pick(label, random), samples)];
    const shapes = repertoire.shapesOf(label);
    return shapes.map((shape) =>
      meanOf(() => shape, Math.max(Math.ceil(samples / shapes.length), Math.ceil(5 * effort))),
    );
  }

  let unsaved = 0;
  function formsOf(label: string): Float32Array[] {
    const isRare = (isHan(label) || isHangul(label)) && (alphabet.get(label) as number) < COMMON_PRIOR;
    const samples = Math.ceil(effort * (isRare ? RARE_SAMPLES : COMMON_SAMPLES));
    // A composed shape depends on the region, and a library's shapes do not.
    const key = [label, samples, repertoire.library.has(label) ? "" : repertoire.region].join();
    if (!stored.has(key)) {
      stored.set(key, meansOf(label, samples));
      if (++unsaved % SAVE_EVERY === 0) writeFileAtomically(store, serialize(stored));
    }
    return distinctForms(stored.get(key) as Float32Array[], isHangul(label) ? [1] : repertoire.weightsOf(label));
  }

  const progress = startProgress("prototypes", alphabet.size);
  const prototypes = [...alphabet.keys()].flatMap((label, owner) => {
    progress.increment();
    const marks = [...(MARKS_OF_SAME_INK[label] ?? "")].filter((mark) => alphabet.has(mark));
    return [label, ...marks].flatMap(formsOf).map((vector) => ({ owner, vector }));
  });
  progress.stop();
  if (unsaved > 0) writeFileAtomically(store, serialize(stored));
  return prototypes;
}
