import type { Random } from "../common/random.js";
import type { Polyline } from "../data/shapes/geometry.js";
import type { Repertoire } from "../data/shapes/repertoire.js";
import { Donors } from "./donors.js";
import { type SynthesisOptions, synthesize } from "./synthesize.js";

/** Writes one synthetic sample of a character. */
export type Writer = (label: string, random: Random, options?: SynthesisOptions) => Polyline[];

/** A writer that now and then borrows a component from one of the `lenders`. */
export function createWriter(repertoire: Repertoire, lenders: Iterable<string> = []): Writer {
  const donors = new Donors([...lenders].flatMap((label) => repertoire.library.get(label) ?? []));
  return (label, random, options) => synthesize(repertoire.pick(label, random), random, { donors, ...options });
}
