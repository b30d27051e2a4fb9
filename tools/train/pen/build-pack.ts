import type { Section } from "../../../host/core/pack/layout.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { fingerprint } from "../../data/cache.js";
import { buildPath } from "../../data/paths.js";
import { createWriter } from "../../synth/writer.js";
import { withLineWeights } from "../lines/fit-pack.js";
import { buildRadicalSections } from "../radicals/build.js";
import { calibrate } from "./calibrate.js";
import { describePack } from "./credits.js";
import { createEmbedder } from "./embedder.js";
import { buildPrototypes } from "./prototypes.js";
import type { PackRecipe } from "./recipe.js";
import { alphabetSections, type Calibration, prototypeSection } from "./sections.js";

/** The cosine that the commonest character gains on the rarest. Capped, so that a neat rare one still wins. */
const PRIOR_WEIGHT = 0.1;

/** A language's packs by name: its pen pack, and for `han` the radical models alone too. */
export async function buildPacks(recipe: PackRecipe): Promise<Map<string, Uint8Array>> {
  const { language, network, repertoire, alphabet, seed, effort, runName } = recipe;
  repertoire.prepare(alphabet.keys(), runName);
  const packOf = (kind: string, sections: Section[]): Uint8Array =>
    writePack(describePack(kind, language, recipe.credits), [...alphabetSections(alphabet), ...sections]);

  const radicals = await buildRadicalSections(recipe);
  const store = buildPath(`cache/embeddings-${fingerprint(network, runName)}.bin`);
  const prototypes = buildPrototypes(await createEmbedder(network), repertoire, alphabet, { seed, effort, store });
  const penPack = (calibration: Calibration): Uint8Array =>
    packOf("pen", [section("NETW", network), prototypeSection(prototypes, calibration), ...radicals]);
  const calibration = await calibrate(penPack, alphabet, createWriter(repertoire), {
    priorWeight: PRIOR_WEIGHT,
    seed,
    samples: 2500,
  });

  const packs = new Map([[`pen-${language}`, await withLineWeights(penPack(calibration), effort, repertoire.library)]]);
  if (language === "han" && radicals.length > 0) packs.set("radical-han", packOf("radical", radicals));
  return packs;
}
