// Stand-ins for other people's recognisers: synthetic lattices from jamo confusions alone.

import type { LatticeCandidate } from "../../../host/core/lattice.js";
import { jamoIndexes } from "../../../host/language/shared/hangul.js";
import { Random } from "../../common/random.js";
import { commonSyllables } from "../../data/shapes/character-sets.js";
import { confusionCost, shapeCosts } from "../../train/korean/jamo-similarity.js";
import type { Reader } from "./lattices.js";

const CANDIDATES = 10;
/** How many of the nearest syllables may be read in place of the written one. */
const NEIGHBOURS = 80;

interface Neighbour {
  text: string;
  cost: number;
}

/** For a syllable, itself and the nearest of the 2,350 common syllables. */
function createNeighbourhoods(): (syllable: string) => Neighbour[] {
  const costs = shapeCosts();
  const common = commonSyllables().map((text) => ({ text, jamo: jamoIndexes(text.charCodeAt(0)) }));
  const known = new Map<string, Neighbour[]>();
  return (syllable) => {
    let rivals = known.get(syllable);
    if (!rivals) {
      const written = jamoIndexes(syllable.charCodeAt(0));
      const others = common.map(({ text, jamo }) => ({ text, cost: confusionCost(costs, written, jamo) }));
      const near = others.filter(({ cost }) => cost > 0 && cost < 13).sort((a, b) => a.cost - b.cost);
      rivals = [{ text: syllable, cost: 0 }, ...near.slice(0, NEIGHBOURS)];
      known.set(syllable, rivals);
    }
    return rivals;
  };
}

const gumbel = (random: Random): number => -Math.log(-Math.log(random.next() || 0.5));

/** Like the paper's device: distances in the hundreds, from jamo similarity with normal noise of deviation `noise`. */
export function createDistanceReaders(): (noise: number, seed: number) => Reader {
  const neighboursOf = createNeighbourhoods();
  return (noise, seed) => {
    const random = new Random(seed);
    return (syllable) =>
      neighboursOf(syllable)
        .map(({ text, cost }) => ({ text, distance: Math.round(160 + 25 * (cost + random.normal(noise))) }))
        .sort((a, b) => a.distance - b.distance)
        .slice(0, CANDIDATES);
  };
}

/** Of the misread syllables, the share whose right reading is not listed at all. */
const ABSENT = 0.05;

/**
 * A recogniser whose scores tell nothing but the order: the first candidate is right with probability `accuracy`
 * whatever its score, and otherwise each later rank is half as likely as the one before.
 */
export function createRankReader(accuracy: number, seed: number): Reader {
  const neighboursOf = createNeighbourhoods();
  const random = new Random(seed);
  return (syllable): LatticeCandidate[] => {
    const drawn = neighboursOf(syllable)
      .slice(1)
      .map(({ text, cost }) => ({ text, cost: cost - gumbel(random) }));
    const texts = drawn.sort((a, b) => a.cost - b.cost).map(({ text }) => text);
    let rank = 0;
    if (!random.chance(accuracy)) {
      rank = random.chance(ABSENT) ? CANDIDATES : 1;
      while (rank < CANDIDATES - 1 && random.chance(0.5)) rank++;
    }
    texts.splice(rank, 0, syllable);
    let left = 1;
    let ceiling = 1;
    return texts.slice(0, CANDIDATES).map((text) => {
      ceiling = Math.min(left * random.between(0.3, 0.6), 0.95 * ceiling);
      left -= ceiling;
      return { text, score: ceiling };
    });
  };
}

/** A recogniser that is right and says so: the written syllable at `confidence`, and similar ones sharing the rest. */
export function createConfidentReader(confidence: number, seed: number): Reader {
  const ranked = createRankReader(1, seed);
  return (syllable) => {
    const [first, ...others] = ranked(syllable) as { text: string; score: number }[];
    const share = (1 - confidence) / others.reduce((sum, { score }) => sum + score, 0);
    const rest = confidence < 1 ? others.map(({ text, score }) => ({ text, score: score * share })) : [];
    return [{ text: first.text, score: confidence }, ...rest];
  };
}
