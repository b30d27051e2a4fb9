import type { Thesaurus } from "../../../data/corpora/thesauri.js";
import { byMajorCategory, compactnessFromSums, sumOfSquares, totalCount } from "./compactness.js";
import { assignDictionary, rankClasses, type WordClass } from "./word-classes.js";

export const DEFAULT_GROUP_COUNT = 800;

/** A class's counts at both levels of category, as one sparse vector. */
interface Profile {
  wordClass: WordClass;
  axes: number[];
  counts: number[];
  total: number;
  squares: number;
}

function toProfile(wordClass: WordClass, axisOf: Map<string, number>): Profile {
  const { attributes } = wordClass;
  const majors = byMajorCategory(attributes);
  const keys = [...attributes.keys(), ...Array.from(majors.keys(), (major) => `major ${major}`)];
  for (const key of keys) if (!axisOf.has(key)) axisOf.set(key, axisOf.size);
  return {
    wordClass,
    axes: keys.map((key) => axisOf.get(key) as number),
    counts: [...attributes.values(), ...majors.values()],
    total: totalCount(attributes),
    squares: sumOfSquares(attributes) + sumOfSquares(majors),
  };
}

class Group {
  readonly classes: WordClass[] = [];
  /** In words. */
  size = 0;
  private total = 0;
  private squares = 0;
  private readonly counts: Float64Array;

  constructor(axisCount: number) {
    this.counts = new Float64Array(axisCount);
  }

  /** A class without attributes is infinitely far from every group, and so is placed last. */
  compactnessWith(profile: Profile): number {
    return profile.total === 0 ? Infinity : compactnessFromSums(this.total + profile.total, this.squaresWith(profile));
  }

  add(profile: Profile): void {
    this.squares = this.squaresWith(profile);
    this.total += profile.total;
    for (let i = 0; i < profile.axes.length; i++) this.counts[profile.axes[i]] += profile.counts[i];
    this.size += profile.wordClass.words.length;
    this.classes.push(profile.wordClass);
  }

  private squaresWith({ axes, counts, squares }: Profile): number {
    let product = 0;
    for (let i = 0; i < axes.length; i++) product += this.counts[axes[i]] * counts[i];
    return this.squares + squares + 2 * product;
  }
}

/** Seeds the groups with the largest classes; then the smallest group takes the class that keeps it most compact. */
export function clusterClasses(classes: readonly WordClass[], groupCount: number): WordClass[][] {
  const axisOf = new Map<string, number>();
  const waiting = [...classes].sort((a, b) => b.words.length - a.words.length).map((each) => toProfile(each, axisOf));
  const groups = waiting.splice(0, groupCount).map((seed) => {
    const group = new Group(axisOf.size);
    group.add(seed);
    return group;
  });
  while (waiting.length > 0) {
    const smallest = groups.reduce((a, b) => (b.size < a.size ? b : a));
    let best = 0;
    let least = Infinity;
    for (let i = 0; i < waiting.length && least > 0; i++) {
      const compactness = smallest.compactnessWith(waiting[i]);
      if (compactness < least) [best, least] = [i, compactness];
    }
    smallest.add(waiting.splice(best, 1)[0]);
  }
  return groups.map((group) => group.classes);
}

/** The whole of Lee and Tung's clustering: each word's group, from 0. */
export function clusterByThesaurus(
  words: Iterable<string>,
  thesaurus: Thesaurus,
  groupCount: number,
): Map<string, number> {
  const groups = clusterClasses(assignDictionary(rankClasses(thesaurus), words), groupCount);
  return new Map(
    groups.flatMap((classes, group) => classes.flatMap((each) => each.words.map((word) => [word, group]))),
  );
}
