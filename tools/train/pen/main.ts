import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { encodingOption, parseCount } from "../../../host/cli/options.js";
import { LANGUAGES, parseLanguage } from "../../../host/core/tags.js";
import type { Encoding } from "../../../host/encodings/encodings.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { fingerprint } from "../../data/cache.js";
import { buildPath, ROOT } from "../../data/paths.js";
import { addRealInk, loadShapeLibrary } from "../../data/shapes/library.js";
import { Repertoire } from "../../data/shapes/repertoire.js";
import { loadTracedShapes } from "../../synth/tracing/traced-hands.js";
import { RADICAL_CHOICES, type RadicalChoice } from "../radicals/shipped.js";
import { alphabetOf, withLabels } from "./alphabets.js";
import { buildPacks } from "./build-pack.js";
import { networkSections } from "./embedder.js";
import { trainNetworks } from "./networks.js";
import { readOwnInk } from "./own-ink.js";

interface Options {
  seed: number;
  steps?: number;
  threads: number;
  ink: string[];
  inkLicence: string;
  encoding?: Encoding;
  radicals: RadicalChoice;
  draft?: boolean;
  trial?: boolean;
  output?: string;
}

const DRAFT_EFFORT = 0.2;
/** A trial goes through every stage, with the digits and one in forty of the other characters. */
const TRIAL = {
  steps: 10,
  effort: 0.02,
  isWanted: (label: string): boolean => /\d/.test(label) || (label.codePointAt(0) as number) % 40 === 0,
};

async function train(tags: string[], options: Options): Promise<void> {
  const languages = tags.length > 0 ? tags.map(parseLanguage) : LANGUAGES;
  const trial = options.trial ? TRIAL : undefined;
  const { steps = trial?.steps, output = trial ? buildPath("trial") : join(ROOT, "models") } = options;
  const isWanted = trial?.isWanted ?? (() => true);
  const ownInk = await readOwnInk(options.ink, options.encoding);
  const library = loadShapeLibrary();
  addRealInk(library, ownInk);
  const traced = loadTracedShapes(isWanted);
  const extraLabels = [...new Set(ownInk.map(({ label }) => label))];
  const credits = options.ink.map((file) => ({ source: `${basename(file)} (real ink)`, licence: options.inkLicence }));
  const runName = fingerprint(JSON.stringify([options.seed, steps, ownInk])) + (trial ? "-trial" : "");

  for (const language of languages) {
    const script = language === "ko" ? "hangul" : "han";
    const networks = await networkSections(
      await trainNetworks(script, library, traced, { ...options, steps, runName, extraLabels, isWanted }),
    );
    const packs = await buildPacks({
      ...{ language, networks, traced, credits, runName, radicals: options.radicals, seed: options.seed },
      repertoire: new Repertoire(library, language),
      alphabet: withLabels(new Map([...alphabetOf(language)].filter(([label]) => isWanted(label))), extraLabels),
      effort: trial?.effort ?? (options.draft ? DRAFT_EFFORT : 1),
    });
    for (const [name, pack] of packs) {
      const path = join(output, `${name}.hpk`);
      writeFileAtomically(path, pack);
      console.log(`${path}: ${pack.length} bytes`);
    }
  }
}

await runTool(
  new Command("npm run train --")
    .description("Rebuild pen packs. A stopped run resumes where it was.")
    .argument("[languages...]", `${LANGUAGES.join(", ")}; all by default`)
    .option("--seed <number>", "seeds every random draw", parseCount, 1)
    .option("--steps <number>", "batches of gradient descent, in place of the network's own number", parseCount)
    .option("--threads <number>", "for PyTorch", parseCount, 1)
    .option(
      "--ink <file>",
      "labelled real ink to train on too; may be repeated",
      (file, files: string[]) => [...files, file],
      [],
    )
    .addOption(encodingOption("that ink"))
    .option("--ink-licence <text>", "the terms of that ink, for the pack's credits", "not stated")
    .addOption(
      new Option("--radicals <choice>", "how radicals are chosen").choices(RADICAL_CHOICES).default("generality"),
    )
    .option("--draft", "build quickly from the last checkpoint, without training further")
    .option("--trial", "check in minutes that training works, with a few steps and characters")
    .option("--output <folder>", "where packs go, in place of models, or build/trial for a trial")
    .action(train),
);
