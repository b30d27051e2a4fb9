import type { Section } from "../../../host/core/pack/layout.js";
import { section } from "../../../host/core/pack/write.js";
import { COMMON_PRIOR } from "../pen/alphabets.js";
import type { Corpus } from "./corpus.js";
import type { Selection } from "./graph.js";
import { encodeModels, modelBytes, modelSectionBytes, type Scoring } from "./hmm.js";
import { buildLexicon, type Lexicon } from "./lexicon.js";
import { reestimate, type Trainee } from "./reestimate.js";
import { initialModels } from "./templates.js";

export interface RadicalSet {
  lexicon: Lexicon;
  /** For each radical, its models. */
  models: Trainee[][];
  /** Of the training samples, in nats, less a constant for each frame. */
  logLikelihood: number;
}

const ROUNDS = 3;
/** A way of writing a radical that fewer of its samples choose is dropped. */
const LEAST_SHARE = 0.015;
/** A rare character gets one spelling; a common one may have a few, as its sources differ. */
const MOST_SPELLINGS = 3;
const MAX_RADICALS = 16384;
const MAX_NODES = 65535;

const namesOf = ({ radicals }: Lexicon): Uint8Array =>
  new TextEncoder().encode(radicals.map(([{ name }]) => name).join("\n"));

/** Drops the spare models that earn least for their bytes: the hardly used, and more until `excess` bytes are saved. */
function prune(radicals: readonly Trainee[][], excess: number): Trainee[][] {
  const spares = radicals.flatMap((models) => {
    const uses = models.reduce((sum, model) => sum + model.uses, 0);
    return models
      .toSorted((a, b) => b.uses - a.uses)
      .slice(1)
      .map((model) => ({ model, share: model.uses / Math.max(uses, 1) }));
  });
  const dropped = new Set(spares.filter(({ share }) => share < LEAST_SHARE).map(({ model }) => model));
  let saved = [...dropped].reduce((sum, model) => sum + modelBytes(model), 0);
  const worth = ({ model, share }: (typeof spares)[number]): number => (model.uses * share) / modelBytes(model);
  for (const { model } of spares.sort((a, b) => worth(a) - worth(b))) {
    if (saved < excess && !dropped.has(model)) {
      dropped.add(model);
      saved += modelBytes(model);
    }
  }
  return radicals.map((models) => models.filter((model) => !dropped.has(model)));
}

export const sizeOf = ({ lexicon, models }: Omit<RadicalSet, "logLikelihood">): number =>
  modelSectionBytes(models) + lexicon.nodes.byteLength + namesOf(lexicon).length;

export const fitsFormat = ({ radicals, nodes }: Lexicon): boolean =>
  radicals.length <= MAX_RADICALS && nodes.length / 3 <= MAX_NODES;

/** Trains HMMs for the radicals that a selection gives. Spare models are dropped to come within `budget` bytes. */
export function trainRadicals(
  { alphabet, trees, observations }: Corpus,
  select: Selection,
  budget = Infinity,
): RadicalSet {
  const priors = [...alphabet.values()];
  const lexicon = buildLexicon(trees, select, (character) => (priors[character] < COMMON_PRIOR ? 1 : MOST_SPELLINGS));
  let models = lexicon.radicals.map((instances) =>
    initialModels(instances).map((model): Trainee => ({ ...model, priors: model.states })),
  );
  let logLikelihood = 0;
  for (let round = 0; round < ROUNDS; round++) {
    logLikelihood = reestimate(models, lexicon.spellings, observations);
    if (round === 0) models = prune(models, sizeOf({ lexicon, models }) - budget);
  }
  return { lexicon, models, logLikelihood };
}

export function radicalSections({ lexicon, models }: RadicalSet, scoring?: Scoring): Section[] {
  if (!fitsFormat(lexicon))
    throw new Error(`a pack holds at most ${MAX_RADICALS} radicals and ${MAX_NODES} tree nodes`);
  return [
    section("RHMM", encodeModels(models, scoring)),
    section("RTRE", lexicon.nodes),
    section("RNAM", namesOf(lexicon), true),
  ];
}
