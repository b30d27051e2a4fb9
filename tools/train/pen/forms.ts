// The distinct ways in which a character is written, as clusters of its samples' embeddings.

import { addVectors, dot, unit } from "../../common/vectors.js";

export interface Form {
  /** Of unit vectors. */
  sum: Float32Array;
  samples: number;
}

const ROUNDS = 6;

function nearest(vector: Float32Array, centres: readonly Float32Array[]): number {
  const cosines = centres.map((centre) => dot(vector, centre));
  return cosines.indexOf(Math.max(...cosines));
}

/** Spherical k-means, from centres spread evenly through the list. Gives at most `count` forms. */
export function clusterForms(embeddings: readonly Float32Array[], count: number): Form[] {
  let centres = Array.from(
    { length: count },
    (_, i) => embeddings[Math.floor(((i + 0.5) * embeddings.length) / count)],
  );
  let forms: Form[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const groups = centres.map((): Float32Array[] => []);
    for (const embedding of embeddings) groups[nearest(embedding, centres)].push(embedding);
    forms = groups
      .filter((group) => group.length > 0)
      .map((group) => ({ sum: addVectors(group), samples: group.length }));
    centres = forms.map(({ sum }) => unit(sum));
  }
  return forms;
}

/** Forms of fewer samples than this are mostly noise. */
const LEAST_SAMPLES = 4;

/** Merges the nearest forms until at most `most` are left, none of them tiny, and no two within the cosine `sameForm`. */
export function mergeForms(given: readonly Form[], most: number, sameForm: number): Float32Array[] {
  let forms = [...given];
  while (forms.length > 1) {
    const pairs = forms.flatMap((a, i) =>
      forms.slice(i + 1).map((b) => {
        const isTiny = Math.min(a.samples, b.samples) < LEAST_SAMPLES;
        return { a, b, likeness: dot(unit(a.sum), unit(b.sum)) + 2 * Number(isTiny) };
      }),
    );
    const { a, b, likeness } = pairs.reduce((best, pair) => (pair.likeness > best.likeness ? pair : best));
    if (forms.length <= most && likeness < sameForm) break;
    const merged = { sum: addVectors([a.sum, b.sum]), samples: a.samples + b.samples };
    forms = [merged, ...forms.filter((form) => form !== a && form !== b)];
  }
  return forms.map(({ sum }) => unit(sum));
}
