import type { Random } from "../common/random.js";
import { isHan, isSyllable } from "../data/shapes/character-sets.js";
import type { Polyline } from "../data/shapes/geometry.js";
import type { Repertoire } from "../data/shapes/repertoire.js";
import type { ShapeLibrary } from "../data/shapes/shape.js";
import { twinsOf } from "../data/shapes/twins.js";
import { Donors } from "./donors.js";
import { type SynthesisOptions, synthesize } from "./synthesize.js";

/** Writes one synthetic sample of a character. */
export type Writer = (label: string, random: Random, options?: SynthesisOptions) => Polyline[];

/** The share of a character's samples that each traced hand gives, and that all of them may. */
const SHARE_OF_HAND = 0.09;
const MOST_TRACED_SHARE = 0.36;

/**
 * A writer that now and then borrows a component from one of the `lenders`. Of the `traced` shapes it takes whole
 * characters, and lends their components to all others.
 */
export function createWriter(
  repertoire: Repertoire,
  lenders: Iterable<string> = [],
  traced: ShapeLibrary = new Map(),
): Writer {
  const donors = new Donors(
    [...lenders].flatMap((label) => repertoire.library.get(label) ?? []),
    3,
  );
  const tracedDonors = (isOfScript: (label: string) => boolean, leastStrokes: number): Donors =>
    new Donors(
      [...traced.values()].flat().filter(({ root }) => isOfScript(root.name)),
      leastStrokes,
    );
  const [han, hangul] = [tracedDonors(isHan, 2), tracedDonors(isSyllable, 1)];
  return (label, random, options) => {
    const hands = twinsOf(label).flatMap((twin) => traced.get(twin) ?? []);
    const isTraced = hands.length > 0 && random.chance(Math.min(SHARE_OF_HAND * hands.length, MOST_TRACED_SHARE));
    const shape = isTraced ? random.pick(hands) : repertoire.pick(label, random);
    return synthesize(shape, random, { donors, tracedDonors: isHan(label) ? han : hangul, ...options });
  };
}
