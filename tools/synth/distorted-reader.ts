import type { Language } from "../../host/core/tags.js";
import type { Candidate } from "../../host/index.js";
import { Random } from "../common/random.js";
import { openPen } from "../data/packs.js";
import { loadShapeLibrary } from "../data/shapes/library.js";
import { Repertoire } from "../data/shapes/repertoire.js";
import type { SynthesisOptions } from "./synthesize.js";
import { createWriter, type Writer } from "./writer.js";

const writers = new Map<Language, Writer>();

/**
 * Writes each character it is given with the synthesiser and reads it with the bundled pen pack: ten candidates, or
 * undefined if the pack lacks the character. A severity of 1 is the strength of training; higher is harder.
 */
export async function createDistortedReader(
  language: Language,
  { seed, ...distortion }: Pick<SynthesisOptions, "severity" | "even"> & { seed: number },
): Promise<(character: string) => Candidate[] | undefined> {
  const pen = await openPen(language);
  const held = new Set(pen.characters());
  const write = writers.get(language) ?? createWriter(new Repertoire(loadShapeLibrary(), language));
  writers.set(language, write);
  const random = new Random(seed);
  return (character) => (held.has(character) ? pen.recognize(write(character, random, distortion)) : undefined);
}
