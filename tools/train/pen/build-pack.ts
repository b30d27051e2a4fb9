import type { Section } from "../../../host/core/pack/layout.js";
import { writePack } from "../../../host/core/pack/write.js";
import { fingerprint } from "../../data/cache.js";
import { describePack } from "../../data/credits.js";
import { buildPath } from "../../data/paths.js";
import { isHan } from "../../data/shapes/character-sets.js";
import { createWriter, type Writer } from "../../synth/writer.js";
import { withBigrams } from "../bigrams/add-to-pack.js";
import { withLineWeights } from "../lines/fit-pack.js";
import { buildRadicalSections } from "../radicals/build.js";
import { type Alphabet, commonCharacters, PRIOR_RANGE } from "./alphabets.js";
import { calibrate } from "./calibrate.js";
import { createEmbedder } from "./embedder.js";
import { buildPrototypes } from "./prototypes.js";
import type { PackRecipe } from "./recipe.js";
import { fitRescoreWeight, fitSureLead, roughSamples, withRescoreWeight } from "./second-opinions.js";
import { alphabetSections, type Calibration, type Prototype, prototypeSection, tuningSection } from "./sections.js";

/** The cosine that a character gains by being e times as common. */
const COSINE_OF_NAT = 0.012;
/** Even a draft is fitted on them all; only a trial takes fewer. */
const fittingSamples = ({ effort }: PackRecipe): number => Math.ceil(2500 * Math.min(1, 5 * effort));
/** What a language's pack may take. Bigrams get what the rest leaves, up to their own limit. */
const MOST_BYTES = 2_200_000;
const MOST_TINY_BYTES = 400_000;
/** What a tiny pack keeps free for the weights of lines. */
const LINE_BYTES = 8400;

type PrototypeBuilder = (alphabet: Alphabet, mostForms?: number) => Prototype[];

function calibrated(
  assemble: (calibration: Calibration) => Uint8Array,
  alphabet: Alphabet,
  write: Writer,
  recipe: PackRecipe,
) {
  return calibrate(assemble, alphabet, write, {
    priorWeight: COSINE_OF_NAT * PRIOR_RANGE,
    seed: recipe.seed,
    samples: fittingSamples(recipe),
  });
}

async function buildFullPack(
  recipe: PackRecipe,
  write: Writer,
  prototypes: Prototype[],
  radicals: Section[],
): Promise<Uint8Array> {
  const { language, alphabet, seed } = recipe;
  const assemble = (calibration: Calibration, sureLead?: number, rescoreWeight = 0): Uint8Array =>
    writePack(describePack(`pen-${language}`, { own: recipe.credits }), [
      ...alphabetSections(alphabet),
      tuningSection(sureLead),
      ...recipe.networks,
      prototypeSection(prototypes, calibration),
      ...withRescoreWeight(radicals, rescoreWeight),
    ]);
  const calibration = await calibrated(assemble, alphabet, write, recipe);
  const samples = roughSamples(alphabet, write, seed, fittingSamples(recipe));
  const sureLead = await fitSureLead(assemble(calibration, 0), calibration.temperature, samples);
  const rescoreWeight = await fitRescoreWeight((weight) => assemble(calibration, sureLead, weight), samples);
  console.error(`${language}: ${JSON.stringify({ ...calibration, sureLead, rescoreWeight })}`);
  return assemble(calibration, sureLead, rescoreWeight);
}

/** The small network alone, with as many of the common characters as fit. It shares the full pack's prototypes. */
async function buildTinyPack(
  recipe: PackRecipe,
  write: Writer,
  common: Set<string>,
  prototypesOf: PrototypeBuilder,
): Promise<Uint8Array> {
  const meta = describePack(`pen-${recipe.language}-tiny`, { own: recipe.credits });
  const entries = [...recipe.alphabet].filter(([label]) => common.has(label));
  const rarestFirst = entries
    .toSorted((a, b) => a[1] - b[1])
    .map(([label]) => label)
    .filter(isHan);
  // Further forms of the commonest characters go first, then the rarest Han characters.
  for (let cuts = 0; ; cuts++) {
    const [mostForms, dropped] = [Math.max(3 - cuts, 1), 50 * Math.max(cuts - 2, 0)];
    const leftOut = new Set(rarestFirst.slice(0, dropped));
    const alphabet = new Map(entries.filter(([label]) => !leftOut.has(label)));
    const prototypes = prototypesOf(alphabet, mostForms);
    const assemble = (calibration: Calibration): Uint8Array =>
      writePack(meta, [
        ...alphabetSections(alphabet),
        tuningSection(),
        recipe.networks[0],
        prototypeSection(prototypes, calibration),
      ]);
    if (assemble({ temperature: 1, rejectCosine: 0, priorWeight: 0 }).length > MOST_TINY_BYTES - LINE_BYTES) continue;
    return assemble(await calibrated(assemble, alphabet, write, recipe));
  }
}

/** A language's packs by name: its pen pack, and its tiny pack or, for `han`, the radical models alone. */
export async function buildPacks(recipe: PackRecipe): Promise<Map<string, Uint8Array>> {
  const { language, networks, repertoire, alphabet, seed, effort, runName } = recipe;
  repertoire.prepare(alphabet.keys(), runName);
  const radicals = await buildRadicalSections(recipe);
  const write = createWriter(repertoire, [], recipe.traced);
  const embedder = await createEmbedder(networks);
  const store = buildPath(`cache/forms-${fingerprint(...networks.map(({ bytes }) => bytes), runName)}.bin`);
  const prototypesOf: PrototypeBuilder = (characters, mostForms) =>
    buildPrototypes(embedder, write, characters, { seed, effort, store, mostForms });

  // A pack that is seldom used for lines gets a shorter fit.
  const withLines = (pack: Uint8Array, share: number): Promise<Uint8Array> =>
    withLineWeights(pack, share * effort, repertoire.library);

  const full = await buildFullPack(recipe, write, prototypesOf(alphabet), radicals);
  const packs = new Map([[`pen-${language}`, await withLines(full, language === "han" ? 0.5 : 1)]]);
  if (language !== "han") {
    const tiny = await buildTinyPack(recipe, write, commonCharacters(language), prototypesOf);
    packs.set(`pen-${language}`, withBigrams(packs.get(`pen-${language}`) as Uint8Array, MOST_BYTES));
    packs.set(`pen-${language}-tiny`, withBigrams(await withLines(tiny, 0.5), MOST_TINY_BYTES));
  } else if (radicals.length > 0) {
    const sections = [...alphabetSections(alphabet), tuningSection(), ...radicals];
    packs.set("radical-han", writePack(describePack("radical-han", { own: recipe.credits }), sections));
  }
  return packs;
}
