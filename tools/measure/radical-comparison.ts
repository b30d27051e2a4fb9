// npm run radicals: trains HMMs for every layer of the splitting graph and for several weights of the
// generality function, and reports which radical set reads best within a pack's budget.

import { Command } from "commander";
import { parseCount } from "../../host/cli/options.js";
import { writePack } from "../../host/core/pack/write.js";
import { type Language, parseLanguage } from "../../host/core/tags.js";
import { createRecognizer } from "../../host/index.js";
import { readCharacterFile } from "../../host/node/character-file.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import type { Accuracy } from "../../host/pen/evaluation.js";
import { runTool } from "../common/command.js";
import { plot } from "../common/plot.js";
import { Random } from "../common/random.js";
import { printTable, thousands } from "../common/table.js";
import { describePack } from "../data/credits.js";
import type { InkSample } from "../data/ink-sets.js";
import { buildPath } from "../data/paths.js";
import { loadShapeLibrary } from "../data/shapes/library.js";
import { Repertoire } from "../data/shapes/repertoire.js";
import { range } from "../data/shapes/shape.js";
import { createWriter } from "../synth/writer.js";
import { type Alphabet, alphabetOf, byCodePoint } from "../train/pen/alphabets.js";
import { alphabetSections } from "../train/pen/sections.js";
import { buildCorpus, type Corpus } from "../train/radicals/corpus.js";
import { selectByGenerality, type Weights } from "../train/radicals/generality.js";
import type { Selection } from "../train/radicals/graph.js";
import { descriptionLengthCriterion, layersOf, selectLayer } from "../train/radicals/layers.js";
import { parameterCount, RADICAL_BUDGETS } from "../train/radicals/shipped.js";
import { fitsFormat, radicalSections, sizeOf, trainRadicals } from "../train/radicals/train.js";
import { accuracyOf, topOneAndTen } from "./accuracy.js";

interface Options {
  charsFile?: string;
  samples: number;
  budget?: number;
  seed: number;
  plot: string;
}

interface Result {
  name: string;
  radicals: number;
  parameters: number;
  bytes: number;
  /** In nats for each training sample. */
  criterion: number;
  /** Missing if the set is too large for the pack format. */
  accuracy?: Accuracy;
}

const TRIALS = 800;
const GENERALITY_WEIGHTS = [1.2, 2.4, 5, 10];
const COMPLEXITY_WEIGHTS = [0, 3];

async function chooseAlphabet(whole: Alphabet, charsFile: string | undefined): Promise<Alphabet> {
  if (charsFile === undefined) return whole;
  const characters = (await readCharacterFile(charsFile)).filter((c) => whole.has(c));
  if (characters.length === 0) throw new Error(`${charsFile} has no character of this language`);
  return new Map(characters.sort(byCodePoint).map((character) => [character, whole.get(character) as number]));
}

async function tryOut(
  name: string,
  select: Selection,
  corpus: Corpus,
  budget: number,
  trials: InkSample[],
): Promise<Result> {
  console.error(`training ${name}`);
  const set = trainRadicals(corpus, select, budget);
  const parameters = parameterCount(set);
  const samples = corpus.observations.length;
  const criterion = descriptionLengthCriterion(set.logLikelihood, parameters, samples) / samples;
  const result = { name, radicals: set.models.length, parameters, bytes: sizeOf(set), criterion };
  if (!fitsFormat(set.lexicon)) return result;
  const pack = writePack(describePack("radical-han"), [...alphabetSections(corpus.alphabet), ...radicalSections(set)]);
  return { ...result, accuracy: accuracyOf(await createRecognizer({ pack }), trials) };
}

const best = (results: readonly Result[], merit: (result: Result) => number): Result =>
  results.reduce((a, b) => (merit(b) > merit(a) ? b : a));

function report(
  layers: Result[],
  weighted: Result[],
  merit: (result: Result) => number,
  { plot: path }: Options,
): void {
  const rows = [...layers, ...weighted].map(({ name, radicals, parameters, bytes, criterion, accuracy }) => [
    name,
    ...[radicals, parameters, bytes].map(thousands),
    criterion.toFixed(1),
    accuracy ? topOneAndTen(accuracy) : "too large for a pack",
  ]);
  printTable(
    "Radical sets",
    ["Set", "Radicals", "Parameters", "Bytes", "Criterion", "Top-1 / top-10, synthetic"],
    rows,
  );
  const chosen = best(layers, ({ criterion }) => criterion);
  console.log(
    `The criterion chooses ${chosen.name}. Winner within the budget: ${best([chosen, ...weighted], merit).name}.`,
  );
  const panel = (yTitle: string, y: (result: Result) => number | undefined) => {
    const points = (results: Result[]) =>
      results.flatMap((result) =>
        y(result) === undefined
          ? []
          : [{ x: result.bytes / 1000, y: y(result) as number, label: /^layer (\d+)/.exec(result.name)?.[1] ?? "" }],
      );
    const series = [
      { name: "layers of the splitting graph", colour: "#1f5fa8", points: points(layers) },
      { name: "generality and complexity", colour: "#c2410c", points: points(weighted) },
    ];
    return { xTitle: "kilobytes", yTitle, series };
  };
  const panels = [
    panel("Criterion, nats a sample", ({ criterion }) => criterion),
    panel("Top-1, synthetic", ({ accuracy }) => accuracy?.top1),
  ];
  writeFileAtomically(path, plot(panels));
  console.error(`the plot is in ${path}`);
}

async function compare(language: Language, options: Options): Promise<void> {
  const library = loadShapeLibrary();
  const repertoire = new Repertoire(library, language);
  const alphabet = await chooseAlphabet(alphabetOf(language), options.charsFile);
  const corpus = await buildCorpus(repertoire, alphabet, options.seed, options.samples);
  const budget = options.budget ?? RADICAL_BUDGETS[language];
  const [write, random, labels] = [createWriter(repertoire), new Random(options.seed, -2), [...alphabet.keys()]];
  const trials = range(TRIALS)
    .map(() => random.pick(labels))
    .map((label) => ({ label, strokes: write(label, random) }));
  const merit = ({ bytes, accuracy }: Result): number => (accuracy?.top1 ?? 0) - (bytes > budget ? 100 : 0);

  const layers: Result[] = [];
  for (const [i, layer] of layersOf(corpus.graph, labels).entries()) {
    layers.push(await tryOut(`layer ${i}`, selectLayer(layer), corpus, budget, trials));
  }
  // Only the weights' ratios matter, so γ stays 1. α is tuned first, then β at the best α.
  const weighted: Result[] = [];
  const tryWeights = async (weights: Weights): Promise<void> => {
    const name = `α ${weights.generality}, β ${weights.complexity}`;
    weighted.push(await tryOut(name, selectByGenerality(corpus.graph, weights), corpus, budget, trials));
  };
  for (const generality of GENERALITY_WEIGHTS) await tryWeights({ generality, complexity: 1, count: 1 });
  const generality = GENERALITY_WEIGHTS[weighted.indexOf(best(weighted, merit))];
  for (const complexity of COMPLEXITY_WEIGHTS) await tryWeights({ generality, complexity, count: 1 });
  report(layers, weighted, merit, options);
}

await runTool(
  new Command("npm run radicals --")
    .description("Compare the two ways of choosing radicals.")
    .argument("<language>", "whose characters to use", parseLanguage)
    .option("--chars-file <file>", "use only the characters of this UTF-8 text")
    .option("--samples <count>", "about how many synthetic samples to train on", parseCount, 16_000)
    .option("--budget <bytes>", "for the radical sections, in place of the language's own", parseCount)
    .option("--seed <number>", "seeds every random draw", parseCount, 1)
    .option("--plot <file>", "an SVG file", buildPath("radicals.svg"))
    .action(compare),
);
