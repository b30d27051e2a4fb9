import { instantiateKernel } from "../../../host/pen/instantiate.js";
import type { Frame } from "../../../host/pen/radicals/models.js";
import { startProgress } from "../../common/progress.js";
import { Random } from "../../common/random.js";
import { isHan, isHangul, isSyllable } from "../../data/shapes/character-sets.js";
import type { Repertoire } from "../../data/shapes/repertoire.js";
import { range, type Shape } from "../../data/shapes/shape.js";
import { synthesize } from "../../synth/synthesize.js";
import type { Alphabet } from "../pen/alphabets.js";
import { buildGraph, type RadicalGraph } from "./graph.js";
import { framesOf, type Piece, piecesOf } from "./pieces.js";

export interface Observation {
  /** An index into the alphabet. */
  character: number;
  frames: Frame[];
}

/** All that radical sets are chosen from and trained on. */
export interface Corpus {
  alphabet: Alphabet;
  /** For each character, the trees of its shapes, the most usual first. */
  trees: Piece[][];
  graph: RadicalGraph;
  observations: Observation[];
}

/** Letters, kana and lone jamo share no radical with other characters, so each gets this share of the samples. */
const SHARE_OF_LETTER = 1 / 1200;
const DRAWS_OF_SYLLABLE = 2;
const DRAWS_OF_JAMO = 12;

function shapesFor(repertoire: Repertoire, label: string, random: Random): Shape[] {
  if (isHangul(label))
    return range(isSyllable(label) ? DRAWS_OF_SYLLABLE : DRAWS_OF_JAMO).map(() => repertoire.pick(label, random));
  const weights = repertoire.weightsOf(label);
  const all = repertoire.shapesOf(label);
  const shapes = range(all.length)
    .sort((a, b) => weights[b] - weights[a])
    .map((i) => all[i]);
  if (!isHan(label)) return shapes;
  // A shape without components could only be spelled stroke by stroke.
  const split = shapes.filter((shape) => shape.root.parts.length > 0 && !shape.real);
  return split.length > 0 ? split : shapes;
}

/** Synthesises about `samples` observations, and at least one of each character. */
export async function buildCorpus(
  repertoire: Repertoire,
  alphabet: Alphabet,
  seed: number,
  samples: number,
): Promise<Corpus> {
  const { kernel } = await instantiateKernel();
  const observations: Observation[] = [];
  const progress = startProgress("radical samples", alphabet.size);
  const trees = [...alphabet.keys()].map((label, character) => {
    const random = new Random(seed, label.codePointAt(0) as number, 3);
    const shapes = shapesFor(repertoire, label, random);
    const count = isHan(label) || isSyllable(label) ? samples / alphabet.size : samples * SHARE_OF_LETTER;
    for (let i = 0; i < Math.max(1, Math.round(count)); i++) {
      // Tilted toward neat writing: the network reads the most cursive better than any model of its order could.
      const ink = synthesize(shapes[i % shapes.length], random, { cursiveness: random.next() ** 2.2 });
      observations.push({ character, frames: framesOf(kernel, ink) });
    }
    progress.increment();
    return shapes.map((shape) => piecesOf(kernel, label, shape));
  });
  progress.stop();
  return { alphabet, trees, graph: buildGraph(trees), observations };
}
