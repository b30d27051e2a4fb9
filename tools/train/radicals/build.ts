import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Section } from "../../../host/core/pack/layout.js";
import { openPack } from "../../../host/core/pack/read.js";
import { writePack } from "../../../host/core/pack/write.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { fingerprint } from "../../data/cache.js";
import { describePack } from "../../data/credits.js";
import { buildPath } from "../../data/paths.js";
import { createWriter } from "../../synth/writer.js";
import { calibrate } from "../pen/calibrate.js";
import type { PackRecipe } from "../pen/recipe.js";
import { alphabetSections, type Calibration } from "../pen/sections.js";
import { buildCorpus } from "./corpus.js";
import { DEFAULT_SCORING } from "./hmm.js";
import { type RadicalChoice, trainChoice } from "./shipped.js";
import { radicalSections } from "./train.js";

const SAMPLES = 45_000;
const CALIBRATION_SAMPLES = 600;

async function buildRadicalPack(recipe: PackRecipe, choice: Exclude<RadicalChoice, "none">): Promise<Uint8Array> {
  const { language, repertoire, alphabet, seed, effort } = recipe;
  const corpus = await buildCorpus(repertoire, alphabet, seed, SAMPLES * effort);
  console.error(`training radical models on ${corpus.observations.length} samples`);
  const set = trainChoice(choice, language, corpus);
  const pack = (calibration: Calibration): Uint8Array =>
    writePack(describePack(`radical-${language}`, { sources: [] }), [
      ...alphabetSections(alphabet),
      ...radicalSections(set, { ...DEFAULT_SCORING, calibration }),
    ]);
  const { priorWeight } = DEFAULT_SCORING.calibration;
  return pack(
    await calibrate(pack, alphabet, createWriter(repertoire), { priorWeight, seed, samples: CALIBRATION_SAMPLES }),
  );
}

/** The radical sections of a pack. They do not depend on the network, so they are kept between builds. */
export async function buildRadicalSections(recipe: PackRecipe): Promise<Section[]> {
  const { language, alphabet, radicals, effort, runName } = recipe;
  if (radicals === "none") return [];
  const folder = new URL(".", import.meta.url);
  const code = readdirSync(folder).map((file) => readFileSync(new URL(file, folder)));
  const path = buildPath(
    `cache/radicals-${language}-${fingerprint(...code, JSON.stringify([radicals, effort, runName, ...alphabet]))}.hpk`,
  );
  if (!existsSync(path)) writeFileAtomically(path, await buildRadicalPack(recipe, radicals));
  return openPack(readFileSync(path)).sections.filter(({ tag }) => ["RHMM", "RTRE", "RNAM"].includes(tag));
}
