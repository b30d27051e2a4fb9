import { existsSync } from "node:fs";
import { readBundledPack } from "../../../../host/node/packs.js";
import { type LabelledLattice, measureAccuracy } from "../../../common/accuracy.js";
import { Random } from "../../../common/random.js";
import { cached, fingerprint } from "../../../data/cache.js";
import { buildPath } from "../../../data/paths.js";
import { createDistortedReader } from "../../../synth/distorted-reader.js";
import type { TextLanguage } from "../recipes.js";

/** The raw rate in Lee and Tung's experiment. */
export const PAPER_RAW_RATE = 0.852;
const BRACKET = [1.1, 1.7];
const BRACKET_CHARACTERS = 1000;
const CHECK_CHARACTERS = 4000;

async function remember<T>(name: string, compute: () => Promise<T>): Promise<T> {
  const value = existsSync(buildPath(`cache/${name}.json`)) ? undefined : await compute();
  return cached(name, () => value as T);
}

const penKey = (language: TextLanguage): string => fingerprint(readBundledPack(`pen-${language}`));

async function recognize(
  language: TextLanguage,
  lines: readonly string[],
  severity: number,
): Promise<LabelledLattice[]> {
  const reader = await createDistortedReader(language, { severity, seed: 1 });
  return lines.map((line) => {
    const label = [...line.normalize("NFC")];
    const readings = label.map((character) => reader(character));
    const positions = readings.map((candidates, i) => candidates ?? [{ text: label[i], score: 1 }]);
    return { label, positions, read: readings.map((candidates) => candidates !== undefined) };
  });
}

/** The distortion at which the pen recogniser reads about the paper's share of a text, found on parts of it. */
export function findSeverity(language: TextLanguage, lines: readonly string[]): Promise<number> {
  return remember(`severity-${language}-${fingerprint(penKey(language), String(BRACKET), ...lines)}`, async () => {
    const characters = new Random(1).shuffled([...lines.join("")]);
    // The log of the error rate is close to a straight line in severity. Each probe has characters of its own.
    const miss = async (severity: number, count: number): Promise<number> => {
      const { raw } = measureAccuracy(await recognize(language, [characters.splice(0, count).join("")], severity));
      return Math.log(Math.max(1 - raw, 1e-3) / (1 - PAPER_RAW_RATE));
    };
    const [low, high] = BRACKET;
    const atLow = await miss(low, BRACKET_CHARACTERS);
    const slope = Math.max(0.5, ((await miss(high, BRACKET_CHARACTERS)) - atLow) / (high - low));
    const guess = Math.max(0.1, low - atLow / slope);
    return Number(Math.max(0.1, guess - (await miss(guess, CHECK_CHARACTERS)) / slope).toFixed(2));
  });
}

/** Synthetic ink for each character of some lines, as the pen recogniser reads it. Kept under build/cache. */
export function penLattices(
  language: TextLanguage,
  lines: readonly string[],
  severity: number,
): Promise<LabelledLattice[]> {
  const key = fingerprint(penKey(language), String(severity), ...lines);
  return remember(`lattices-${language}-${key}`, () => recognize(language, lines, severity));
}
