import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { encodingOption, parseCount } from "../../../host/cli/options.js";
import { LANGUAGES, parseLanguage } from "../../../host/core/tags.js";
import type { Encoding } from "../../../host/encodings/encodings.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { fingerprint } from "../../data/cache.js";
import { ROOT } from "../../data/paths.js";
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
  output: string;
}

const DRAFT_EFFORT = 0.2;

async function train(tags: string[], options: Options): Promise<void> {
  const languages = tags.map(parseLanguage);
  const ownInk = await readOwnInk(options.ink, options.encoding);
  const library = loadShapeLibrary();
  addRealInk(library, ownInk);
  const traced = loadTracedShapes();
  const extraLabels = [...new Set(ownInk.map(({ label }) => label))];
  const credits = options.ink.map((file) => ({ source: `${basename(file)} (real ink)`, licence: options.inkLicence }));
  const runName = fingerprint(JSON.stringify([options.seed, options.steps, ownInk]));

  for (const language of languages) {
    const script = language === "ko" ? "hangul" : "han";
    const networks = await networkSections(
      await trainNetworks(script, library, traced, { ...options, runName, extraLabels }),
    );
    const packs = await buildPacks({
      ...{ language, networks, traced, credits, runName, radicals: options.radicals, seed: options.seed },
      repertoire: new Repertoire(library, language),
      alphabet: withLabels(alphabetOf(language), extraLabels),
      effort: options.draft ? DRAFT_EFFORT : 1,
    });
    for (const [name, pack] of packs) {
      const path = join(options.output, `${name}.hpk`);
      writeFileAtomically(path, pack);
      console.log(`${path}: ${pack.length} bytes`);
    }
  }
}

await runTool(
  new Command("npm run train --")
    .description("Rebuild pen packs. A stopped run resumes where it was.")
    .argument("<languages...>", LANGUAGES.join(", "))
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
    .option("--output <folder>", "where packs go", join(ROOT, "models"))
    .action(train),
);
