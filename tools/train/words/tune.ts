import { openPack } from "../../../host/core/pack/read.js";
import { MODEL_NAMES } from "../../../host/language/words/tables/layout.js";
import { openScoring, type Scoring, WEIGHT_FIELDS, type Weights } from "../../../host/language/words/tables/scoring.js";
import { WordGraphModel } from "../../../host/language/words/word-graph-model.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { type LabelledLattice, measureAccuracy } from "../../common/accuracy.js";
import { percent } from "../../common/table.js";
import { findSeverity, penLattices } from "./held-out/lattices.js";
import { devLines, tuningLines } from "./held-out/test-texts.js";
import type { TextLanguage } from "./recipes.js";

const STEPS: Weights = { word: 0.1, character: 0.1, unknownWord: 1.5, unknownCharacter: 0.5 };
/** Changing what the recogniser was sure of annoys a writer more than an error left standing. */
const MISCORRECTION_PENALTY = 2;

/** Coordinate ascent: moves each weight that the model uses, a step at a time, for as long as that helps. */
function hillClimb(scoring: Scoring, lattices: readonly LabelledLattice[]): Weights {
  const objective = (weights: Weights): number => {
    const { corrected, spoiled } = measureAccuracy(lattices, new WordGraphModel({ ...scoring, weights }));
    return corrected - MISCORRECTION_PENALTY * spoiled;
  };
  let best = scoring.weights;
  let most = objective(best);
  for (const field of WEIGHT_FIELDS.filter((each) => best[each] > 0)) {
    for (let step = STEPS[field], turns = 0; turns < 2; ) {
      const tried = { ...best, [field]: best[field] + step };
      const found = tried[field] > 0 ? objective(tried) : 0;
      if (found > most) [best, most, turns] = [tried, found, 1];
      else [step, turns] = [-step, turns + 1];
    }
  }
  return best;
}

export async function printTunedWeights(language: TextLanguage): Promise<void> {
  const lattices = await penLattices(language, tuningLines(language), await findSeverity(language, devLines(language)));
  const pack = openPack(readBundledPack(`text-${language}`));
  for (const name of MODEL_NAMES) {
    const scoring = openScoring(pack, name);
    const weights = hillClimb(scoring, lattices);
    const { removed, spoiled } = measureAccuracy(lattices, new WordGraphModel({ ...scoring, weights }));
    const list = WEIGHT_FIELDS.map((field) => weights[field].toFixed(2)).join(", ");
    console.log(`${name}: weights(${list}) removes ${percent(removed)}, spoils ${percent(spoiled, 2)}`);
  }
}
