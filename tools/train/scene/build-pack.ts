import type { Section } from "../../../host/core/pack/layout.js";
import { section, writePack } from "../../../host/core/pack/write.js";
import { sumOf } from "../../../host/core/statistics.js";
import { DIMENSIONS } from "../../../host/pen/kernel.js";
import { instantiatePrintKernel } from "../../../host/print/kernel.js";
import { loadScenePack } from "../../../host/print/scene/kernel.js";
import { RARITIES_TAG, RARITY_UNIT, SCENE_LANGUAGES, SCENE_PACK } from "../../../host/print/scene/labels.js";
import { cachedLater, fingerprint } from "../../data/cache.js";
import { describePack } from "../../data/credits.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import type { Alphabet } from "../pen/alphabets.js";
import { alphabetSections, type Calibration, prototypeSection } from "../pen/sections.js";
import { sceneAlphabet, wholeAlphabet } from "./alphabet.js";
import { trainedNetworks } from "./networks.js";
import { buildPrototypes } from "./prototypes.js";
import { networkSections } from "./sections.js";

const MAX_DETECTOR_BYTES = 500_000;
const CALIBRATION: Calibration = { temperature: 25, rejectCosine: 0.6, priorWeight: 0.2 };
/** The count that a character is given besides its own: if its language's print pack holds it, and if not. */
const [HELD_COUNT, FOREIGN_COUNT] = [2, 0.05];
/** In nats. */
const RAREST = 10;

/** Letters, digits and marks are taken to be as common in one language as in another. */
function raritySection(alphabet: Alphabet): Section {
  const logShares = SCENE_LANGUAGES.map((language) => {
    const [counts, held] = [characterCounts(language), sceneAlphabet(language)];
    const total = sumOf([...counts.values()], Number);
    return (label: string) =>
      Math.log(((counts.get(label) ?? 0) + (held.has(label) ? HELD_COUNT : FOREIGN_COUNT)) / total);
  });
  const rarities = [...alphabet.keys()].flatMap((label) => {
    const isTelling = /[\p{sc=Han}\p{sc=Hangul}ぁ-ヺー]/u.test(label);
    const shares = logShares.map((logShare) => (isTelling ? logShare(label) : 0));
    return shares.map((share) => Math.round(RARITY_UNIT * Math.min(Math.max(...shares) - share, RAREST)));
  });
  return section(RARITIES_TAG, Uint8Array.from(rarities), true);
}

function packOf(networks: Section[], alphabet: Alphabet, vectors: Record<string, number[]>): Uint8Array {
  const prototypes = Array.from(alphabet.keys(), (label, owner) => ({ owner, vector: vectors[label] }));
  const characters = [
    ...alphabetSections(alphabet),
    raritySection(alphabet),
    prototypeSection(prototypes, CALIBRATION),
  ];
  return writePack(describePack(SCENE_PACK), [...characters, ...networks]);
}

/** From the last checkpoints of its networks. `effort` scales the samples that prototypes are made from. */
export async function buildScenePack(options: { seed: number; effort: number }): Promise<Uint8Array> {
  const { detector, reader } = trainedNetworks(options.seed);
  const networks = networkSections(detector, reader);
  const [{ bytes }, ...readerSections] = networks;
  if (bytes.length > MAX_DETECTOR_BYTES)
    throw new Error(`the detector has ${bytes.length} bytes, over ${MAX_DETECTOR_BYTES}`);
  const wanted = wholeAlphabet();
  const key = fingerprint(...readerSections.map((each) => each.bytes), JSON.stringify([options, [...wanted.keys()]]));
  const vectors = await cachedLater(`scene-prototypes-${key}`, async () => {
    const { kernel } = await instantiatePrintKernel();
    const placeholder = packOf(networks, new Map([["?", 0]]), { "?": Array(DIMENSIONS).fill(0) });
    loadScenePack(kernel, placeholder);
    const means = await buildPrototypes(kernel, wanted, options);
    return Object.fromEntries(
      Array.from(means, ([label, mean]) => [label, Array.from(mean, (value) => Math.round(1e3 * value))]),
    );
  });
  return packOf(networks, new Map([...wanted].filter(([label]) => label in vectors)), vectors);
}
