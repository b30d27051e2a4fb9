// A character's prototypes are mean embeddings of synthetic samples of it, so any character that can be drawn
// can join a pack, trained on or not.

import { existsSync, readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { isHan, isSyllable, RADICAL_FORMS } from "../../data/shapes/character-sets.js";
import { range } from "../../data/shapes/shape.js";
import { twinsOf } from "../../data/shapes/twins.js";
import type { Writer } from "../../synth/writer.js";
import { type Alphabet, COMMON_PRIOR } from "./alphabets.js";
import type { Embedder } from "./embedder.js";
import { clusterForms, type Form, mergeForms } from "./forms.js";
import type { Prototype } from "./sections.js";

/** How many samples a character gets, how many prototypes at most, and the cosine above which two are one. */
const GRADES = {
  letter: { samples: 160, forms: 6, sameForm: 0.9 },
  commonest: { samples: 96, forms: 4, sameForm: 0.88 },
  common: { samples: 28, forms: 2, sameForm: 0.7 },
  rare: { samples: 9, forms: 2, sameForm: 0.6 },
};
/** That of about the 300th character of a language. */
const COMMONEST_PRIOR = 0.7;
/** Written with a ruler, these characters are those marks. They take the marks' prototypes too, and the prior decides. */
const MARKS_OF_SAME_INK: Record<string, string> = { 一: "-", 二: "=", 十: "+", ㅡ: "-" };
const SAVE_EVERY = 2000;

function gradeOf(label: string, prior: number): keyof typeof GRADES {
  if (!isHan(label) && !isSyllable(label)) return prior < COMMON_PRIOR ? "common" : "letter";
  // Alone, a radical is written neatly, which a mean with its many running forms would blur.
  if (RADICAL_FORMS.includes(label) && prior >= COMMON_PRIOR) return "letter";
  return prior >= COMMONEST_PRIOR ? "commonest" : prior >= COMMON_PRIOR ? "common" : "rare";
}

export interface PrototypeOptions {
  seed: number;
  /** Scales the number of samples. */
  effort: number;
  /** A file of forms, so that packs of the same networks share the work and a stopped build resumes. */
  store: string;
  /** Keeps no more prototypes than this of any Han character or syllable. */
  mostForms?: number;
}

export function buildPrototypes(
  embedder: Embedder,
  write: Writer,
  alphabet: Alphabet,
  options: PrototypeOptions,
): Prototype[] {
  const { seed, effort, store, mostForms = Infinity } = options;
  const stored: Map<string, { samples: number; forms: Form[] }> = existsSync(store)
    ? deserialize(readFileSync(store))
    : new Map();
  let unsaved = 0;

  function vectorsOf(label: string): Float32Array[] {
    const [usual] = twinsOf(label);
    const name = gradeOf(usual, alphabet.get(usual) ?? 1);
    const grade = GRADES[name];
    const samples = Math.ceil(effort * grade.samples);
    let entry = stored.get(usual);
    if (!entry || entry.samples < samples) {
      const random = new Random(seed, usual.codePointAt(0) as number);
      // Spread evenly over cursiveness, which steadies the mean of a few samples.
      const inks = range(samples).map((i) => write(usual, random, { cursiveness: (i + random.next()) / samples }));
      entry = { samples, forms: clusterForms(inks.map(embedder.ofInk), grade.forms) };
      stored.set(usual, entry);
      if (++unsaved % SAVE_EVERY === 0) writeFileAtomically(store, serialize(stored));
    }
    return mergeForms(entry.forms, name === "letter" ? grade.forms : Math.min(grade.forms, mostForms), grade.sameForm);
  }

  const progress = startProgress("prototypes", alphabet.size);
  const prototypes = [...alphabet.keys()].flatMap((label, owner) => {
    progress.increment();
    return [label, ...(MARKS_OF_SAME_INK[label] ?? "")].flatMap(vectorsOf).map((vector) => ({ owner, vector }));
  });
  progress.stop();
  if (unsaved > 0) writeFileAtomically(store, serialize(stored));
  return prototypes;
}
