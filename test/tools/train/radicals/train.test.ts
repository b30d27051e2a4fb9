import { expect, test } from "vitest";
import { writePack } from "../../../../host/core/pack/write.js";
import { createRecognizer } from "../../../../host/index.js";
import { Random } from "../../../../tools/common/random.js";
import { Repertoire } from "../../../../tools/data/shapes/repertoire.js";
import { accuracyOf } from "../../../../tools/measure/accuracy.js";
import { createWriter } from "../../../../tools/synth/writer.js";
import { alphabetSections } from "../../../../tools/train/pen/sections.js";
import { buildCorpus } from "../../../../tools/train/radicals/corpus.js";
import { selectByGenerality } from "../../../../tools/train/radicals/generality.js";
import { reestimate } from "../../../../tools/train/radicals/reestimate.js";
import { splittingCompounds, trainChoice } from "../../../../tools/train/radicals/shipped.js";
import { initialModels } from "../../../../tools/train/radicals/templates.js";
import { radicalSections, sizeOf, trainRadicals } from "../../../../tools/train/radicals/train.js";
import { errorsOf, expectErrors } from "../../../support/floors.js";
import { META } from "../../../support/packs.js";

// Hangul needs no data folder: its shapes are in the source.
const labels = [..."가간감강거고곡구나난남너노누다단담도마만모무바반보부사산삼소아안암오자잔조하한호"];
const repertoire = new Repertoire(new Map(), "ko");
const corpus = await buildCorpus(repertoire, new Map(labels.map((label) => [label, 1])), 1, 1200);
const select = splittingCompounds(selectByGenerality(corpus.graph, { generality: 2.4, complexity: 1, count: 1 }));
const set = trainRadicals(corpus, select);

test("re-estimation raises the likelihood above that of the templates", () => {
  const templates = set.lexicon.radicals.map((instances) =>
    initialModels(instances).map((model) => ({ ...model, priors: model.states })),
  );
  expect(set.logLikelihood).toBeGreaterThan(reestimate(templates, set.lexicon.spellings, corpus.observations));
});

test("jamo are chosen as radicals", () => {
  expect(set.lexicon.radicals.map(([{ name }]) => name)).toEqual(expect.arrayContaining([..."ㄱㄴㅁㅏㅗ"]));
});

test.each(["generality", "layers"])("a pack built by %s reads fresh synthetic syllables", async (choice) => {
  const set = trainChoice(choice, "ko", corpus);
  // Both techniques share models between syllables.
  expect(set.models.length).toBeLessThan(labels.length);
  const pack = writePack({ ...META, kind: "radical" }, [...alphabetSections(corpus.alphabet), ...radicalSections(set)]);
  const [write, random] = [createWriter(repertoire), new Random(77)];
  const samples = [...labels, ...labels].map((label) => ({
    label,
    strokes: write(label, random, { cursiveness: 0.2 }),
  }));
  const { top1 } = accuracyOf(await createRecognizer({ pack }), samples);
  expectErrors(errorsOf(top1, samples.length), 10);
});

test("spare models are dropped to meet a budget", () => {
  const budget = Math.floor(0.7 * sizeOf(set));
  expect(sizeOf(trainRadicals(corpus, select, budget))).toBeLessThanOrEqual(budget);
});
