import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { runTool } from "../../common/command.js";
import { addCount } from "../../common/counts.js";
import { sourcesOfPack } from "../../data/manifest.js";
import { dataLines } from "../../data/paths.js";
import { characterTablePath, pairTablePath } from "../../data/shapes/frequencies.js";
import { readCorpus } from "../words/corpus-shares.js";
import { PAIR_CORPORA } from "./corpora.js";
import { countPairs, prunePairs } from "./count.js";

/** Of each corpus, so that the largest does not set the vocabulary. */
const MOST_CHARACTERS = 1_500_000;
/** A little more than a pack can hold. */
const MOST_PAIRS = 80_000;

/** In the plain text of the corpora that the manifest credits to the language's pen pack. */
function countCharacters(language: string): [string, number][] {
  const files = sourcesOfPack(`pen-${language}`).flatMap((source) => Object.keys(source.files ?? {}));
  const counts = new Map<string, number>();
  for (const file of files.filter((path) => /^text\/.*\.txt(\.gz)?$/.test(path)).sort()) {
    for (const character of dataLines(file).join("").slice(0, MOST_CHARACTERS)) addCount(counts, character);
  }
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function countTables(): void {
  for (const [language, corpora] of Object.entries(PAIR_CORPORA)) {
    const table = (columns: string, rows: readonly (string | number)[][]): string =>
      [
        `# ${columns}. Counted in the corpora that sources.json credits to pen-${language}, and under their terms.`,
        ...rows.map((row) => row.join("\t")),
        "",
      ].join("\n");
    writeFileAtomically(characterTablePath(language), table("Character, count", countCharacters(language)));
    const pairs = prunePairs(countPairs(corpora.map(readCorpus)), MOST_PAIRS);
    writeFileAtomically(pairTablePath(language), gzipSync(table("UTF-16 unit, next unit, count", pairs), { level: 9 }));
  }
}

await runTool(
  new Command("npm run train:tables --")
    .description("Count tools/data/frequencies again, in the corpora of the data folder.")
    .action(countTables),
);
