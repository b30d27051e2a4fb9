import { join } from "node:path";
import { Command } from "commander";
import { createScorers, fallbackWeights, parametersOf } from "../../../host/line/weights.js";
import { readPackFile } from "../../../host/node/packs.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { Random } from "../../common/random.js";
import { ROOT } from "../../data/paths.js";
import { loadShapeLibrary } from "../../data/shapes/library.js";
import { countTrigrams } from "./english.js";
import { fitScorers, openLineSource, type Schedule, withLineWeights } from "./fit-pack.js";

const SCHEDULES: Schedule[] = [
  { proposed: 9000, judged: 5000, passes: 7, rate: 0.006 },
  { proposed: 4000, judged: 1800, passes: 7, rate: 0.006 },
];

function writeModule(file: string, comment: string, name: string, value: string): void {
  const code = `${comment}\nexport const ${name}: string =\n  ${JSON.stringify(value)};\n`;
  writeFileAtomically(join(ROOT, "host", file), code);
}

async function trainFallback(paths: readonly string[], effort: number, isAfresh = false): Promise<void> {
  const [random, library, scorers] = [
    new Random(1),
    loadShapeLibrary(),
    createScorers(isAfresh ? undefined : fallbackWeights()),
  ];
  for (const weights of isAfresh ? parametersOf(scorers) : []) weights.set(weights.map(() => random.normal(0.1)));
  const sources = [];
  for (const path of paths) sources.push(await openLineSource(readPackFile(path), library, random));
  const schedules = SCHEDULES.map((each) => ({
    ...each,
    proposed: effort * each.proposed,
    judged: effort * each.judged,
  }));
  const weights = Buffer.from(fitScorers(scorers, sources, schedules, random)).toString("base64");
  const comment =
    "/** A LINE section in base 64, for packs that have none. `npm run train:lines -- --fallback` writes it. */";
  writeModule("line/fallback-weights.ts", comment, "FALLBACK_WEIGHTS", weights);
}

const SCOWL_NOTICE = `/*!
 * Letter trigram counts of SCOWL's word lists. \`npm run train:lines -- --english\` writes this file.
 * Copyright 2000-2011 by Kevin Atkinson. Permission to use, copy, modify, distribute and sell these word lists, the
 * associated scripts, the output created from the scripts, and its documentation for any purpose is hereby granted
 * without fee, provided that the above copyright notice appears in all copies and that both that copyright notice and
 * this permission notice appear in supporting documentation. Kevin Atkinson makes no representations about the
 * suitability of this array for any purpose. It is provided "as is" without express or implied warranty.
 */`;

async function train(
  paths: string[],
  options: { fallback?: boolean; afresh?: boolean; english?: boolean; effort: number },
): Promise<void> {
  if (options.english)
    return writeModule("language/shared/english-trigrams.ts", SCOWL_NOTICE, "TRIGRAMS", countTrigrams());
  if (paths.length === 0) throw new Error("name some pen packs");
  if (options.fallback) return trainFallback(paths, options.effort, options.afresh);
  for (const path of paths) writeFileAtomically(path, await withLineWeights(readPackFile(path), options.effort));
}

await runTool(
  new Command("npm run train:lines --")
    .description("Fit the line recogniser's weights to pen packs again, in place. Building a pen pack does it too.")
    .argument("[packs...]", ".hpk files")
    .option("--effort <factor>", "scales the number of training lines", Number, 1)
    .option("--fallback", "leave the packs alone, and train the built-in weights further with them")
    .option("--afresh", "start those from random numbers, as a change to the networks needs")
    .option("--english", "count the English letter model again")
    .action(train),
);
